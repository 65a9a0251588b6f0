#include "language/language.h"

#define X(constant, front_end) extern const Language front_end;
LANGUAGES(X)
#undef X

const Language *const FRONT_ENDS[LANGUAGE_COUNT] = {
#define X(constant, front_end) &front_end,
    LANGUAGES(X)
#undef X
};
