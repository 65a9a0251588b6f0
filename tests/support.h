/* What the test programs share. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include "analysis/analysis.h"

/* The initialiser of an Edit whose text is a literal. */
#define EDIT(start, end, literal)                \
    {                                            \
        start, end, literal, sizeof(literal) - 1 \
    }

/* One text, analysed in memory as a project of its own. It must not move. */
typedef struct {
    Settings settings;
    Project project;
    File *file;
    Buffer text, prelude;
    Outcome outcome;
} Sample;

void sample_open(Sample *sample, const char *text, size_t length, Dialects dialects, Policy policy);
/* The same with a Prelude of its own, whose text it takes. */
void sample_open_with(Sample *sample, const char *text, size_t length, Settings settings,
                      Buffer prelude);

void sample_analyse(Sample *sample, Goal goal, bool add, bool generalize);
void sample_close(Sample *sample);

/* The invariants. Each returns what is wrong, or NULL. */

/* Between the tokens there is nothing but blanks and comments, and nodes nest in order. */
const char *tree_fault(const Tree *tree);

/* Every rewrite passed the tool's own check, and its edits touch nothing but annotations. */
const char *rewrite_fault(const Sample *sample);

/* A number below `limit`, from a small generator that is the same on every machine. */
uint32_t random_below(uint64_t *state, uint32_t limit);

#endif
