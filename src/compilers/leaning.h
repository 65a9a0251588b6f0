/* A compiler that fills in omitted kinds misses some limits, such as a value dropped on one path
 * only. It can still be right, because the variable is also passed for a narrow binder: it *leans*
 * on that. Widening the binder would then break the program, so it stays as low as each leaning
 * variable that flows into it. The same goes for a recursive type that is taken for * or for A. */
#ifndef COMPILERS_LEANING_H
#define COMPILERS_LEANING_H

#include "compilers/model.h"

enum {
    LEANS = 1,
    FROM_BODY = 2 /* as in a Guess */
};

/* Solves with those limits, and fills in the decision's holds. `flags` is by unknown. */
void leaning_solve(Decision *decision, const uint8_t *flags);

#endif
