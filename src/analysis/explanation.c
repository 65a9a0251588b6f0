#include "analysis/explanation.h"

#include "base/memory.h"
#include "rewrite/explain.h"

/* The same programs, each file under the other policy for declarations. */
static Trial *run_other_policy(Analysis *analysis, const Programs *programs)
{
    const Files *files = &analysis->by_rank;
    const Settings **own = memory_zeroed(files->count, sizeof *own);
    Settings *other = memory_zeroed(files->count, sizeof *other);
    array_each (at, files) {
        own[at] = files->items[at]->settings;
        other[at] = *own[at];
        other[at].policy = policy_opposite(own[at]->policy);
        files->items[at]->settings = &other[at];
    }
    Trial *trial = trial_run(analysis, programs->items, programs->count, false);
    array_each (at, files) {
        files->items[at]->settings = own[at];
    }
    free(other);
    free(own);
    return trial;
}

void explain_trial(Analysis *analysis, const Programs *programs, Trial *trial)
{
    bool is_wanted = false;
    array_each (unknown, &trial->system.unknowns) {
        is_wanted |= trial->permissions[unknown].reports;
    }
    if (!is_wanted) {
        return;
    }
    Trial *other = run_other_policy(analysis, programs);
    Decision alternative = {0};
    if (other->verdict == PASSED) {
        decide_afresh(&alternative, &other->decision, &other->evidence, other->permissions);
    }
    Decision afresh;
    decide_afresh(&afresh, &trial->decision, &trial->evidence, trial->permissions);
    explain_sites(&analysis->outcome->explanations, &trial->decision, &afresh,
                  other->verdict == PASSED ? &alternative : NULL);
    decision_free(&afresh);
    decision_free(&alternative);
    trial_free(other);
}
