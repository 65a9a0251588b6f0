/* The table of releases: the one place that names the front ends. */
#ifndef LANGUAGE_DIALECT_H
#define LANGUAGE_DIALECT_H

#include "kinds/lattice.h"

/* Constant, and the front end's `Language`. Under --dialect=auto, earlier ones are preferred. */
#define LANGUAGES(X) X(3, FREEST_3)

/* Constant, name, language, whether the compiler infers an omitted kind (or else reads it as *T),
 * and the lowest prekind that it has. A language's releases stand together, oldest first. */
#define DIALECTS(X)                    \
    X(3_0, "3.0", 3, false, SESSION)   \
    X(3_1, "3.1", 3, false, ABSORBING) \
    X(3_2, "3.2", 3, true, ABSORBING)

typedef enum {
#define X(constant, front_end) LANGUAGE_##constant,
    LANGUAGES(X)
#undef X
    LANGUAGE_COUNT
} LanguageId;

typedef enum {
#define X(constant, name, language, infers, lowest) DIALECT_##constant,
    DIALECTS(X)
#undef X
    DIALECT_COUNT,
    DIALECT_AUTO = DIALECT_COUNT, /* only as a setting */
} Dialect;

typedef struct {
    LanguageId language;
    bool infers_omitted;
    Level lowest_prekind;
} Release;

extern const Release RELEASES[DIALECT_COUNT];

/* Indexed by Dialect, "auto" included, and ended by NULL. */
extern const char *const DIALECT_NAMES[];

Dialect dialect_newest(LanguageId language);

/* Steps to the release before, in the same language. Returns false if there is none. */
bool dialect_step_back(Dialect *dialect);

#endif
