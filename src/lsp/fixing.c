#include "lsp/fixing.h"

static bool makes(const Outcome *outcome, const Finding *wanted)
{
    array_each (at, &outcome->findings.list) {
        const Finding *finding = &outcome->findings.list.items[at];
        if (finding->site == wanted->site) {
            return outcome->rewrites.count > 0 && finding_is_fixable(finding) &&
                   strcmp(finding->spelling, wanted->spelling) == 0;
        }
    }
    return false;
}

/* The parts of a fix are only a guess at what is enough. If a run that may change nothing else
 * comes to another kind, they were not, and the whole run's edits are offered. */
Outcome rewrites_for_fix(Scene *scene, Request request, const Fix *fix)
{
    request.goal = GOAL_REWRITES;
    request.fixes_for = NULL;
    request.wants_sure_only = true;
    Outcome outcome = {0};
    if (fix->is_whole) {
        scene->only_fix = fix;
        outcome = scene_analyse(scene, request);
        scene->only_fix = NULL;
    }
    if (!makes(&outcome, &fix->finding)) {
        outcome_free(&outcome);
        outcome = scene_analyse(scene, request);
    }
    if (!makes(&outcome, &fix->finding)) {
        outcome_free(&outcome);
    }
    return outcome;
}
