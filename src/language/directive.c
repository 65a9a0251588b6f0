#include "language/directive.h"

#include "base/buffer.h"

#include <ctype.h>

const char *const DIRECTIVE_NAMES[] = {"keep", "skip-file", NULL};

const char *directive_word(const char *opening)
{
    const char *end = opening + strlen(DIRECTIVE_OPENING);
    return end + strspn(end, " \t");
}

Directive directive_at(const char *opening)
{
    const char *word = directive_word(opening);
    for (Directive directive = 0; directive < DIRECTIVE_UNKNOWN; directive++) {
        const char *name = DIRECTIVE_NAMES[directive];
        if (has_prefix(word, name) && !isalpha((unsigned char)word[strlen(name)])) {
            return directive;
        }
    }
    return DIRECTIVE_UNKNOWN;
}
