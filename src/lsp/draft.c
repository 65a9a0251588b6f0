#include "lsp/draft.h"

void draft_set(Draft *draft, const char *text, uint32_t length)
{
    *draft = (Draft){.bytes = draft->bytes};
    draft->bytes.count = 0;
    array_reserve(&draft->bytes, length + SOURCE_PADDING);
    buffer_append(&draft->bytes, text, length);
}

static void move_gap_forward(Draft *draft, uint32_t count)
{
    memmove(draft->bytes.items + draft->gap_start, draft->bytes.items + draft->gap_end, count);
    draft->gap_start += count;
    draft->gap_end += count;
}

static bool is_line_end(char byte)
{
    return byte == '\n' || byte == '\r';
}

/* The start of the line after the one at an offset behind the gap, or 0 if that is the last. */
static uint32_t next_line(const Draft *draft, uint32_t at)
{
    const Buffer *bytes = &draft->bytes;
    while (at < bytes->count && !is_line_end(bytes->items[at])) {
        at++;
    }
    bool is_pair =
        at + 1 < bytes->count && bytes->items[at] == '\r' && bytes->items[at + 1] == '\n';
    return at < bytes->count ? at + 1 + is_pair : 0;
}

/* As near as the text has lines. */
static void move_gap_to(Draft *draft, json_int_t line)
{
    for (uint32_t next = 0; draft->line < line && (next = next_line(draft, draft->gap_end)) != 0;
         draft->line++) {
        move_gap_forward(draft, next - draft->gap_end);
    }
    char *bytes = draft->bytes.items;
    uint32_t start = draft->gap_start;
    for (; draft->line > line; draft->line--) {
        start -= start > 1 && bytes[start - 2] == '\r' && bytes[start - 1] == '\n' ? 2 : 1;
        while (start > 0 && !is_line_end(bytes[start - 1])) {
            start--;
        }
    }
    draft->gap_end -= draft->gap_start - start;
    memmove(bytes + draft->gap_end, bytes + start, draft->gap_start - start);
    draft->gap_start = start;
}

/* The position must not be before the gap. */
static uint32_t offset_of(const Draft *draft, Coordinates position, Encoding encoding)
{
    uint32_t start = draft->gap_end;
    for (json_int_t line = draft->line; line < position.line; line++) {
        if ((start = next_line(draft, start)) == 0) {
            return draft->bytes.count;
        }
    }
    return start + column_offset(draft->bytes.items + start, draft->bytes.count - start, encoding,
                                 position.column);
}

/* The gap grows with the text, so that growing it is rare. */
static void make_room(Draft *draft, uint32_t length)
{
    Buffer *bytes = &draft->bytes;
    if (draft->gap_end - draft->gap_start < length) {
        uint32_t extra = length + bytes->count / 4;
        array_reserve(bytes, extra);
        memmove(bytes->items + draft->gap_end + extra, bytes->items + draft->gap_end,
                bytes->count - draft->gap_end);
        bytes->count += extra;
        draft->gap_end += extra;
    }
}

/* Editors name the end of a text by the line after its last, whether or not that has a break. */
bool draft_replace(Draft *draft, const json_t *range, Encoding encoding, const char *text,
                   uint32_t length)
{
    Coordinates from;
    Coordinates to;
    if (!coordinates_read(json_object_get(range, "start"), &from) ||
        !coordinates_read(json_object_get(range, "end"), &to) || to.line < from.line) {
        return false;
    }
    move_gap_to(draft, from.line);
    make_room(draft, length);
    uint32_t start = offset_of(draft, from, encoding);
    uint32_t end = offset_of(draft, to, encoding);
    uint32_t present = draft->bytes.count - (draft->gap_end - draft->gap_start);
    if (from.line > draft->line + 1 || end < start ||
        present - (end - start) + length > SOURCE_LIMIT) {
        return false;
    }
    char *bytes = draft->bytes.items;
    uint32_t kept = start - draft->gap_end;
    memmove(bytes + end - length - kept, bytes + draft->gap_end, kept);
    memcpy(bytes + end - length, text, length);
    draft->gap_end = end - length - kept;
    if (draft->gap_start > 0 && bytes[draft->gap_start - 1] == '\r' &&
        draft->gap_end < draft->bytes.count && bytes[draft->gap_end] == '\n') {
        move_gap_forward(draft, 1);
    }
    return true;
}

void draft_finish(Draft *draft, Source *source)
{
    move_gap_forward(draft, draft->bytes.count - draft->gap_end);
    draft->bytes.count = draft->gap_start;
    source_take(source, &draft->bytes);
    *draft = (Draft){0};
}
