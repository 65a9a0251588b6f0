/* Errors and notes about the user's input, collected now and printed later. */
#ifndef BASE_DIAGNOSTICS_H
#define BASE_DIAGNOSTICS_H

#include "base/source.h"

typedef enum {
    SEVERITY_ERROR,
    SEVERITY_NOTE,   /* stands alone, and does not change the exit code */
    SEVERITY_ANSWER, /* what --explain says of a site */
    SEVERITY_DETAIL, /* belongs to the last entry that is not a detail */
} Severity;

typedef struct {
    Severity severity;
    const char *path; /* NULL if it is about the run as a whole */
    Span span;        /* without a source if it is about the file as a whole */
    char *message;
    char *replacement; /* if not NULL, a text for `span` that is likely to mend the error */
    const char *cause; /* if not NULL, the path of another file, whose errors this follows from */
    const char *rooted_path; /* for patches and CI formats: `path`, until a root is known */
    bool insists;            /* a note that even --quiet shows */
    bool limits_program;     /* a note on what holds back the files round its own, too */
    bool doubts_library; /* an error that may be down to a built-in library that is out of date */
} Diagnostic;

/* A zeroed list is empty and ready to use. */
typedef struct {
    Array(Diagnostic) list;
    uint32_t errors;
} Diagnostics;

/* A span without a source stands for the run as a whole. */
SELDOM_CALLED void diagnose(Diagnostics *diagnostics, Severity severity, Span span,
                            const char *format, ...) PRINTF_LIKE(4, 5);

void diagnose_path(Diagnostics *diagnostics, Severity severity, const char *path,
                   const char *format, ...) PRINTF_LIKE(4, 5);

/* Adds the buffer's text as it stands, and leaves the buffer empty. */
void diagnose_buffer(Diagnostics *diagnostics, Severity severity, Span span, Buffer *message);

/* Marks the latest note so. */
static inline void diagnostics_limit_program(Diagnostics *diagnostics)
{
    array_last(&diagnostics->list).limits_program = true;
}

/* Makes the latest note one that even --quiet shows. */
static inline void diagnostics_insist(Diagnostics *diagnostics)
{
    array_last(&diagnostics->list).insists = true;
}

/* Gives the latest entry, which must have a span, a copy of this as its replacement. */
void diagnostics_suggest(Diagnostics *diagnostics, const char *replacement);

/* Gives the latest entry its cause. */
static inline void diagnostics_blame(Diagnostics *diagnostics, const char *path)
{
    array_last(&diagnostics->list).cause = path;
}

/* Marks the latest error so. */
void diagnostics_doubt_library(Diagnostics *diagnostics);

/* Moves the latest entry, a detail, to the end of those of an earlier one. */
void diagnostics_attach(Diagnostics *diagnostics, uint32_t owner);

/* The first error with that very path, or if that is NULL, with any. Returns NULL if there is none.
 */
const Diagnostic *diagnostics_first_error(const Diagnostics *diagnostics, const char *path);

/* For asking of many files. It points into the list, which must not change meanwhile. */
typedef Array(const Diagnostic *) ErrorIndex;
ErrorIndex error_index_make(const Diagnostics *diagnostics);

/* The topmost error with that very path, or NULL. */
const Diagnostic *error_index_find(const ErrorIndex *index, const char *path);

/* Copies each error or note of `from`, with its details, to the end of `to`. */
void diagnostics_append(Diagnostics *to, const Diagnostics *from);

/* Orders by file and place, keeps details with their owners, and drops repeats. */
void diagnostics_sort(Diagnostics *diagnostics);

void diagnostics_free(Diagnostics *diagnostics);

#endif
