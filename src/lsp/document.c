#include "lsp/document.h"

#include "base/memory.h"

static void take_text(Document *document, Buffer *bytes, Encoding encoding)
{
    ruler_free(&document->ruler);
    source_take(&document->text, bytes);
    document->ruler = ruler_of(&document->text, 0, encoding);
}

Document *document_new(const char *uri, const char *path)
{
    Document *document = memory_zeroed(1, sizeof *document);
    document->uri = memory_string(uri);
    document->path = memory_string(path);
    document->is_lost = true;
    take_text(document, &(Buffer){0}, ENCODING_UTF_16);
    return document;
}

void hints_free(Hints *hints)
{
    source_free(&hints->text);
    array_free(&hints->list);
    arena_free(&hints->arena);
}

void document_free(Document *document)
{
    free(document->uri);
    free(document->path);
    source_free(&document->text);
    ruler_free(&document->ruler);
    array_free(&document->neighbours);
    array_free(&document->fixable);
    hints_free(&document->hints);
    free(document);
}

void document_change(Document *document, const json_t *change, Encoding encoding)
{
    const json_t *text = json_object_get(change, "text");
    const json_t *range = json_object_get(change, "range");
    const Source *old = &document->text;
    uint32_t start = 0;
    uint32_t end = old->length;
    bool is_placed =
        range == NULL || json_is_null(range) ||
        (!document->is_lost && ruler_read_range(&document->ruler, range, &start, &end));
    size_t length = old->length - (end - start) + json_string_length(text);
    document->is_changed = true;
    document->is_lost = !is_placed || !json_is_string(text) || length > SOURCE_LIMIT;
    if (document->is_lost) {
        return;
    }
    Buffer bytes = {0};
    array_reserve(&bytes, length + SOURCE_PADDING);
    buffer_append(&bytes, old->text, start);
    buffer_append(&bytes, json_string_value(text), json_string_length(text));
    buffer_append(&bytes, old->text + end, old->length - end);
    take_text(document, &bytes, encoding);
}
