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
const Outcome *fixing_make(Fixing *fixing, const Fix *fix)
{
    Request request = fixing->request;
    request.goal = GOAL_REWRITES;
    request.fixes_for = NULL;
    request.wants_sure_only = true;
    outcome_free(&fixing->part);
    if (fix->is_whole) {
        fixing->scene->only_fix = fix;
        fixing->part = scene_analyse(fixing->scene, request);
        fixing->scene->only_fix = NULL;
    }
    if (makes(&fixing->part, &fix->finding)) {
        return &fixing->part;
    }
    if (!fixing->has_whole) {
        fixing->whole = scene_analyse(fixing->scene, request);
        fixing->has_whole = true;
    }
    return makes(&fixing->whole, &fix->finding) ? &fixing->whole : NULL;
}

void fixing_free(Fixing *fixing)
{
    outcome_free(&fixing->part);
    outcome_free(&fixing->whole);
}
