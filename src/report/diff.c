/* No edit adds or removes a line break, so a line has the same number before and after, and the
 * edits themselves say which lines differ. No comparison of texts is needed. */
#include "report/report.h"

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

static void add_hunk(Output *output, Source *before, Source *after, const uint32_t *changed,
                     uint32_t count)
{
    uint32_t line = changed[0] > CONTEXT_LINES ? changed[0] - CONTEXT_LINES : 1;
    uint32_t last = changed[count - 1] + CONTEXT_LINES;
    last = last < source_line_count(before) ? last : source_line_count(before);
    output_style(output, STYLE_CYAN);
    buffer_format(&output->text, "@@ -%u,%u +%u,%u @@\n", line, last - line + 1, line,
                  last - line + 1);
    output_style(output, STYLE_PLAIN);
    for (uint32_t at = 0; at < count;) {
        uint32_t start = changed[at];
        add_lines(output, before, ' ', line, start);
        for (line = start; at < count && changed[at] == line; at++) {
            line++;
        }
        add_lines(output, before, '-', start, line);
        add_lines(output, after, '+', start, line);
    }
    add_lines(output, before, ' ', line, last + 1);
}

void report_diff(Output *output, Source *before, Source *after, const Edits *edits)
{
    Indices changed = {0};
    array_each (at, edits) {
        uint32_t line = source_position(before, edits->items[at].start).line;
        if (changed.count == 0 || array_last(&changed) != line) {
            array_push(&changed, line);
        }
    }
    add_header(output, before->rooted_path);
    for (uint32_t start = 0, end = 1; start < changed.count; start = end++) {
        while (end < changed.count &&
               changed.items[end] - changed.items[end - 1] <= 2 * CONTEXT_LINES + 1) {
            end++;
        }
        add_hunk(output, before, after, changed.items + start, end - start);
    }
    array_free(&changed);
}
