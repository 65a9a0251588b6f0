#include "language/dialect.h"

#include "compilers/model.h"

const char *const LANGUAGE_NAMES[LANGUAGE_COUNT] = {
#define X(constant, front_end) #constant,
    LANGUAGES(X)
#undef X
};

const Release RELEASES[DIALECT_COUNT] = {
#define X(constant, language, ...) {__VA_ARGS__},
    DIALECTS(X)
#undef X
};

const LanguageId DIALECT_LANGUAGES[DIALECT_COUNT] = {
#define X(constant, language, ...) LANGUAGE_##language,
    DIALECTS(X)
#undef X
};

const char *const DIALECT_NAMES[] = {"3.0",       "3.1",   "3.2",  "5", "5-snapshot",
                                     "5-fopss26", "5-dev", "auto", NULL};

/* A name stands for the releases of that name, and for those that add a dash and more to it. */
Dialects dialects_named(const char *name)
{
    Dialects named = 0;
    for (Dialect dialect = 0; dialect < DIALECT_COUNT; dialect++) {
        const char *own = RELEASES[dialect].name;
        if (has_prefix(own, name) && (own[strlen(name)] == '\0' || own[strlen(name)] == '-')) {
            named |= dialects_only(dialect);
        }
    }
    return named != 0 ? named : ALL_DIALECTS;
}

const char *dialects_name(Dialects dialects)
{
    for (const char *const *name = DIALECT_NAMES; *name != NULL; name++) {
        if (dialects_named(*name) == dialects) {
            return *name;
        }
    }
    return RELEASES[dialects_newest(dialects)].name;
}

Dialects dialects_of(LanguageId language)
{
    Dialects dialects = 0;
    for (Dialect dialect = 0; dialect < DIALECT_COUNT; dialect++) {
        dialects |= DIALECT_LANGUAGES[dialect] == language ? dialects_only(dialect) : 0;
    }
    return dialects;
}

Dialect dialects_newest(Dialects dialects)
{
    Dialect dialect = DIALECT_COUNT - 1;
    while (!dialects_have(dialects, dialect)) {
        dialect--;
    }
    return dialect;
}
