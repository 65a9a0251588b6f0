#include "kinds/solution.h"

/* A type that could be a shared channel is one only if its uses need that. */
Bounds bounds_free(const Unknown *unknown, bool greatest)
{
    return (Bounds){
        .floor = {{UNRESTRICTED, unknown->site->outline->release->lowest_prekind}},
        .ceiling = KIND_GREATEST,
        .least = {[MULTIPLICITY] = !greatest && !unknown->shareable, [PREKIND] = !greatest},
        .firm = unknown->shareable,
    };
}

Kind solution_kind(const Solution *solution, const Constraints *system, uint32_t unknown)
{
    Kind kind = {{solution->low[term_variable(system, unknown, MULTIPLICITY)],
                  solution->low[term_variable(system, unknown, PREKIND)]}};
    bool shared =
        system->unknowns.items[unknown].shareable && kind.in[MULTIPLICITY] == UNRESTRICTED;
    return shared ? KIND_SHARED : kind;
}

void solution_free(Solution *solution)
{
    free(solution->low);
    free(solution->high);
    free(solution->raised_by);
    free(solution->lowered_by);
    array_free(&solution->conflicts);
    *solution = (Solution){0};
}
