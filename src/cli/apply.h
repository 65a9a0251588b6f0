/* --write */
#ifndef CLI_APPLY_H
#define CLI_APPLY_H

#include "cli/state.h"

/* Writes the rewrites, to files, to the index or to standard output. */
void apply_rewrites(Run *run);

#endif
