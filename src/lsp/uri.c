#include "lsp/uri.h"

#include "base/buffer.h"
#include "project/path.h"

#include <ctype.h>
#include <strings.h>

/* Where the path begins, or NULL. */
static const char *path_part(const char *uri)
{
    static const char *const OPENINGS[] = {"file:///", "file://localhost/", "file:/"};
    for (size_t at = 0; at < COUNT_OF(OPENINGS); at++) {
        size_t length = strlen(OPENINGS[at]);
        if (strncasecmp(uri, OPENINGS[at], length) == 0 && uri[length] != '/') {
            return uri + length - 1;
        }
    }
    return NULL;
}

const char *uri_to_path(Arena *arena, const char *uri)
{
    const char *text = path_part(uri);
    if (text == NULL || strstr(text, "%00") != NULL) {
        return NULL;
    }
    Buffer path = {0};
    for (; *text != '\0'; text++) {
        if (*text == '%' && isxdigit((unsigned char)text[1]) && isxdigit((unsigned char)text[2])) {
            array_push(&path, (char)strtol((char[]){text[1], text[2], '\0'}, NULL, 16));
            text += 2;
        } else {
            array_push(&path, *text);
        }
    }
    return buffer_finish(&path, arena);
}

/* The second is how Neovim names one. */
bool uri_is_of_new_buffer(const char *uri)
{
    return has_prefix(uri, "untitled:") || strcmp(uri, "file://") == 0;
}

static const char *joined(Arena *arena, const char *folder_uri, const char *rest)
{
    Buffer uri = {0};
    buffer_add(&uri, folder_uri);
    for (; *rest != '\0'; rest++) {
        unsigned char byte = (unsigned char)*rest;
        bool is_plain = isalnum(byte) || strchr("/-._~", byte) != NULL;
        buffer_format(&uri, is_plain ? "%c" : "%%%02X", byte);
    }
    return buffer_finish(&uri, arena);
}

const char *uri_from_path(Arena *arena, const char *path, const char *model)
{
    const char *root = uri_to_path(arena, model) != NULL ? path_part(model) : NULL;
    for (const char *slash = model + strlen(model); root != NULL && slash > root; slash--) {
        if (*slash != '/') {
            continue;
        }
        const char *folder_uri = arena_copy(arena, model, (size_t)(slash + 1 - model));
        const char *rest = path_inside(path_resolve(arena, uri_to_path(arena, folder_uri)), path);
        if (rest != NULL) {
            return joined(arena, folder_uri, rest);
        }
    }
    return joined(arena, "file://", path);
}
