/* What a front end notes beside the constraints, because a compiler's own inference depends on it.
 * No rule of a language does. */
#ifndef COMPILERS_EVIDENCE_H
#define COMPILERS_EVIDENCE_H

#include "base/array.h"

#include <stdbool.h>

/* FreeST 5 learns that an omitted variable is a session only from its first use as an operand. */
typedef enum {
    NOT_YET_USED,
    FIRST_AS_SESSION,
    FIRST_AS_VALUE
} FirstUse;

typedef struct {
    bool always_unrestricted; /* the compiler infers it as *, whatever uses it */
    bool or_linear;           /* but it may find 1, where no use bounds the site */
    bool recursive;           /* a recursive alias, which the compiler may not infer to be C */
    uint8_t first_use;        /* a FirstUse */
} Clues;

/* If `reliant` is left for the compiler to infer as C, then `relied_on` must be left to it too, and
 * whatever that relies on. A reliance comes after those of the one that it relies on. */
typedef struct {
    uint32_t reliant, relied_on; /* unknowns */
} Reliance;

/* The unknowns of one file of a program. Programs that begin alike share those parts. */
typedef struct {
    uint32_t first, end;
    uint32_t previous; /* the part before it in its programs, plus one; or 0 */
    bool is_last;
} ProgramPart;

/* Zeroed, it is empty. */
typedef struct {
    Array(Clues) clues; /* by unknown, as far as any has one */
    Array(Reliance) reliances;
    Array(ProgramPart) parts; /* of the programs whose omitted kinds may upset one another */
} Evidence;

static inline Clues clues_of(const Evidence *evidence, uint32_t unknown)
{
    return unknown < evidence->clues.count ? evidence->clues.items[unknown] : (Clues){0};
}

/* The same, to add to. */
static inline Clues *clues_for(Evidence *evidence, uint32_t unknown)
{
    array_extend(&evidence->clues, unknown + 1);
    return &evidence->clues.items[unknown];
}

static inline void evidence_free(Evidence *evidence)
{
    array_free(&evidence->clues);
    array_free(&evidence->reliances);
    array_free(&evidence->parts);
}

#endif
