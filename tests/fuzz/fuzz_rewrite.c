/* A libFuzzer target, from bytes to rewritten text and every report of it. See `make fuzz`. */
#include "../support.h"
#include "report/report.h"

#include <stdio.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void insist(const char *fault)
{
    if (fault != NULL) {
        fprintf(stderr, "%s\n", fault);
        abort();
    }
}

static void report_all(const Outcome *outcome, size_t format)
{
    Output output = {.is_terminal = true};
    Report report = {&outcome->findings, &outcome->diagnostics, &outcome->explanations, true};
    report_findings(&output, &outcome->findings, true);
    report_diagnostics(&output, &outcome->diagnostics, true, true);
    (format == 0 ? report_json : format == 1 ? report_sarif : report_github)(&output, &report);
    array_each (at, &outcome->rewrites) {
        const Rewrite *rewrite = &outcome->rewrites.items[at];
        report_diff(&output, rewrite->file->source, rewrite->after, &rewrite->edits);
    }
    insist(output.text.count > 0 && memchr(output.text.items, '\033', output.text.count) != NULL
               ? "an escape reaches the terminal"
               : NULL);
    array_free(&output.text);
}

/* The length picks the options, so that any FreeST file is a seed as it stands. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const Goal GOALS[] = {GOAL_REWRITES, GOAL_REWRITES,    GOAL_REWRITES,   GOAL_REWRITES,
                                 GOAL_REWRITES, GOAL_EXPLANATION, GOAL_CONSTRAINTS};
    Goal goal = GOALS[size % COUNT_OF(GOALS)];
    size_t mode = goal == GOAL_EXPLANATION ? 0 : size % 3;
    Sample sample;
    sample_open(&sample, (const char *)data, size, (Dialect)(size % (DIALECT_COUNT + 1)),
                (Policy)(size % 5 % POLICY_COUNT));
    insist(tree_fault(&file_best_module(&sample.project, sample.file)->tree));
    sample_analyse(&sample, goal, mode != 1, mode != 0);
    insist(rewrite_fault(&sample));
    report_all(&sample.outcome, size % 11 % 3);
    sample_close(&sample);
    return 0;
}
