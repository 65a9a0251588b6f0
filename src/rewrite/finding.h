/* What a run has to say about one site, and the edit that mends it. */
#ifndef REWRITE_FINDING_H
#define REWRITE_FINDING_H

#include "base/diagnostics.h"
#include "kinds/decision.h"
#include "rewrite/splice.h"

/* Constant, name, summary and advice. Those before MISMATCHED propose a kind. */
#define RULES(X)                                                                                \
    X(MISSING, "missing-kind", "A kind is missing",                                             \
      "A type variable or a declared type has no kind. Run freest-annotate --add --write to "   \
      "insert the best one.")                                                                   \
    X(OVER_SPECIFIC, "over-specific-kind", "A kind could be more general",                      \
      "The code would work for more types than its annotation admits. Run freest-annotate "     \
      "--generalize --write to widen it.")                                                      \
    X(LOOSE, "loose-declaration", "A session is declared S but is A",                           \
      "The protocol closes or never ends, so it could promise A. Run freest-annotate "          \
      "--declarations=exact --write to say so.")                                                \
    X(MISMATCHED, "mismatched-kind", "Tied binders have different kinds",                       \
      "Two types must be equal, but their binders have different kinds. The compiler may miss " \
      "this, and let a linear value be copied. Give both the same kind by hand.")               \
    X(REDUNDANT, "redundant-kind", "A kind could be left out",                                  \
      "The compiler takes this very kind if none is written. Run freest-annotate --remove "     \
      "--write to delete it.")

typedef enum {
#define X(constant, name, summary, advice) RULE_##constant,
    RULES(X)
#undef X
    RULE_COUNT
} Rule;

typedef struct {
    const char *name, *summary, *advice;
} RuleFacts;

extern const RuleFacts RULE_FACTS[RULE_COUNT];

/* A finding names at most this many others. */
enum {
    RELATED_LIMIT = 8
};

typedef struct {
    const Site *site;
    /* Without text if there is no fix. Sites that share an annotation, as the variables of a new
     * `forall` do, share one edit, and the first of their findings has it. */
    Edit edit;
    /* The sites that must change with it; for a mismatch, the one that it is at odds with. */
    const Site **related;
    const Site *obstacle; /* if it is unsure: a site that stays omitted whatever is run, or NULL */
    const char *spelling; /* of the inferred kind, with all its parts */
    uint8_t related_count;
    uint8_t rule;
    bool is_unsure; /* its fix is right by the rules, but the compiler may trip over it */
    Kind inferred;  /* its result, with a variable taken for 1; for a mismatch, the other site's */
} Finding;

/* The paper's Table 1. */
typedef struct {
    uint32_t sites[CATEGORY_COUNT], more_general[CATEGORY_COUNT];
    bool of_removal; /* the next two are counted, and show in place of those */
    uint32_t written[CATEGORY_COUNT], redundant[CATEGORY_COUNT];
} Statistics;

/* Counts a change, if it is to a more general kind. */
void statistics_count(Statistics *statistics, const Finding *finding);

/* The paper's rows always show, and the others if they have any sites. */
static inline bool statistics_show(const Statistics *statistics, Category category)
{
    return category < PAPER_CATEGORY_COUNT || statistics->sites[category] > 0;
}

/* A zeroed list is empty and ready to use. */
typedef struct {
    Array(Finding) list;
    Statistics statistics;
    uint32_t left_alone; /* sites that the run was asked to mend, and holds back */
    Arena arena;
} Findings;

/* Adds what a decision without conflicts has found, file by file and in source order. */
void findings_collect(Findings *findings, const Decision *decision);

/* Among the findings from `first` on, puts those of `daring` whose sites have none, as unsure.
 * Returns whether there are any. */
bool findings_add_unsure(Findings *findings, uint32_t first, const Findings *daring,
                         const Site *obstacle);

/* For a written kind. The edit has no text if an earlier finding has it. */
Finding finding_of_redundant(const Site *site, Edit edit, Arena *arena);

/* Puts those from `first` on in order again: file by file, and by site. */
void findings_order(Findings *findings, uint32_t first);

/* Orders the files by path. Within each, findings stay in the order of their sites. */
void findings_sort(Findings *findings);

void findings_free(Findings *findings);

static inline bool finding_is_fixable(const Finding *finding)
{
    return finding->rule != RULE_MISMATCHED && !finding->is_unsure;
}

static inline Source *finding_source(const Finding *finding)
{
    return finding->site->outline->source;
}

/* How many of its related sites must change with it. */
static inline uint8_t finding_company(const Finding *finding)
{
    return finding->rule == RULE_MISMATCHED ? 0 : finding->related_count;
}

/* message.c */

typedef enum {
    WORDING_WHOLE,
    WORDING_BRIEF /* it only counts the sites that must change with it, and each gets a note */
} Wording;

void finding_message(Buffer *text, const Finding *finding, Wording wording);

/* Such a note. */
void finding_add_company(Buffer *text, const Finding *finding, uint8_t which);

#endif
