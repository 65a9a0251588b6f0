/* A line of source with a mark under part of it. Tabs are expanded and widths counted here, so the
 * mark lines up whatever the terminal's tab stops are. */
#include "report/report.h"

enum {
    TAB_WIDTH = 8,
    GUTTER_WIDTH = 5,
    CONTEXT_BYTES = 120, /* of a long line, only this much is shown on each side of the mark */
};

static bool continues_character(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

/* The part of the line around `at` that is shown. */
static Span window(Span line, uint32_t at)
{
    const char *text = line.source->text;
    Span shown = line;
    if (at - line.start > CONTEXT_BYTES) {
        shown.start = at - CONTEXT_BYTES;
        while (shown.start < at && continues_character(text[shown.start])) {
            shown.start++;
        }
    }
    if (line.end - at > CONTEXT_BYTES) {
        shown.end = at + CONTEXT_BYTES;
        while (shown.end > at && continues_character(text[shown.end])) {
            shown.end--;
        }
    }
    return shown;
}

static Span bare_line(Source *source, uint32_t number, uint32_t at)
{
    Span line = source_line(source, number);
    if (number == 1 && at >= source_start(source)) {
        line.start = source_start(source);
    }
    while (line.end > at &&
           (source->text[line.end - 1] == '\n' || source->text[line.end - 1] == '\r')) {
        line.end--;
    }
    return line;
}

/* Adds source text that begins at `column`, and returns the column after it. */
static uint32_t add_source(Buffer *out, Span span, uint32_t column)
{
    const char *text = span_text(span);
    const char *end = text + span_length(span);
    while (text < end) {
        const char *tab = memchr(text, '\t', (size_t)(end - text));
        column += add_printable(out, text, (size_t)((tab != NULL ? tab : end) - text));
        if (tab == NULL) {
            break;
        }
        buffer_repeat(out, ' ', TAB_WIDTH - column % TAB_WIDTH);
        column += TAB_WIDTH - column % TAB_WIDTH;
        text = tab + 1;
    }
    return column;
}

static void begin_mark_line(Output *output, uint32_t gutter, uint32_t column)
{
    buffer_repeat(&output->text, ' ', gutter - 2);
    buffer_add(&output->text, "| ");
    buffer_repeat(&output->text, ' ', column);
    output_style(output, STYLE_GREEN);
}

static void end_mark_line(Output *output)
{
    output_style(output, STYLE_PLAIN);
    array_push(&output->text, '\n');
}

void report_excerpt(Output *output, Span span, const char *suggestion)
{
    Source *source = span.source;
    Buffer *out = &output->text;
    uint32_t number = source_position(source, span.start).line;
    Span line = bare_line(source, number, span.start);
    Span shown = window(line, span.start);
    uint32_t marked_end = span.end < shown.end ? span.end : shown.end;

    uint32_t before = out->count;
    buffer_format(out, "%*u | ", GUTTER_WIDTH, number);
    uint32_t gutter = out->count - before;
    uint32_t first = shown.start > line.start ? add_printable(out, "...", 3) : 0;
    first = add_source(out, (Span){source, shown.start, span.start}, first);
    uint32_t last = add_source(out, (Span){source, span.start, marked_end}, first);
    add_source(out, (Span){source, marked_end, shown.end}, last);
    buffer_add(out, shown.end < line.end ? "...\n" : "\n");

    begin_mark_line(output, gutter, first);
    array_push(out, '^');
    buffer_repeat(out, '~', last > first ? last - first - 1 : 0);
    end_mark_line(output);
    while (suggestion != NULL) {
        size_t length = strcspn(suggestion, "\r\n");
        begin_mark_line(output, gutter, first);
        add_printable(out, suggestion, length);
        end_mark_line(output);
        suggestion = suggestion[length] != '\0'
                         ? suggestion + length + strspn(suggestion + length, "\r\n")
                         : NULL;
    }
}
