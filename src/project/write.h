/* Replacing files so that nothing is ever lost.
 *
 * Every new text first goes to a temporary file beside its target, and is synced. Only when all
 * are ready, and no target has changed, are they renamed into place. So each file is wholly old or
 * wholly new whatever happens, and after any failure short of a kill all of them are old.
 *
 * Each file is compared once more and renamed under a lock on that file, so two runs cannot both
 * replace one text. One lock is held at a time, so there is no deadlock and no limit on their
 * number.
 *
 * Meanwhile signals wait, and nothing is allocated, so nothing can end the process half-way. */
#ifndef PROJECT_WRITE_H
#define PROJECT_WRITE_H

#include "base/diagnostics.h"

typedef struct {
    const char *path;     /* with links resolved, so that they survive */
    const Source *before; /* what the file must still hold; NULL to create it, executable */
    const Source *after;  /* NULL for a file that is only relied on to stay as it is */
} Replacement;

typedef enum {
    WRITE_DONE,
    WRITE_FAILED,
    WRITE_OVERTAKEN /* someone else has changed a file, or is about to */
} WriteResult;

/* Unless all the files were replaced, an error says why, and none has changed; or, should undoing
 * fail too, an error names each one that has. */
WriteResult replace_files(const Replacement *replacements, uint32_t count, Diagnostics *errors);

/* The path that names the file in errors. */
static inline const char *replacement_name(const Replacement *replacement)
{
    return (replacement->after != NULL ? replacement->after : replacement->before)->path;
}

/* Whether the file would be refused for its permissions. */
bool is_read_only(const char *path);

#endif
