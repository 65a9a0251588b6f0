/* What the parts of `decide` share. Private to rewrite/. */
#ifndef REWRITE_DECIDER_H
#define REWRITE_DECIDER_H

#include "base/components.h"
#include "rewrite/decide.h"

/* bounds.c */
Bounds bounds_free(const Unknown *unknown, bool greatest);

/* Those of an omitted kind, which is the best for its role. */
Bounds bounds_best(const Unknown *unknown);

/* The bounds before anything is widened. */
void bounds_narrow(Decision *decision);

/* From the solution under those, the bounds for widening. Returns false if nothing may widen. */
bool bounds_widen(Decision *decision, bool compiles);

/* From a solution, the prekinds that a second run would start from, once it is written. */
void bounds_as_written(Decision *decision);

/* inferred.c: the kinds that the compiler infers for the sites that stay unwritten. */
typedef struct {
    bool known;
    bool
        solved; /* `present` is known: of several programs, some may compile though others do not */
    bool compiles;   /* the program does, as it stands; the rest is of use only then */
    Kind *present;   /* by unknown: the most that it may have now */
    Kind *not_below; /* by unknown: the compiler is known to go no lower after the edits */
    Kind *safe; /* by unknown, or NULL: the most that may be written without loss of soundness */
} Inferred;

/* The system must be without constraints for its ties. With `edits`, the program is taken as that
 * decision would leave it. */
void inferred_find(Inferred *inferred, const Constraints *system, const Decision *edits);

/* Whether the program as it stands is sound: nothing is given where more was promised. */
bool inferred_is_sound(const Decision *decision);

/* Leaves omitted what the compiler needs to be, to infer another type as it does now. */
void inferred_keep_reliances(const Inferred *inferred, Decision *decision);

void inferred_limit_bounds(const Inferred *inferred, Decision *decision);

/* The first takes a solution's kinds for the safe ones. The second keeps edited binders to them. */
void inferred_note_safe(Inferred *inferred, const Decision *decision);
void inferred_keep_safe(const Inferred *inferred, Decision *decision);

/* Looks for binders that the solution has lower than the compiler would. Returns whether there are
 * any, in which case the system must be solved again. */
bool inferred_corrects(Inferred *inferred, const Decision *decision);

void inferred_free(Inferred *inferred);

/* entangled.c */

/* Leaves alone the sites whose edits could upset the inference of those that stay omitted. */
void entangled_keep(const Inferred *inferred, Decision *decision);

/* Whether that might leave any alone, were the run allowed fewer of its edits. */
bool entangled_anywhere(const Inferred *inferred, const Decision *decision);

/* bonds.c: for each unknown, those whose kinds must be written if its own is. */
Lists bonds_find(const Decision *decision, const Inferred *inferred);

/* ties.c */

/* Fills in `stays` and `at_odds`, and makes constraints of the ties and twins that may move.
 * Whatever is tied to an unknown that is `unserved` stays too. */
void ties_decide(Decision *decision, const bool *unserved);

/* If one unwritten site of a group stays, so do the rest. */
void ties_keep_groups_whole(Decision *decision);

void ties_require(Constraints *system, uint32_t lower, uint32_t upper, Cause cause, Span span);

/* Requires each binder that is given to be as wide as the one promised, unless they are at odds. */
void ties_require_soundness(const Decision *decision);

#endif
