/* What one compiler does with omitted kinds. A kind that stays omitted is the compiler's to choose,
 * by weaker rules than ours, and the edits must suit its choice.
 *
 * A model answers two questions: what the compiler takes for a site, and whether it could trip
 * over some edits. A release without one reads every omitted kind as *T. */
#ifndef COMPILERS_MODEL_H
#define COMPILERS_MODEL_H

#include "base/components.h"
#include "compilers/evidence.h"
#include "kinds/decision.h"

typedef struct {
    Bounds bounds; /* under which our solver comes to the compiler's kind, if that is a right one */
    bool is_firm;  /* it falls with no kind that a run writes */
    bool from_body; /* it follows its definition, and so leans on whatever that leans on */

    /* Whether it may be right only thanks to the binders that it is passed for: when those are
     * widened, and when they are only written. See compilers/leaning.h. */
    bool leans_on_narrow, leans_on_omitted;
} Guess;

/* If the kind of one unknown is written, that of the other must be. */
typedef struct {
    uint32_t from, to;
} Bond;

typedef Array(Bond) Bonds;

/* Where these take `present`, it has for each unknown the kind that the compiler takes now. They
 * look only at the sites of their own releases. */
struct Model {
    Guess (*guess)(const Unknown *unknown, Clues clues);

    /* Whether its inference carries a bound down along a step that goes up from a term. */
    bool (*carries)(const Graph *graph, Term from, const Step *step);

    /* If not NULL, leaves alone the sites whose edits it could trip over. */
    void (*guard)(Decision *decision, const Evidence *evidence, const Kind *present);

    /* If not NULL, adds what it takes to make only some of a decision's edits. Returns false if it
     * could trip over any choice but all of them. */
    bool (*find_bonds)(Bonds *bonds, const Decision *decision, const Evidence *evidence,
                       const Kind *present);
};

/* Each has a file of its own, and the table of releases says whose it is. */
extern const Model COMPILER_3_2, COMPILER_5;

static inline const Model *model_of(const Site *site)
{
    return site->outline->release->model;
}

/* Whether a compiler's choice falls with the binders that the site is passed for. */
static inline bool site_is_variable(const Site *site)
{
    return site_role(site) != ROLE_DECLARATION && site_role(site) != ROLE_PATTERN;
}

/* For each of `count` unknowns, those that it is bound to. It takes the bonds. */
Lists bonds_by_unknown(Bonds *bonds, uint32_t count);

#endif
