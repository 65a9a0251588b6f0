/* The free variables of a signature, in the order in which its implicit `forall` binds them. That
 * is the order of a walk of the compiler's own tree, which is not always that of the text. */
#ifndef FREEST5_SYNTAX_FREE_VARIABLES_H
#define FREEST5_SYNTAX_FREE_VARIABLES_H

#include "freest5/syntax/nodes.h"

/* Zeroed, it is ready to use, again and again. */
typedef struct {
    Indices types;          /* the TYPE_VARIABLE where each is first met */
    Indices multiplicities; /* likewise, the ATOM */
    bool repeats;           /* some type variable is met twice */
    Dialects differs_in;    /* the releases that would bind them in another order */
    Indices bound;          /* scratch space */
} FreeVariables;

/* `notes` has a zero for each Name, and is left so. */
void free_variables_find(FreeVariables *found, const Tree *tree, NodeId signature, uint32_t *notes);

void free_variables_free(FreeVariables *found);

/* Whether a MULTIPLICITY is a join with 1 in it, which names no variable. */
bool multiplicity_holds_one(const Tree *tree, NodeId node);

#endif
