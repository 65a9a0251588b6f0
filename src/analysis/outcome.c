#include "analysis/outcome.h"

void rewrite_free(Rewrite *rewrite)
{
    array_free(&rewrite->edits);
    source_free(rewrite->after);
    free(rewrite->after);
}

void outcome_free(Outcome *outcome)
{
    array_each (at, &outcome->rewrites) {
        rewrite_free(&outcome->rewrites.items[at]);
    }
    array_free(&outcome->rewrites);
    array_free(&outcome->changed_programs);
    array_free(&outcome->fixes);
    findings_free(&outcome->findings);
    diagnostics_free(&outcome->diagnostics);
    diagnostics_free(&outcome->explanations);
    array_free(&outcome->constraints);
    *outcome = (Outcome){0};
}
