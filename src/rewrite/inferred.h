/* An omitted kind that stays omitted is the compiler's to choose, so the edits must suit its
 * choice.
 *
 * It takes the greatest kind that its own rules allow. They are some of ours: they know no ties,
 * and pass a bound down to a type argument only if that is the variable itself. If the program
 * compiles, its choice meets our rules too, and so it is the greatest that those allow. An opaque
 * name, though, gets the kind of its body. */
#ifndef REWRITE_INFERRED_H
#define REWRITE_INFERRED_H

#include "rewrite/decision.h"

typedef struct {
    bool known;
    bool solved;     /* `present` is, as it may be even if one of several programs fails */
    bool compiles;   /* the program does, as it stands; the rest is of use only then */
    Kind *present;   /* by unknown: the most that it may have now */
    Kind *not_below; /* by unknown: the compiler is known to go no lower after the edits */
    Kind *safe; /* by unknown, or NULL: the most that may be written without loss of soundness */
} Inferred;

/* With `edits`, the program is taken as that decision would leave it. */
void inferred_find(Inferred *inferred, const Constraints *system, const Decision *edits);

/* Whether the program as it stands meets further constraints, which this takes. */
bool inferred_fits(const Constraints *system, ConstraintList overlay);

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

#endif
