#include "lsp/document.h"

#include "base/memory.h"

Document *document_new(const char *uri, const char *path)
{
    Document *document = memory_zeroed(1, sizeof *document);
    document->uri = memory_string(uri);
    document->path = memory_string(path);
    document->is_lost = true;
    source_take(&document->text, &(Buffer){0});
    document->ruler = ruler_of(&document->text, 0, ENCODING_UTF_16);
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
    free(document->identity);
    source_free(&document->text);
    array_free(&document->draft.bytes);
    ruler_free(&document->ruler);
    names_free(&document->inputs);
    array_free(&document->fixable);
    hints_free(&document->hints);
    free(document);
}

void document_change(Document *document, const json_t *change, Encoding encoding)
{
    const json_t *text = json_object_get(change, "text");
    const json_t *range = json_object_get(change, "range");
    Draft *draft = &document->draft;
    const char *bytes = json_string_value(text);
    uint32_t length = (uint32_t)json_string_length(text);
    document->is_changed = true;
    if (bytes != NULL && (range == NULL || json_is_null(range))) {
        draft_set(draft, bytes, length);
        document->is_lost = false;
        return;
    }
    if (draft->bytes.items == NULL) {
        draft_set(draft, document->text.text, document->text.length);
    }
    document->is_lost =
        document->is_lost || bytes == NULL || !draft_replace(draft, range, encoding, bytes, length);
}

void document_settle(Document *document, Encoding encoding)
{
    if (document->draft.bytes.items != NULL) {
        draft_finish(&document->draft, &document->text);
        ruler_free(&document->ruler);
        document->ruler = ruler_of(&document->text, 0, encoding);
    }
}
