/* A temporary folder with a copy of one program, as it would be after its rewrites.
 *
 * The folder stands for the root of the file system, so paths between the copies are those between
 * the originals. A module from a library goes beside its importer, where any compiler looks. */
#ifndef WORKSPACE_SCRATCH_H
#define WORKSPACE_SCRATCH_H

#include "project/project.h"
#include "rewrite/splice.h"

typedef struct {
    const char *folder; /* NULL if it could not be made */
    const char *main;   /* the copy of the main file */
    Arena arena;
} Scratch;

/* `edits` is by file, with NULL for one that stays as it is. Returns 0 or an errno value. Either
 * way the scratch must be removed. */
int scratch_make(Scratch *scratch, Project *project, const File *main, LanguageId language,
                 const Edits *const *edits);

/* Removes the folder, with whatever has been put in it since. */
void scratch_remove(Scratch *scratch);

#endif
