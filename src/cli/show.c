#include "cli/show.h"

#include "cli/rooting.h"
#include "git/locate.h"

typedef struct {
    uint32_t fixed, fixable, unfixable;
} Counts;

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
            continue;
        }
        counts.fixable += finding_is_fixable(finding);
        counts.unfixable += !finding_is_fixable(finding);
        outcome->findings.list.items[kept++] = *finding;
    }
    outcome->findings.list.count = kept;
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

static void add_count(Buffer *out, const char *before, uint32_t count, const char *noun)
{
    buffer_format(out, "%s%u %s%s", before, count, noun, count == 1 ? "" : "s");
}

static uint32_t add_files_read(Buffer *out, const Outcome *outcome)
{
    uint32_t total = 0;
    uint32_t count = 0;
    for (Dialect dialect = DIALECT_COUNT; dialect-- > 0;) {
        const char *name = RELEASES[dialect].name;
        count += outcome->files_read_as[dialect];
        if (count > 0 && (dialect == 0 || strcmp(RELEASES[dialect - 1].name, name) != 0)) {
            add_count(out, total == 0 ? "Read " : ", ", count, "file");
            buffer_format(out, " as FreeST %s", name);
            total += count;
            count = 0;
        }
    }
    if (total > 0 && outcome->files_consulted > 0) {
        add_count(out, " and consulted ", outcome->files_consulted, "other");
    }
    buffer_add(out, total > 0 ? ". " : "");
    return total;
}

static void show_summary(Run *run, Counts counts)
{
    Buffer *out = &run->console.err.output.text;
    uint32_t files = add_files_read(out, &run->outcome);
    uint32_t left = counts.fixable + counts.unfixable;
    if (files == 0 && run->diagnostics.errors == 0 && run_has(run, OPTION_STAGED)) {
        return; /* a hook has nothing to say about a commit without FreeST */
    }
    if (counts.fixed > 0) {
        add_count(out, run->written ? "Wrote " : "The patch writes ", counts.fixed, "kind");
        add_count(out, " in ", run->outcome.rewrites.count, "file");
        buffer_add(out, ". ");
    }
    if (left > 0) {
        add_count(out, "", left, "finding");
        buffer_format(out,
                      counts.fixable > 0 && !run_has(run, OPTION_WRITE) ? "; --write fixes %u. "
                                                                        : " left. ",
                      counts.fixable);
    }
    if (run->diagnostics.errors > 0) {
        add_count(out, "", run->diagnostics.errors, "error");
        buffer_add(out, ". ");
    } else if (counts.fixed + left == 0) {
        buffer_add(out, files > 0 ? "Nothing to change. " : "No files to check. ");
    }
    array_last(out) = '\n';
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
        show_summary(run, counts);
    }
    bool remain = outcome->findings.list.count > 0 || (counts.fixed > 0 && !run->written);
    return run->diagnostics.errors > 0 ? EXIT_ERROR : remain ? EXIT_FINDINGS : EXIT_CLEAN;
}
