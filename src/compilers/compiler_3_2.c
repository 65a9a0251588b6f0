/* FreeST 3.2 takes the greatest kind that its own rules allow. They are some of ours: they know no
 * ties, and miss a value that is dropped on one path only. If the program compiles, its choice
 * meets our rules too, and so it is the greatest that those allow. */
#include "compilers/model.h"

static Guess guess(const Unknown *unknown, Clues clues)
{
    Guess guess = {.bounds = bounds_free(unknown, true),
                   .is_firm = !site_is_binder(unknown->site),
                   .leans_on_narrow = !clues.always_unrestricted};
    guess.bounds.ceiling.in[MULTIPLICITY] = clues.always_unrestricted ? UNRESTRICTED : LINEAR;
    return guess;
}

/* It passes a bound down to a type argument that is a variable or a recursive type. The kind of the
 * latter is made of its variable's, which is all that the system shows of it. */
static bool carries(const Graph *graph, Term from, const Step *step)
{
    const Constraints *system = graph->system;
    bool from_binder =
        system->terms.items[from].form == FORM_VARIABLE && site_is_binder(term_site(system, from));
    if (step->constraint == NO_CONSTRAINT) {
        return !from_binder;
    }
    Cause cause = graph_constraint(graph, step->constraint)->cause;
    return cause == CAUSE_ARGUMENT || (cause == CAUSE_COMPOUND_ARGUMENT && !from_binder);
}

const Model COMPILER_3_2 = {.guess = guess, .carries = carries};
