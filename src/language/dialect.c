#include "language/language.h"

#define X(constant, front_end) extern const Language front_end;
LANGUAGES(X)
#undef X

const Language *const FRONT_ENDS[LANGUAGE_COUNT] = {
#define X(constant, front_end) &front_end,
    LANGUAGES(X)
#undef X
};

const Release RELEASES[DIALECT_COUNT] = {
#define X(constant, name, language, infers, lowest) {LANGUAGE_##language, infers, lowest},
    DIALECTS(X)
#undef X
};

const char *const DIALECT_NAMES[] = {
#define X(constant, name, language, infers, lowest) name,
    DIALECTS(X)
#undef X
        "auto",
    NULL};

Dialect dialect_newest(LanguageId language)
{
    Dialect dialect = DIALECT_COUNT - 1;
    while (RELEASES[dialect].language != language) {
        dialect--;
    }
    return dialect;
}

bool dialect_step_back(Dialect *dialect)
{
    bool has_older = *dialect > 0 && RELEASES[*dialect - 1].language == RELEASES[*dialect].language;
    *dialect -= has_older;
    return has_older;
}
