/* Where things stand in a file of git-config syntax. libgit2 says what they mean, but not that. */
#ifndef GIT_CONFIG_PLACES_H
#define GIT_CONFIG_PLACES_H

#include "base/source.h"

/* A span that is not there has no source. */
typedef struct {
    Span entry;   /* from its key to the end of its value */
    Span control; /* its first \b, \n or \t, which git turns into a control character */
    Span refused; /* its first backslash that git has no meaning for */
} ConfigPlace;

/* The first entry from `*offset` on, which is moved past it. */
ConfigPlace config_next_place(Source *source, uint32_t *offset);

/* The line that a failure of git_read_config names, if any. `*reason` loses what says so. */
Span config_failure_place(Source *source, Arena *arena, const char **reason);

#endif
