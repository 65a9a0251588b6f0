#include "base/source.h"

#include "base/unicode.h"

enum {
    QUOTE_LIMIT = 60,
    NEARBY_LINES = 32
};

void source_take(Source *source, Buffer *bytes)
{
    source_free(source);
    source->length = bytes->count;
    buffer_repeat(bytes, '\0', SOURCE_PADDING);
    source->text = bytes->items;
    *bytes = (Buffer){0};
}

void source_free(Source *source)
{
    free(source->text);
    array_free(&source->line_starts);
    source->text = NULL;
    source->length = 0;
    source->last_position = (Position){0};
}

uint32_t source_start(const Source *source)
{
    uint32_t length = sizeof UNICODE_BYTE_ORDER_MARK - 1;
    return memcmp(source->text, UNICODE_BYTE_ORDER_MARK, length) == 0 ? length : 0;
}

static const Indices *line_starts(Source *source)
{
    if (source->line_starts.count == 0) {
        const char *end = source->text + source->length;
        for (const char *start = source->text; start != NULL;) {
            array_push(&source->line_starts, (uint32_t)(start - source->text));
            const char *line_break = memchr(start, '\n', (size_t)(end - start));
            start = line_break != NULL ? line_break + 1 : NULL;
        }
    }
    return &source->line_starts;
}

/* `near` is a line that is likely to be shortly before the answer. */
static uint32_t line_at(const Indices *starts, uint32_t offset, uint32_t near)
{
    uint32_t low = near > 0 && starts->items[near - 1] <= offset ? near - 1 : 0;
    uint32_t high = low + NEARBY_LINES < starts->count && starts->items[low + NEARBY_LINES] > offset
                        ? low + NEARBY_LINES
                        : starts->count;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        if (starts->items[middle] <= offset) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low + 1;
}

static uint32_t character_length(const char *text, uint32_t available)
{
    return (unsigned char)*text < 0x80 ? 1 : unicode_decode(text, available).length;
}

/* ASCII is counted eight bytes at a time. */
static uint32_t count_characters(const Source *source, uint32_t start, uint32_t end)
{
    enum {
        STRIDE = sizeof(uint64_t)
    };
    uint32_t count = 0;
    for (uint64_t bytes = 0; start + STRIDE <= end; start += STRIDE, count += STRIDE) {
        memcpy(&bytes, source->text + start, STRIDE);
        if (bytes & 0x8080808080808080U) {
            break;
        }
    }
    for (; start < end; count++) {
        start += character_length(source->text + start, end - start);
    }
    return count;
}

/* Counting from the last look-up keeps a very long line with many findings linear. */
Position source_position(Source *source, uint32_t offset)
{
    const Indices *starts = line_starts(source);
    Position position = {line_at(starts, offset, source->last_position.line), 1};
    if (position.line != source->last_position.line) {
        uint32_t start =
            position.line == 1 ? source_start(source) : starts->items[position.line - 1];
        position.column += count_characters(source, start, offset);
    } else {
        position.column = source->last_position.column +
                          count_characters(source, source->last_offset, offset) -
                          count_characters(source, offset, source->last_offset);
    }
    if (offset >= source_start(source)) {
        source->last_offset = offset;
        source->last_position = position;
    } else {
        position.column = 1;
    }
    return position;
}

uint32_t source_line_count(Source *source)
{
    const Indices *starts = line_starts(source);
    return array_last(starts) == source->length ? starts->count - 1 : starts->count;
}

Span source_line(Source *source, uint32_t line)
{
    const Indices *starts = line_starts(source);
    uint32_t end = line < starts->count ? starts->items[line] : source->length;
    return (Span){source, starts->items[line - 1], end};
}

const char *source_line_break(Source *source, uint32_t offset)
{
    Span line = source_line(source, source_position(source, offset).line);
    uint32_t end = line.end > 0 && source->text[line.end - 1] == '\n' ? line.end : line.start;
    return end >= 2 && source->text[end - 2] == '\r' ? "\r\n" : "\n";
}

bool span_equals(Span span, const char *text)
{
    return strlen(text) == span_length(span) &&
           memcmp(span_text(span), text, span_length(span)) == 0;
}

static uint32_t quoted_length(Span span)
{
    const char *text = span_text(span);
    uint32_t length = span_length(span);
    uint32_t shown = 0;
    while (shown < length && shown < QUOTE_LIMIT && text[shown] != '\r' && text[shown] != '\n' &&
           text[shown] != '\0') {
        shown += character_length(text + shown, length - shown);
    }
    return shown;
}

void buffer_quote(Buffer *buffer, Span span)
{
    uint32_t shown = quoted_length(span);
    array_push(buffer, '\'');
    buffer_append(buffer, span_text(span), shown);
    if (shown < span_length(span)) {
        buffer_add(buffer, "...");
    }
    array_push(buffer, '\'');
}

Quote span_quote(Span span)
{
    uint32_t shown = quoted_length(span);
    Quote quote = {"'"};
    const char *ending = shown < span_length(span) ? "...'" : "'";
    memcpy(quote.text + 1, span_text(span), shown);
    memcpy(quote.text + 1 + shown, ending, strlen(ending) + 1);
    return quote;
}

bool spans_agree(Span left, Span right)
{
    return span_length(left) == span_length(right) &&
           memcmp(span_text(left), span_text(right), span_length(left)) == 0;
}

Span span_trimmed(Span span)
{
    while (span.end > span.start && (unsigned char)span.source->text[span.end - 1] <= ' ') {
        span.end--;
    }
    return span;
}
