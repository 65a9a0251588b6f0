#include "cli/request.h"

#include "cli/check_with.h"

static bool is_named(const char *wanted, Span name)
{
    Span bare = {name.source, name.start + 1, name.end - 1};
    return span_equals(name, wanted) || (*span_text(name) == '(' && span_equals(bare, wanted));
}

static bool is_to_be_explained(Run *run, Source *source, const Declaration *declaration)
{
    const char *wanted = options_value(&run->options, OPTION_EXPLAIN);
    char *end = NULL;
    unsigned long line = strtoul(wanted, &end, 10);
    bool matches = *wanted >= '0' && *wanted <= '9' && *end == '\0'
                       ? source_position(source, declaration->start).line <= line &&
                             line <= source_position(source, declaration->end).line
                       : *wanted != '\0' && is_named(wanted, (Span){source, declaration->name_start,
                                                                    declaration->name_end});
    run->matched |= matches;
    return matches;
}

static bool wants(void *context, Source *source, const Declaration *declaration)
{
    Run *run = context;
    if (run_has(run, OPTION_EXPLAIN)) {
        return is_to_be_explained(run, source, declaration);
    }
    return patterns_match(&run->only, source->text + declaration->name_start,
                          declaration->name_end - declaration->name_start, &run->diagnostics);
}

static void show_progress(void *context, uint32_t done, uint32_t total)
{
    console_progress(&((Run *)context)->console, done, total);
}

void run_analysis(Run *run, Project *project, Outcome *outcome)
{
    bool explains = run_has(run, OPTION_EXPLAIN);
    bool dumps = run_has(run, OPTION_DUMP);
    bool rewrites = run_has(run, OPTION_WRITE) || run_has(run, OPTION_DIFF);
    Request request = {
        .goal = explains   ? GOAL_EXPLANATION
                : dumps    ? GOAL_CONSTRAINTS
                : rewrites ? GOAL_REWRITES
                           : GOAL_FINDINGS,
        .add = explains || dumps || run_has(run, OPTION_ADD),
        .generalize = !explains && (run_has(run, OPTION_GENERALIZE) || !run_has(run, OPTION_ADD)),
        .wants = explains || run_has(run, OPTION_ONLY) ? wants : NULL,
        .progress = show_progress,
        .context = run,
    };
    workspace_find_importers(&run->workspace, project);
    analyse(project, &request, outcome);
    if (run_has(run, OPTION_CHECK_WITH) && !run->only.failed) {
        check_with(options_value(&run->options, OPTION_CHECK_WITH), project, outcome,
                   &run->diagnostics);
    }
}
