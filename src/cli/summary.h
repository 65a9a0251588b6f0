/* The last line of a run: what was read, what was done, and what is left. */
#ifndef CLI_SUMMARY_H
#define CLI_SUMMARY_H

#include "cli/state.h"

/* Of findings. */
typedef struct {
    uint32_t fixed;
    uint32_t removed;               /* of those fixed */
    uint32_t left, fixable, unsure; /* the last two are among those left */
} Counts;

/* The run's diagnostics must be sorted. */
void summary_add(Buffer *out, const Run *run, Counts counts);

#endif
