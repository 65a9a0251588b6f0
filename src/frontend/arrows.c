#include "frontend/arrows.h"

void arrows_equate(Constraints *system, Term first, Term second, Span span, Diagnostics *notes)
{
    if (first != second && !term_is_constant(first) && !term_is_constant(second)) {
        constraints_leave_alone(system, first);
        constraints_leave_alone(system, second);
        diagnose(
            notes, SEVERITY_NOTE, span,
            "the arrows of two constructors must agree here, so the kinds that decide them are "
            "left as they are");
        return;
    }
    Cause cause = first == TERM_UNRESTRICTED || second == TERM_UNRESTRICTED ? CAUSE_PARTIAL
                                                                            : CAUSE_LINEAR_PARTIAL;
    constraints_require(system, first, second, cause, span);
    constraints_require(system, second, first, cause, span);
}
