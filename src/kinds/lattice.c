#include "kinds/lattice.h"

bool kind_equals(Kind left, Kind right)
{
    return kind_is_subkind(left, right) && kind_is_subkind(right, left);
}

bool kind_is_subkind(Kind lower, Kind upper)
{
    return lower.in[MULTIPLICITY] <= upper.in[MULTIPLICITY] &&
           lower.in[PREKIND] <= upper.in[PREKIND];
}

const char *kind_spelling(Kind kind, char closing)
{
    static const char *const SPELLINGS[2][3] = {{"*A", "*S", "*T"}, {"1A", "1S", "1T"}};
    if (kind.in[PREKIND] == ABSORBING && closing == 'C') {
        return kind.in[MULTIPLICITY] == LINEAR ? "1C" : "*C";
    }
    return SPELLINGS[kind.in[MULTIPLICITY]][kind.in[PREKIND]];
}

Kind kind_from_spelling(const char *spelling)
{
    Level multiplicity = spelling[0] == '1' ? LINEAR : UNRESTRICTED;
    Level prekind = spelling[1] == 'T' ? TOP : spelling[1] == 'S' ? SESSION : ABSORBING;
    return (Kind){{multiplicity, prekind}};
}
