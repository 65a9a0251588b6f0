/* What the parts of findings_collect share. Private to rewrite/. */
#ifndef REWRITE_COLLECTOR_H
#define REWRITE_COLLECTOR_H

#include "rewrite/finding.h"

typedef struct {
    Findings *findings;
    const Decision *decision;
    bool any_stated; /* some finding replaces a kind that the program has now */
    Indices waiting;
    Buffer text;
    Strings kinds;
    uint32_t group_end; /* one past the unknowns that the latest new annotation lists */
} Collector;

typedef struct {
    const Site *sites[RELATED_LIMIT];
    uint8_t count;
} Related;

/* annotate.c: the edit for a site that changes. */
Edit edit_for(Collector *collector, uint32_t unknown);

/* related.c: follows a variable upward to the sites whose present kinds are too low for its new
 * one. */
void find_related(Collector *collector, Term variable, Related *related);

#endif
