/* GitHub Actions workflow commands, which become annotations on a pull request. */
#include "report/report.h"

/* Line breaks and '%' are escaped everywhere, and in a property ':' and ',' too. */
static void add_escaped(Buffer *out, const char *text, const char *special)
{
    while (*text != '\0') {
        size_t plain = strcspn(text, special);
        add_printable(out, text, plain);
        text += plain;
        if (*text != '\0') {
            buffer_format(out, "%%%02X", (unsigned)*text++);
        }
    }
}

/* The job's log shows the message and not the properties, so the message repeats the place. */
static void add_place(Buffer *out, const char *path, Span span)
{
    add_escaped(out, path, "%\r\n");
    if (span.source != NULL) {
        Position start = source_position(span.source, span.start);
        buffer_format(out, ":%u:%u", start.line, start.column);
    }
    buffer_add(out, ": ");
}

static void add_command(Output *output, const char *level, const char *path, Span span,
                        const char *title, const char *message)
{
    Buffer *out = &output->text;
    buffer_format(out, "::%s ", level);
    if (path != NULL) {
        buffer_add(out, "file=");
        add_escaped(out, path, "%\r\n:,");
        buffer_add(out, ",");
    }
    if (span.source != NULL) {
        Position start = source_position(span.source, span.start);
        Position end = source_position(span.source, span.end);
        buffer_format(out, "line=%u,col=%u,endLine=%u,", start.line, start.column, end.line);
        if (start.line == end.line) {
            buffer_format(out, "endColumn=%u,", end.column);
        }
    }
    buffer_format(out, "title=%s::", title);
    if (path != NULL) {
        add_place(out, path, span);
    }
    add_escaped(out, message, "%\r\n");
    array_push(out, '\n');
    output_relieve(output);
}

void report_github(Output *output, const Report *report)
{
    Buffer message = {0};
    array_each (at, &report->findings->list) {
        const Finding *finding = &report->findings->list.items[at];
        message.count = 0;
        finding_message(&message, finding, WORDING_WHOLE);
        add_command(output, "warning", finding_source(finding)->rooted_path,
                    site_place(finding->site), RULE_FACTS[finding->rule].name,
                    buffer_string(&message));
    }
    array_free(&message);
    array_each (at, &report->diagnostics->list) {
        const Diagnostic *diagnostic = &report->diagnostics->list.items[at];
        if (diagnostic->severity == SEVERITY_ERROR) {
            add_command(output, "error", diagnostic->rooted_path, diagnostic->span, PACKAGE_NAME,
                        diagnostic->message);
        }
    }
}
