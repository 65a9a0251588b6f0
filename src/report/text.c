/* The text and short formats, with GNU locations. */
#include "report/report.h"

static void add_location(Output *output, const char *path, Span span)
{
    output_style(output, STYLE_BOLD);
    add_printable_string(&output->text, path != NULL ? path : PACKAGE_NAME);
    if (span.source != NULL) {
        Position position = source_position(span.source, span.start);
        array_push(&output->text, ':');
        buffer_number(&output->text, position.line);
        array_push(&output->text, ':');
        buffer_number(&output->text, position.column);
    }
    buffer_add(&output->text, ": ");
    output_style(output, STYLE_PLAIN);
}

static void add_label(Output *output, Style style, const char *label)
{
    output_style(output, style);
    buffer_add(&output->text, label);
    output_style(output, STYLE_PLAIN);
}

static void add_company(Output *output, const Finding *finding, Buffer *message)
{
    for (uint8_t at = 0; at < finding_company(finding); at++) {
        Span place = site_place(finding->related[at]);
        message->count = 0;
        finding_add_company(message, finding, at);
        add_location(output, place.source->path, place);
        add_label(output, STYLE_CYAN, "note: ");
        add_printable(&output->text, message->items, message->count);
        array_push(&output->text, '\n');
    }
}

void report_findings(Output *output, const Findings *findings, bool excerpts)
{
    Buffer message = {0};
    array_each (at, &findings->list) {
        const Finding *finding = &findings->list.items[at];
        Span place = site_place(finding->site);
        message.count = 0;
        finding_message(&message, finding, excerpts ? WORDING_BRIEF : WORDING_WHOLE);
        add_location(output, place.source->path, place);
        add_label(output, STYLE_YELLOW, "warning: ");
        add_printable(&output->text, message.items, message.count);
        buffer_add(&output->text, " [");
        buffer_add(&output->text, RULE_FACTS[finding->rule].name);
        buffer_add(&output->text, "]\n");
        if (excerpts) {
            report_excerpt(output, place,
                           finding->rule < RULE_MISMATCHED ? finding->spelling : NULL);
            add_company(output, finding, &message);
        }
        output_relieve(output);
    }
    array_free(&message);
}

/* Past this many, a file's errors mostly follow from the first, and would scroll those away. */
enum {
    ERRORS_SHOWN = 20
};

/* Of the errors from `first` on, those before any of another file. */
static uint32_t count_errors_in_file(const Diagnostics *diagnostics, uint32_t first)
{
    const char *path = diagnostics->list.items[first].path;
    uint32_t count = 0;
    for (uint32_t at = first; at < diagnostics->list.count; at++) {
        const Diagnostic *next = &diagnostics->list.items[at];
        if (next->severity != SEVERITY_ERROR) {
            continue;
        }
        if (next->path == NULL || strcmp(next->path, path) != 0) {
            break;
        }
        count++;
    }
    return count;
}

void report_diagnostics(Output *output, const Diagnostics *diagnostics, bool excerpts,
                        bool with_notes)
{
    bool shown = true;
    uint32_t errors = 0; /* of the file at hand */
    uint32_t seen = 0;   /* of those */
    array_each (at, &diagnostics->list) {
        const Diagnostic *diagnostic = &diagnostics->list.items[at];
        if (diagnostic->severity != SEVERITY_DETAIL) {
            shown = with_notes || diagnostic->insists || diagnostic->severity != SEVERITY_NOTE;
        }
        if (diagnostic->severity == SEVERITY_ERROR && diagnostic->path != NULL) {
            if (seen == errors) {
                errors = count_errors_in_file(diagnostics, at);
                seen = 0;
            }
            shown = ++seen <= ERRORS_SHOWN;
            if (seen == ERRORS_SHOWN + 1) {
                add_location(output, diagnostic->path, (Span){0});
                add_label(output, STYLE_CYAN, "note: ");
                buffer_format(&output->text, "%u more %s not shown; --format=json has all\n",
                              errors - ERRORS_SHOWN, errors == seen ? "error is" : "errors are");
            }
        }
        if (!shown) {
            continue;
        }
        add_location(output, diagnostic->path, diagnostic->span);
        if (diagnostic->severity == SEVERITY_ERROR) {
            add_label(output, STYLE_RED, "error: ");
        } else if (diagnostic->severity != SEVERITY_ANSWER) {
            add_label(output, STYLE_CYAN, "note: ");
        }
        add_printable_string(&output->text, diagnostic->message);
        array_push(&output->text, '\n');
        if (excerpts && diagnostic->span.source != NULL) {
            report_excerpt(output, diagnostic->span, diagnostic->replacement);
        }
        output_relieve(output);
    }
}
