/* What the compilers would make of the kinds that a run leaves omitted. This is how the rest of the
 * tool asks the models, whichever releases the sites are of. */
#ifndef COMPILERS_FORECAST_H
#define COMPILERS_FORECAST_H

#include "compilers/model.h"

/* Zeroed but for its evidence, it foresees nothing. */
typedef struct {
    const Evidence *evidence;
    bool known;
    bool solved;     /* `present` is, as it may be even if one of several programs fails */
    bool compiles;   /* the program does, as it stands; `not_below` is of use only then */
    Kind *present;   /* by unknown: the most that it may have now */
    Kind *not_below; /* by unknown: the compiler is known to go no lower after the edits */
} Forecast;

/* Does nothing if it is known. With `edits`, the program is taken as that decision leaves it. */
void forecast_make(Forecast *forecast, const Constraints *system, const Decision *edits);
void forecast_free(Forecast *forecast);

/* Whether the program as it stands meets further constraints, which this takes. */
bool forecast_fits(const Forecast *forecast, const Constraints *system, ConstraintList overlay);

/* Leaves alone the sites whose edits a compiler could trip over. */
void forecast_guard(const Forecast *forecast, Decision *decision);

/* Keeps the bounds of omitted sites to what the compiler will take. */
void forecast_limit_bounds(const Forecast *forecast, Decision *decision);

/* The edits that might take away what an omitted kind leans on. */
typedef enum {
    EDITS_NONE,
    EDITS_ADDING,
    EDITS_WIDENING
} EditsInView;

/* Replaces the decision's solution by one in which none of those does. */
void forecast_solve(const Forecast *forecast, Decision *decision, EditsInView edits);

/* Looks for binders that the solution has lower than the compiler would. Returns whether there are
 * any, in which case the system must be solved again. */
bool forecast_corrects(Forecast *forecast, const Decision *decision);

/* For each unknown, those whose kinds must be written if its own is. Returns false if even that may
 * not be enough, so that only all of the decision's edits are safe. */
bool forecast_bonds(const Forecast *forecast, const Decision *decision, Lists *bonds);

#endif
