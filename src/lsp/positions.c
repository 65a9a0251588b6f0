#include "lsp/positions.h"

#include "base/unicode.h"
#include "lsp/writing.h"

const char *const ENCODING_NAMES[ENCODING_COUNT] = {"utf-16", "utf-8", "utf-32"};

Ruler ruler_of(const Source *source, uint32_t start, Encoding encoding)
{
    Ruler ruler = {.source = source, .encoding = encoding, .offset = start};
    array_push(&ruler.starts, start);
    for (uint32_t at = start; at < source->length; at++) {
        if (source->text[at] == '\n' ||
            (source->text[at] == '\r' && source->text[at + 1] != '\n')) {
            array_push(&ruler.starts, at + 1);
        }
    }
    return ruler;
}

void ruler_free(Ruler *ruler)
{
    array_free(&ruler->starts);
}

/* Steps over one character, and returns how many columns it takes. */
static uint32_t step(const char *text, uint32_t length, Encoding encoding, uint32_t *offset)
{
    uint32_t size = (unsigned char)text[*offset] < 0x80
                        ? 1
                        : unicode_decode(text + *offset, length - *offset).length;
    *offset += size;
    return encoding == ENCODING_UTF_8 ? size : encoding == ENCODING_UTF_16 && size == 4 ? 2 : 1;
}

static uint32_t columns_between(const Ruler *ruler, uint32_t start, uint32_t end)
{
    uint32_t columns = 0;
    while (start < end) {
        columns += step(ruler->source->text, ruler->source->length, ruler->encoding, &start);
    }
    return columns;
}

static uint32_t line_at(const Indices *starts, uint32_t offset)
{
    uint32_t low = 0;
    for (uint32_t high = starts->count; high - low > 1;) {
        uint32_t middle = low + (high - low) / 2;
        *(starts->items[middle] <= offset ? &low : &high) = middle;
    }
    return low;
}

/* Counting from the last look-up keeps a very long line with many findings linear. */
void ruler_write_position(Ruler *ruler, Buffer *out, const char *key, uint32_t offset)
{
    offset = offset > ruler->starts.items[0] ? offset : ruler->starts.items[0];
    uint32_t line = line_at(&ruler->starts, offset);
    if (line != ruler->line) {
        ruler->line = line;
        ruler->offset = ruler->starts.items[line];
        ruler->column = 0;
    }
    ruler->column += columns_between(ruler, ruler->offset, offset);
    ruler->column -= columns_between(ruler, offset, ruler->offset);
    ruler->offset = offset;
    write_key(out, key);
    buffer_add(out, "{");
    write_number(out, "line", line);
    write_number(out, "character", ruler->column);
    buffer_add(out, "}");
}

void ruler_write_range(Ruler *ruler, Buffer *out, uint32_t start, uint32_t end)
{
    write_item(out, "\"range\":{");
    ruler_write_position(ruler, out, "start", start);
    ruler_write_position(ruler, out, "end", end);
    buffer_add(out, "}");
}

static bool read_count(const json_t *position, const char *key, json_int_t *count)
{
    const json_t *value = json_object_get(position, key);
    *count = json_integer_value(value);
    return json_is_integer(value) && *count >= 0;
}

bool coordinates_read(const json_t *position, Coordinates *coordinates)
{
    return read_count(position, "line", &coordinates->line) &&
           read_count(position, "character", &coordinates->column);
}

uint32_t column_offset(const char *line, uint32_t length, Encoding encoding, json_int_t column)
{
    uint32_t offset = 0;
    for (uint32_t next = 0; next < length && line[next] != '\n' && line[next] != '\r' &&
                            (column -= step(line, length, encoding, &next)) >= 0;) {
        offset = next;
    }
    return offset;
}

bool ruler_read_position(const Ruler *ruler, const json_t *position, uint32_t *offset)
{
    const Source *source = ruler->source;
    Coordinates at;
    if (!coordinates_read(position, &at)) {
        return false;
    }
    *offset = at.line < ruler->starts.count ? ruler->starts.items[at.line] : source->length;
    *offset +=
        column_offset(source->text + *offset, source->length - *offset, ruler->encoding, at.column);
    return true;
}

bool ruler_read_range(const Ruler *ruler, const json_t *range, uint32_t *start, uint32_t *end)
{
    return ruler_read_position(ruler, json_object_get(range, "start"), start) &&
           ruler_read_position(ruler, json_object_get(range, "end"), end) && *start <= *end;
}
