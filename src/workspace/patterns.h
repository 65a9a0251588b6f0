/* The user's regular expressions, through PCRE2. */
#ifndef WORKSPACE_PATTERNS_H
#define WORKSPACE_PATTERNS_H

#include "base/diagnostics.h"

typedef struct {
    struct pcre2_real_code_8 *code;
    const char *text;
    const char *origin; /* the configuration file that it is in, or NULL */
} Pattern;

/* A zeroed set is empty, and matches nothing. */
typedef struct {
    Array(Pattern) list;
    bool failed; /* a match has run into the limit, so the answers cannot be trusted */
} Patterns;

/* A bad pattern gets an error with its offset, and false. The text must outlive the set, and so
 * must the source of `origin`, which one from the command line lacks. */
bool patterns_add(Patterns *patterns, const char *text, Span origin, Diagnostics *errors);

/* Whether any of them matches somewhere in the subject. */
bool patterns_match(Patterns *patterns, const char *subject, size_t length, Diagnostics *errors);

void patterns_free(Patterns *patterns);

#endif
