#include "../support.h"
#include "fuzz.h"
#include "project/survey.h"
#include "report/report.h"

static void report_all(const Outcome *outcome, size_t format)
{
    Output output = {.is_terminal = true};
    Report report = {&outcome->findings, &outcome->diagnostics, &outcome->explanations, true};
    if (format < 3) {
        (format == 0 ? report_json : format == 1 ? report_sarif : report_github)(&output, &report);
    } else {
        report_findings(&output, &outcome->findings, true);
        report_diagnostics(&output, &outcome->diagnostics, true, true);
    }
    array_each (at, &outcome->rewrites) {
        const Rewrite *rewrite = &outcome->rewrites.items[at];
        report_diff(&output, rewrite->file->source, rewrite->after, &rewrite->edits);
    }
    insist(output.text.count > 0 && memchr(output.text.items, '\033', output.text.count) != NULL
               ? "an escape reaches the terminal"
               : NULL);
    array_free(&output.text);
}

/* Most inputs do not parse, and to say why in every language costs more than all the rest. */
static bool is_worth_analysing(const char *text, size_t size, Dialect dialect)
{
    Sample sample;
    sample_open(&sample, text, size, dialect, DECLARATIONS_KEEP);
    const Module *module = file_module(&sample.project, sample.file, dialect);
    insist(tree_fault(&module->tree));
    bool parses = module->errors.errors == 0;
    sample_close(&sample);
    return parses || size % 11 == 0;
}

void fuzz_rewrite(const uint8_t *data, size_t size, Dialect dialect)
{
    static const Goal GOALS[] = {GOAL_REWRITES, GOAL_REWRITES,    GOAL_REWRITES,   GOAL_REWRITES,
                                 GOAL_REWRITES, GOAL_EXPLANATION, GOAL_CONSTRAINTS};
    Goal goal = GOALS[size % COUNT_OF(GOALS)];
    size_t mode = goal == GOAL_EXPLANATION ? 0 : size % 3;
    Sample sample;
    const char *text = (const char *)data;
    if (!is_worth_analysing(text, size, dialect)) {
        return;
    }
    bool is_whole = size % 97 == 0;
    Settings settings = {.dialect = is_whole ? DIALECT_AUTO : dialect,
                         .policy = (Policy)(size % 5 % POLICY_COUNT)};
    sample_open_with(&sample, text, size, settings,
                     is_whole ? (Buffer){0} : prelude_for(text, size, dialect));
    sample_analyse(&sample, goal, mode != 1, mode != 0);
    insist(rewrite_fault(&sample));
    report_all(&sample.outcome, size % 31);
    sample_close(&sample);
}
