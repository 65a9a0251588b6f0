/* The table of releases: the one place that names the front ends. */
#ifndef LANGUAGE_DIALECT_H
#define LANGUAGE_DIALECT_H

#include "kinds/outline.h"

/* Constant, and the front end's `Language`. Under --dialect=auto, earlier ones are preferred. */
#define LANGUAGES(X) X(3, FREEST_3) X(5, FREEST_5)

/* Constant, language, and the fields of its Release. A language's releases stand together, oldest
 * first. 5-dev may or may not have upstream's new checker yet, so it has two rows. */
#define DIALECTS(X)                                                   \
    X(3_0, 3, "3.0", 'A', SESSION, false, NULL)                       \
    X(3_1, 3, "3.1", 'A', ABSORBING, false, NULL)                     \
    X(3_2, 3, "3.2", 'A', ABSORBING, false, &COMPILER_3_2)            \
    X(5_SNAPSHOT, 5, "5-snapshot", 'C', ABSORBING, true, &COMPILER_5) \
    X(5_FOPSS26, 5, "5-fopss26", 'C', ABSORBING, true, &COMPILER_5)   \
    X(5_DEV, 5, "5-dev", 'C', ABSORBING, true, &COMPILER_5)           \
    X(5_NEW_CHECKER, 5, "5-dev", 'C', ABSORBING, true, &COMPILER_5)

typedef enum {
#define X(constant, front_end) LANGUAGE_##constant,
    LANGUAGES(X)
#undef X
    LANGUAGE_COUNT
} LanguageId;

typedef enum {
#define X(constant, ...) DIALECT_##constant,
    DIALECTS(X)
#undef X
    DIALECT_COUNT
} Dialect;

/* A set, with a bit for each Dialect. */
typedef unsigned Dialects;

enum {
    ALL_DIALECTS = (1 << DIALECT_COUNT) - 1 /* which is what "auto" allows */
};

extern const char *const LANGUAGE_NAMES[LANGUAGE_COUNT];
extern const Release RELEASES[DIALECT_COUNT];
extern const LanguageId DIALECT_LANGUAGES[DIALECT_COUNT];

/* What --dialect takes, ended by NULL. */
extern const char *const DIALECT_NAMES[];

/* From one of those names to the releases that it allows, and back. */
Dialects dialects_named(const char *name);
const char *dialects_name(Dialects dialects);

Dialects dialects_of(LanguageId language);

/* The set must not be empty. */
Dialect dialects_newest(Dialects dialects);

static inline Dialects dialects_only(Dialect dialect)
{
    return 1U << dialect;
}

static inline bool dialects_have(Dialects dialects, Dialect dialect)
{
    return dialects >> dialect & 1;
}

#endif
