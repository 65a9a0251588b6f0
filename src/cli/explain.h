/* --explain */
#ifndef CLI_EXPLAIN_H
#define CLI_EXPLAIN_H

#include "cli/state.h"

/* Puts the answers in the run's outcome. Any file has been asked about already. */
void explain(Run *run);

#endif
