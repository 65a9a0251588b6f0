/* Unified diffs. */
#include "report/report.h"
#include "rewrite/lines.h"

enum {
    CONTEXT_LINES = 3
};

static bool needs_escape(char byte)
{
    return (unsigned char)byte < ' ' || byte == '\x7F' || byte == '"' || byte == '\\';
}

/* As git writes it: in quotes, with octal escapes, if it has awkward bytes. */
static void add_path(Output *output, const char *side, const char *path)
{
    Buffer name = {0};
    bool quoted = false;
    for (; *path != '\0'; path++) {
        quoted |= needs_escape(*path);
        if (needs_escape(*path)) {
            buffer_format(&name, "\\%03o", (unsigned)*path);
        } else {
            array_push(&name, *path);
        }
    }
    buffer_format(&output->text, "%s%s/", quoted ? "\"" : "", side);
    output_verbatim(output, name.items, name.count);
    buffer_add(&output->text, quoted ? "\"" : "");
    array_free(&name);
}

/* GNU patch takes a name to end at a space, unless a tab follows it. */
static void add_header(Output *output, const char *path)
{
    const char *name_end = strchr(path, ' ') != NULL ? "\t\n" : "\n";
    output_style(output, STYLE_BOLD);
    buffer_add(&output->text, "diff --git ");
    add_path(output, "a", path);
    buffer_add(&output->text, " ");
    add_path(output, "b", path);
    buffer_add(&output->text, "\n--- ");
    add_path(output, "a", path);
    buffer_format(&output->text, "%s+++ ", name_end);
    add_path(output, "b", path);
    buffer_add(&output->text, name_end);
    output_style(output, STYLE_PLAIN);
}

/* Lines `first` up to `end`, each after `sign`. */
static void add_lines(Output *output, Source *source, char sign, uint32_t first, uint32_t end)
{
    for (uint32_t number = first; number < end; number++) {
        Span line = source_line(source, number);
        if (sign != ' ') {
            output_style(output, sign == '-' ? STYLE_RED : STYLE_GREEN);
        }
        array_push(&output->text, sign);
        output_verbatim(output, span_text(line), span_length(line));
        if (sign != ' ') {
            output_style(output, STYLE_PLAIN);
        }
        if (source->text[line.end - 1] != '\n') {
            buffer_add(&output->text, "\n\\ No newline at end of file\n");
        }
        output_relieve(output);
    }
}

/* An empty run goes by the number of the line before it. */
static void add_range(Output *output, char sign, uint32_t first, uint32_t end)
{
    buffer_format(&output->text, " %c%u,%u", sign, first - (first == end), end - first);
}

static uint32_t context_within(uint32_t available)
{
    return available < CONTEXT_LINES ? available : CONTEXT_LINES;
}

static void add_hunk(Output *output, Source *before, Source *after, const LineChange *first,
                     const LineChange *last)
{
    uint32_t above = context_within(first->before.first - 1);
    uint32_t below = context_within(source_line_count(before) + 1 - last->before.end);
    uint32_t line = first->before.first - above;
    output_style(output, STYLE_CYAN);
    buffer_add(&output->text, "@@");
    add_range(output, '-', line, last->before.end + below);
    add_range(output, '+', first->after.first - above, last->after.end + below);
    buffer_add(&output->text, " @@\n");
    output_style(output, STYLE_PLAIN);
    for (const LineChange *change = first; change <= last; line = change++->before.end) {
        add_lines(output, before, ' ', line, change->before.first);
        add_lines(output, before, '-', change->before.first, change->before.end);
        add_lines(output, after, '+', change->after.first, change->after.end);
    }
    add_lines(output, before, ' ', line, line + below);
}

void report_diff(Output *output, Source *before, Source *after, const Edits *edits)
{
    LineChanges changes = lines_changed(before, after, edits);
    if (changes.count > 0) {
        add_header(output, before->rooted_path);
    }
    for (uint32_t start = 0, end = 1; start < changes.count; start = end++) {
        while (end < changes.count &&
               changes.items[end].before.first - changes.items[end - 1].before.end <=
                   2 * CONTEXT_LINES) {
            end++;
        }
        add_hunk(output, before, after, &changes.items[start], &changes.items[end - 1]);
    }
    array_free(&changes);
}
