/* What one finding takes to be fixed alone. A run's edits are right as a whole, but one of them may
 * be wrong without some of the others. */
#ifndef REWRITE_FIX_H
#define REWRITE_FIX_H

#include "compilers/evidence.h"
#include "rewrite/finding.h"

enum {
    FIX_LIMIT = 64 /* sites in one fix */
};

/* Sites that share an annotation each have its edit here. */
typedef struct {
    const Site *site;
    Edit edit;
} FixPart;

typedef struct {
    Finding finding;
    const FixPart *parts; /* the first is the finding's own */
    uint32_t count;
    bool is_doubtful; /* the compiler may be upset by any edit but all of them together */
    bool is_whole;    /* otherwise the search gave up, and there may be more */
} Fix;

typedef Array(Fix) Fixes;

/* Adds a fix for each fixable finding in `source`. Those from `first` on must be the decision's.
 * The parts live in the findings' arena. */
void fixes_find(Fixes *fixes, Findings *findings, uint32_t first, const Decision *decision,
                const Evidence *evidence, const Source *source);

#endif
