#include "report/json_values.h"

#include "base/memory.h"
#include "base/unicode.h"

json_t *json_bytes(const char *text, size_t length)
{
    json_t *valid = json_stringn(text, length);
    if (valid != NULL) {
        return valid;
    }
    Buffer mended = {0};
    for (size_t at = 0; at < length;) {
        Character character = unicode_decode(text + at, length - at);
        if (character.valid) {
            buffer_append(&mended, text + at, character.length);
        } else {
            buffer_add(&mended, UNICODE_REPLACEMENT);
        }
        at += character.length;
    }
    valid = memory_checked(json_stringn(mended.items, mended.count));
    array_free(&mended);
    return valid;
}

json_t *json_text(const char *text)
{
    return text != NULL ? json_bytes(text, strlen(text)) : json_null();
}

json_t *json_span_text(Span span)
{
    return json_bytes(span_text(span), span_length(span));
}

bool json_carries(const char *text, size_t length)
{
    for (size_t at = 0; at < length;) {
        Character character = unicode_decode(text + at, length - at);
        if (!character.valid || text[at] == STAND_IN_BYTE ||
            has_prefix(text + at, UNICODE_REPLACEMENT)) {
            return false;
        }
        at += character.length;
    }
    return true;
}

Edits json_edit_pieces(const Source *source, const Edit *edit)
{
    Edits pieces = {0};
    if (edit->start == edit->end || edit->length < edit->end - edit->start ||
        json_carries(edit->text, edit->length)) {
        array_push(&pieces, *edit);
        return pieces;
    }
    uint32_t growth =
        edit->length - (edit->end - edit->start); /* all of it is in the first piece */
    const char *byte = edit->text;
    for (uint32_t at = edit->start; at < edit->end; at++, byte++) {
        if (*byte != source->text[at]) {
            array_push(&pieces, (Edit){at, at + 1, byte, 1 + growth});
            byte += growth;
            growth = 0;
        }
    }
    return pieces;
}

/* Jansson escapes every control character but DEL. */
static int append(const char *text, size_t length, void *buffer)
{
    for (const char *del = NULL; (del = memchr(text, '\x7F', length)) != NULL; text = del + 1) {
        buffer_append(buffer, text, (size_t)(del - text));
        buffer_add(buffer, "\\u007F");
        length -= (size_t)(del - text) + 1;
    }
    buffer_append(buffer, text, length);
    return 0;
}

void json_emit(Output *output, json_t *value)
{
    if (json_dump_callback(memory_checked(value), append, &output->text, JSON_ENSURE_ASCII) != 0) {
        memory_exhausted();
    }
    json_decref(value);
    output_relieve(output);
}

void json_emit_item(Output *output, uint32_t position, json_t *value)
{
    buffer_add(&output->text, position == 0 ? "\n  " : ",\n  ");
    json_emit(output, value);
}

void json_push(json_t *list, json_t *item)
{
    if (json_array_append_new(list, item) != 0) {
        memory_exhausted();
    }
}
