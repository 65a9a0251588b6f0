/* What must be written for some rewrites, and what must stay as it is for them to hold. */
#ifndef CLI_REPLACEMENTS_H
#define CLI_REPLACEMENTS_H

#include "analysis/outcome.h"
#include "project/write.h"

typedef Array(Replacement) Replacements;

/* `left_out` is by group, or NULL. */
Replacements replacements_of(const Project *project, const Outcome *outcome, const bool *left_out);

#endif
