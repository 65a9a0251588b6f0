#include "base/diagnostics.h"

#include "base/memory.h"

static void add(Diagnostics *diagnostics, Diagnostic diagnostic)
{
    if (diagnostic.rooted_path == NULL) {
        diagnostic.rooted_path = diagnostic.path;
    }
    array_push(&diagnostics->list, diagnostic);
    diagnostics->errors += diagnostic.severity == SEVERITY_ERROR;
}

static char *take_string(Buffer *buffer)
{
    buffer_string(buffer);
    char *text = buffer->items;
    *buffer = (Buffer){0};
    return text;
}

void diagnose_buffer(Diagnostics *diagnostics, Severity severity, Span span, Buffer *message)
{
    add(diagnostics, (Diagnostic){.severity = severity,
                                  .path = span.source != NULL ? span.source->path : NULL,
                                  .span = span,
                                  .message = take_string(message)});
}

void diagnose(Diagnostics *diagnostics, Severity severity, Span span, const char *format, ...)
{
    Buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&message, format, arguments);
    va_end(arguments);
    diagnose_buffer(diagnostics, severity, span, &message);
}

void diagnose_path(Diagnostics *diagnostics, Severity severity, const char *path,
                   const char *format, ...)
{
    Buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&message, format, arguments);
    va_end(arguments);
    add(diagnostics,
        (Diagnostic){.severity = severity, .path = path, .message = take_string(&message)});
}

void diagnostics_suggest(Diagnostics *diagnostics, const char *replacement)
{
    array_last(&diagnostics->list).replacement = memory_string(replacement);
}

void diagnostics_doubt_library(Diagnostics *diagnostics)
{
    Diagnostic *error = &array_last(&diagnostics->list);
    while (error->severity != SEVERITY_ERROR) {
        error--;
    }
    error->doubts_library = true;
}

void diagnostics_attach(Diagnostics *diagnostics, uint32_t owner)
{
    Diagnostic *items = diagnostics->list.items;
    Diagnostic detail = array_last(&diagnostics->list);
    uint32_t at = owner + 1;
    while (at + 1 < diagnostics->list.count && items[at].severity == SEVERITY_DETAIL) {
        at++;
    }
    memmove(items + at + 1, items + at, (diagnostics->list.count - 1 - at) * sizeof *items);
    items[at] = detail;
}

static void add_copy(Diagnostics *diagnostics, Diagnostic diagnostic)
{
    diagnostic.message = memory_string(diagnostic.message);
    if (diagnostic.replacement != NULL) {
        diagnostic.replacement = memory_string(diagnostic.replacement);
    }
    add(diagnostics, diagnostic);
}

void diagnostics_append(Diagnostics *to, const Diagnostics *from)
{
    array_each (at, &from->list) {
        add_copy(to, from->list.items[at]);
    }
}

static int compare_contents(const Diagnostic *left, const Diagnostic *right)
{
    int order =
        strcmp(left->path != NULL ? left->path : "", right->path != NULL ? right->path : "");
    if (order == 0) {
        order = compare_numbers(left->span.start, right->span.start);
    }
    return order != 0 ? order : strcmp(left->message, right->message);
}

static int compare_owners(const void *left, const void *right)
{
    const Diagnostic *first = *(const Diagnostic *const *)left;
    const Diagnostic *second = *(const Diagnostic *const *)right;
    int order = compare_contents(first, second);
    return order != 0 ? order : (first > second) - (first < second);
}

void diagnostics_sort(Diagnostics *diagnostics)
{
    Array(const Diagnostic *) owners = {0};
    array_each (at, &diagnostics->list) {
        if (diagnostics->list.items[at].severity != SEVERITY_DETAIL) {
            array_push(&owners, &diagnostics->list.items[at]);
        }
    }
    array_sort(&owners, compare_owners);

    Diagnostics sorted = {0};
    array_each (at, &owners) {
        const Diagnostic *next = owners.items[at];
        if (at > 0 && compare_contents(owners.items[at - 1], next) == 0) {
            continue;
        }
        do {
            add_copy(&sorted, *next++);
        } while (next <= &array_last(&diagnostics->list) && next->severity == SEVERITY_DETAIL);
    }
    array_free(&owners);
    diagnostics_free(diagnostics);
    *diagnostics = sorted;
}

void diagnostics_free(Diagnostics *diagnostics)
{
    array_each (at, &diagnostics->list) {
        free(diagnostics->list.items[at].message);
        free(diagnostics->list.items[at].replacement);
    }
    array_free(&diagnostics->list);
    diagnostics->errors = 0;
}

const Diagnostic *diagnostics_first_error(const Diagnostics *diagnostics, const char *path)
{
    array_each (at, &diagnostics->list) {
        const Diagnostic *diagnostic = &diagnostics->list.items[at];
        if (diagnostic->severity == SEVERITY_ERROR && (path == NULL || diagnostic->path == path)) {
            return diagnostic;
        }
    }
    return NULL;
}

static int compare_places(const void *left, const void *right)
{
    const Diagnostic *first = *(const Diagnostic *const *)left;
    const Diagnostic *second = *(const Diagnostic *const *)right;
    if (first->path != second->path) {
        return (uintptr_t)first->path > (uintptr_t)second->path ? 1 : -1;
    }
    int order = compare_numbers(first->span.start, second->span.start);
    return order != 0 ? order : (first > second) - (first < second);
}

ErrorIndex error_index_make(const Diagnostics *diagnostics)
{
    ErrorIndex index = {0};
    array_each (at, &diagnostics->list) {
        if (diagnostics->list.items[at].severity == SEVERITY_ERROR) {
            array_push(&index, &diagnostics->list.items[at]);
        }
    }
    array_sort(&index, compare_places);
    return index;
}

const Diagnostic *error_index_find(const ErrorIndex *index, const char *path)
{
    uint32_t low = 0;
    for (uint32_t high = index->count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        bool is_before = (uintptr_t)index->items[middle]->path < (uintptr_t)path;
        low = is_before ? middle + 1 : low;
        high = is_before ? high : middle;
    }
    return low < index->count && index->items[low]->path == path ? index->items[low] : NULL;
}
