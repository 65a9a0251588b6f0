#include "cli/explain.h"

static bool is_named(const char *wanted, Span name)
{
    Span bare = {name.source, name.start + 1, name.end - 1};
    return span_equals(name, wanted) || (*span_text(name) == '(' && span_equals(bare, wanted));
}

static bool is_to_be_explained(void *context, Source *source, const Declaration *declaration)
{
    Run *run = context;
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

static void check_explained(Run *run)
{
    const char *wanted = options_value(&run->options, OPTION_EXPLAIN);
    const char *path = run->project.files.count > 0 ? run->project.files.items[0]->source->path
                                                    : run->options.paths.items[0];
    if (run->diagnostics.errors > 0 || run->outcome.explanations.list.count > 0) {
        return;
    }
    if (run->matched) {
        diagnose_path(&run->diagnostics, SEVERITY_NOTE, path,
                      "there are no kinds in '%s' to explain", wanted);
    } else {
        diagnose_path(&run->diagnostics, SEVERITY_ERROR, path,
                      "no declaration here has the name or the line '%s'", wanted);
    }
}

void explain(Run *run)
{
    if (run->options.paths.count == 0) {
        diagnose_path(&run->diagnostics, SEVERITY_ERROR, NULL, "--explain needs exactly one file");
        return;
    }
    Request request = {.goal = GOAL_EXPLANATION,
                       .finds = FIND_MISSING,
                       .wants = is_to_be_explained,
                       .context = run};
    workspace_find_importers(&run->workspace, &run->project);
    analyse(&run->project, &request, &run->outcome);
    diagnostics_append(&run->diagnostics, &run->outcome.diagnostics);
    check_explained(run);
}
