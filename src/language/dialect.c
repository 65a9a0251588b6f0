#include "language/dialect.h"

#include "compilers/model.h"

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

const char *const DIALECT_NAMES[] = {
#define X(constant, language, name, ...) name,
    DIALECTS(X)
#undef X
        "auto",
    NULL};

Dialect dialect_newest(LanguageId language)
{
    Dialect dialect = DIALECT_COUNT - 1;
    while (DIALECT_LANGUAGES[dialect] != language) {
        dialect--;
    }
    return dialect;
}

bool dialect_step_back(Dialect *dialect)
{
    bool has_older = *dialect > 0 && DIALECT_LANGUAGES[*dialect - 1] == DIALECT_LANGUAGES[*dialect];
    *dialect -= has_older;
    return has_older;
}
