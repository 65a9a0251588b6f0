/* Finding source files below a folder. A walk never follows a link, and opens only folders. */
#ifndef PROJECT_WALK_H
#define PROJECT_WALK_H

#include "base/diagnostics.h"

enum {
    NEARBY_LEVELS = 4
};

typedef struct {
    Arena *arena;
    Diagnostics *errors; /* for folders that cannot be read; NULL to pass over them */

    /* If not NULL, says whether to enter a folder or take a file. */
    bool (*admits)(void *context, const char *path, bool is_folder);
    void *context;

    Strings *entered; /* if not NULL, gets each folder */
    Strings *others;  /* if not NULL, gets the links and the regular files that are not taken */
    uint32_t levels;  /* if not 0, how many to list, the first folder's included, and none hidden */
    uint32_t entry_limit; /* if not 0, no more folders are opened after so many entries */
} Walk;

/* Adds the path of each regular .fst file below `folder` to `found`, in no particular order. */
void walk_folder(const Walk *walk, const char *folder, Strings *found);

/* Adds to `others` all the files and links below a folder that is no part of the project, and may
 * be huge, as far as that is cheap. */
void walk_outskirts(Walk walk, const char *folder);

#endif
