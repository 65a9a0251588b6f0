#include "kinds/cause.h"

const CauseFacts CAUSE_FACTS[CAUSE_COUNT] = {
#define X(constant, force, rule, step, broken) {FORCE_##force, rule, step, broken},
    CAUSES(X)
#undef X
};
