#include "frontend/habits.h"

size_t commonest(const uint32_t *votes, size_t count, size_t usual)
{
    size_t best = usual;
    for (size_t choice = 0; choice < count; choice++) {
        best = votes[choice] > votes[best] ? choice : best;
    }
    return best;
}

const char *commonest_colon(const uint32_t *votes, Spacing usual)
{
    static const char *const COLONS[SPACING_COUNT] = {":", ": ", " :", " : "};
    return COLONS[commonest(votes, SPACING_COUNT, usual)];
}
