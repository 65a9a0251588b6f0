#include "cli/summary.h"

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

static void add_findings(Buffer *out, const Run *run, Counts counts)
{
    bool removes = counts.removed == counts.fixed;
    if (counts.fixed > 0) {
        add_count(out,
                  run->written ? (removes ? "Removed " : "Wrote ")
                               : (removes ? "The patch removes " : "The patch writes "),
                  counts.fixed, "kind");
        add_count(out, " in ", run->outcome.rewrites.count, "file");
        buffer_add(out, ". ");
    }
    if (counts.left > 0) {
        add_count(out, "", counts.left, "finding");
        buffer_format(out,
                      counts.fixable > 0 && !run_has(run, OPTION_WRITE) ? "; --write fixes %u. "
                                                                        : " left. ",
                      counts.fixable);
    }
    if (counts.unsure > 0) {
        buffer_format(out, "%u %s unsure%s. ", counts.unsure,
                      counts.unsure == 1 ? "fix is" : "fixes are",
                      run_has(run, OPTION_CHECK_WITH) ? "" : "; --check-with asks your compiler");
    }
    if (run->outcome.findings.left_alone > 0) {
        add_count(out, "Left ", run->outcome.findings.left_alone, "site");
        buffer_add(out, " alone. ");
    }
}

static uint32_t count_files_with_errors(const Diagnostics *sorted)
{
    uint32_t count = 0;
    const char *last = "";
    array_each (at, &sorted->list) {
        const Diagnostic *error = &sorted->list.items[at];
        if (error->severity == SEVERITY_ERROR && error->path != NULL) {
            count += strcmp(error->path, last) != 0;
            last = error->path;
        }
    }
    return count;
}

static void add_failures(Buffer *out, const Outcome *outcome, const Diagnostics *diagnostics)
{
    if (outcome->files_skipped > 0) {
        add_count(out, "Skipped ", outcome->files_skipped, "broken file");
        buffer_add(out, ". ");
    }
    if (diagnostics->errors > 0) {
        uint32_t files = count_files_with_errors(diagnostics);
        add_count(out, "", diagnostics->errors, "error");
        if (files > 0) {
            add_count(out, " in ", files, "file");
        }
        buffer_add(out,
                   outcome->files_broken > 0 ? "; --skip-broken goes past broken files. " : ". ");
    }
}

void summary_add(Buffer *out, const Run *run, Counts counts)
{
    uint32_t files = add_files_read(out, &run->outcome);
    uint32_t opening = out->count;
    add_findings(out, run, counts);
    add_failures(out, &run->outcome, &run->diagnostics);
    if (out->count == opening) {
        if (files == 0 && run_has(run, OPTION_STAGED)) {
            return; /* a hook has nothing to say about a commit without FreeST */
        }
        buffer_add(out, files > 0 ? "Nothing to change. " : "No files to check. ");
    }
    if (run->outcome.findings.statistics.of_removal && run->judge.runs > 0) {
        add_count(out, "Ran the compiler ", run->judge.runs, "time");
        buffer_add(out, ". ");
    }
    array_last(out) = '\n';
}
