#include "cli/request.h"

#include "cli/check_with.h"
#include "project/views.h"

static bool wants(void *context, Source *source, const Declaration *declaration)
{
    Run *run = context;
    return patterns_match(&run->only, source->text + declaration->name_start,
                          declaration->name_end - declaration->name_start, &run->diagnostics);
}

static void show_progress(void *context, uint32_t done, uint32_t total)
{
    console_progress(&((Run *)context)->console, done, total);
}

static bool approves(void *context, Project *project, const Outcome *tried, Diagnostics *refusal)
{
    Run *run = context;
    return !run->only.failed && check_approves(&run->judge, project, tried, refusal);
}

void run_analysis(Run *run, Project *project, Outcome *outcome)
{
    bool dumps = run_has(run, OPTION_DUMP);
    bool rewrites = run_has(run, OPTION_WRITE) || run_has(run, OPTION_DIFF);
    bool adds = run_has(run, OPTION_ADD);
    bool generalizes = run_has(run, OPTION_GENERALIZE) || (dumps && !adds);
    unsigned finds = (adds || dumps ? FIND_MISSING : 0U) | (generalizes ? FIND_NARROW : 0U);
    Request request = {
        .goal = dumps      ? GOAL_CONSTRAINTS
                : rewrites ? GOAL_REWRITES
                           : GOAL_FINDINGS,
        .finds = run_has(run, OPTION_REMOVE) ? FIND_REDUNDANT : finds,
        .wants = run_has(run, OPTION_ONLY) ? wants : NULL,
        .approves = run_has(run, OPTION_CHECK_WITH) ? approves : NULL,
        .progress = show_progress,
        .context = run,
    };
    run->judge =
        (Judge){options_value(&run->options, OPTION_CHECK_WITH), &run->console, run->judge.runs};
    workspace_find_importers(&run->workspace, project);
    analyse(project, &request, outcome);
    views_note_guarded(project, &outcome->diagnostics);
    if (run_has(run, OPTION_CHECK_WITH) && !run->only.failed) {
        check_with(&run->judge, project, outcome, &run->diagnostics);
    }
}
