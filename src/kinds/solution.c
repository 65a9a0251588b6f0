#include "kinds/solution.h"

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
    array_free(&solution->holds);
    *solution = (Solution){0};
}
