#include "frontend/repeats.h"

void report_repeat(Diagnostics *errors, Span first, Span second, const char *what)
{
    if (first.source->built_in) {
        diagnose(errors, SEVERITY_ERROR, second, "%s is already %s by the %s",
                 span_quote(second).text, what, first.source->path);
    } else {
        diagnose(errors, SEVERITY_ERROR, second, "%s is %s twice", span_quote(second).text, what);
        diagnose(errors, SEVERITY_DETAIL, first, "it was first %s here", what);
    }
}
