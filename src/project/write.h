/* Replacing files so that nothing is ever lost.
 *
 * Every new text first goes to a temporary file beside its target, and is synced. Only when all
 * are ready, and no target has changed, are they renamed into place. So each file is wholly old or
 * wholly new whatever happens, and after any failure short of a kill all of them are old.
 *
 * Meanwhile signals wait, and nothing is allocated, so nothing can end the process half-way. */
#ifndef PROJECT_WRITE_H
#define PROJECT_WRITE_H

#include "base/diagnostics.h"

typedef struct {
    const char *path;     /* with links resolved, so that they survive */
    const Source *before; /* what the file must still hold; NULL to create it, executable */
    const Source *after;  /* its `path` names the file in errors */
} Replacement;

/* Returns whether all the files were replaced. If not, an error says why, and none has changed;
 * or, should undoing fail too, an error names each one that has. */
bool replace_files(const Replacement *replacements, uint32_t count, Diagnostics *errors);

/* Whether the file would be refused for its permissions. */
bool is_read_only(const char *path);

#endif
