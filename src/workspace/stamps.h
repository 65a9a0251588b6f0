/* Whether files and folders have changed, told without reading them. */
#ifndef WORKSPACE_STAMPS_H
#define WORKSPACE_STAMPS_H

#include "base/names.h"

#include <time.h>

typedef struct {
    uint64_t inode, size;
    struct timespec changed;
} Stamp;

/* A zeroed set is empty. */
typedef struct {
    Names paths;
    Array(Stamp) list; /* by the Name of a path */
    bool is_unreliable;
} Stamps;

/* For a path that has been read since `began`, or is absent. */
void stamps_add(Stamps *stamps, const char *path, struct timespec began);

/* Whether each is sure to be as it was read. */
bool stamps_hold(const Stamps *stamps);

void stamps_free(Stamps *stamps);

#endif
