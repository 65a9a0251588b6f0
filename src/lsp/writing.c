#include "lsp/writing.h"

#include "base/memory.h"
#include "report/json_values.h"

static int append(const char *text, size_t length, void *buffer)
{
    buffer_append(buffer, text, length);
    return 0;
}

void write_value(Buffer *out, json_t *value)
{
    if (json_dump_callback(value, append, out, JSON_COMPACT | JSON_ENCODE_ANY) != 0) {
        memory_exhausted();
    }
    json_decref(value);
}

void write_item(Buffer *out, const char *text)
{
    if (array_last(out) != '[' && array_last(out) != '{') {
        array_push(out, ',');
    }
    buffer_add(out, text);
}

void write_key(Buffer *out, const char *key)
{
    write_item(out, "\"");
    buffer_add(out, key);
    buffer_add(out, "\":");
}

void write_string(Buffer *out, const char *key, const char *text)
{
    write_key(out, key);
    write_value(out, json_text(text));
}

void write_number(Buffer *out, const char *key, uint32_t number)
{
    write_key(out, key);
    buffer_number(out, number);
}
