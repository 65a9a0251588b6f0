#include "cli/show.h"

#include "cli/rooting.h"
#include "cli/summary.h"
#include "git/locate.h"

static int compare_to_rewrite(const void *path, const void *rewrite)
{
    return strcmp(path, ((const Rewrite *)rewrite)->after->path);
}

/* Takes out the findings that the patch or the written text deals with, and counts all. */
static Counts settle_findings(Outcome *outcome, bool rewritten)
{
    Counts counts = {0};
    uint32_t kept = 0;
    array_each (at, &outcome->findings.list) {
        const Finding *finding = &outcome->findings.list.items[at];
        if (rewritten && finding_is_fixable(finding) && outcome->rewrites.count > 0 &&
            bsearch(finding_source(finding)->path, outcome->rewrites.items, outcome->rewrites.count,
                    sizeof(Rewrite), compare_to_rewrite) != NULL) {
            counts.fixed++;
            counts.removed += finding->rule == RULE_REDUNDANT;
            continue;
        }
        counts.fixable += finding_is_fixable(finding);
        counts.unsure += finding->is_unsure;
        outcome->findings.list.items[kept++] = *finding;
    }
    outcome->findings.list.count = counts.left = kept;
    return counts;
}

static void show_report(Run *run, Format format)
{
    const Outcome *outcome = &run->outcome;
    bool out_is_taken = run_has(run, OPTION_DIFF) || run_has(run, OPTION_DUMP) ||
                        (run->input != NULL && run_has(run, OPTION_WRITE));
    Output *output = out_is_taken ? &run->console.err.output : &run->console.out.output;
    Report report = {&outcome->findings, &run->diagnostics,
                     run_has(run, OPTION_EXPLAIN) ? &outcome->explanations : NULL,
                     run_has(run, OPTION_STATISTICS)};
    if (format == FORMAT_JSON) {
        report_json(output, &report);
    } else if (report.explanations != NULL) {
        report_diagnostics(output, report.explanations, false, true);
    } else if (format == FORMAT_SARIF) {
        report_sarif(output, &report);
    } else if (report.with_statistics) {
        report_statistics(output, &outcome->findings.statistics);
    } else if (format == FORMAT_GITHUB) {
        report_github(output, &report);
    } else {
        report_findings(output, &outcome->findings, format == FORMAT_TEXT);
    }
}

int show_results(Run *run)
{
    Outcome *outcome = &run->outcome;
    Format format = (Format)run->options.choices[OPTION_FORMAT];
    bool quiet = run_has(run, OPTION_QUIET);
    console_flush(&run->console);
    bool roots = run_has(run, OPTION_DIFF) || format == FORMAT_SARIF || format == FORMAT_GITHUB;
    if (roots && run->workspace.git.working_folder != NULL) {
        const char *root = git_root_of(&run->workspace.git, run->workspace.git.working_folder);
        find_rooted_paths(&run->project, outcome, run_has(run, OPTION_DIFF), &run->diagnostics,
                          root != NULL ? root : run->workspace.git.working_folder);
    }
    for (uint32_t at = 0; run_has(run, OPTION_DIFF) && at < outcome->rewrites.count; at++) {
        const Rewrite *rewrite = &outcome->rewrites.items[at];
        report_diff(&run->console.out.output, rewrite->file->source, rewrite->after,
                    &rewrite->edits);
    }
    output_lines(&run->console.out.output, &outcome->constraints);

    Counts counts = settle_findings(outcome, run->written || run_has(run, OPTION_DIFF));
    diagnostics_sort(&run->diagnostics);
    show_report(run, format);
    console_flush(&run->console);
    report_diagnostics(&run->console.err.output, &run->diagnostics, format == FORMAT_TEXT, !quiet);
    if (!quiet && run->analysed && !run_has(run, OPTION_EXPLAIN) && !run_has(run, OPTION_DUMP)) {
        summary_add(&run->console.err.output.text, run, counts);
    }
    bool remain = counts.left > 0 || (counts.fixed > 0 && !run->written);
    bool fails = remain && !run_has(run, OPTION_EXIT_ZERO);
    return run->diagnostics.errors > 0 ? EXIT_ERROR : fails ? EXIT_FINDINGS : EXIT_CLEAN;
}
