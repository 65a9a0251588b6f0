/* Finding source files below a folder. A walk never follows a link, and opens only folders. */
#ifndef PROJECT_WALK_H
#define PROJECT_WALK_H

#include "base/diagnostics.h"

typedef struct {
    Arena *arena;
    Diagnostics *errors; /* for folders that cannot be read; NULL to pass over them */

    /* If not NULL, says whether to enter a folder or take a file. */
    bool (*admits)(void *context, const char *path, bool is_folder);
    void *context;
} Walk;

/* Adds the path of each regular .fst file below `folder` to `found`, in no particular order. */
void walk_folder(const Walk *walk, const char *folder, Strings *found);

#endif
