#include "analysis/rewrites.h"

#include "analysis/listing.h"
#include "analysis/trial.h"
#include "base/memory.h"

/* A file's own text and readings, set aside while it stands in the project with its new text. */
typedef struct {
    Source *source;
    Module *modules[DIALECT_COUNT];
} Original;

/* Makes the rewrite for the run of findings at `*next`, which are all in one file. */
static void add_rewrite(Analysis *analysis, File *file, uint32_t *next, uint32_t group)
{
    const Findings *findings = &analysis->outcome->findings;
    Rewrite rewrite = {.file = file, .group = group};
    for (; *next < findings->list.count &&
           finding_source(&findings->list.items[*next]) == file->source;
         ++*next) {
        if (findings->list.items[*next].edit.text != NULL) {
            array_push(&rewrite.edits, findings->list.items[*next].edit);
        }
    }
    if (rewrite.edits.count > 0) {
        /* A kind signature may stand anywhere, so the order of sites need not be this one. */
        array_sort(&rewrite.edits, compare_edits);
        Buffer text = {0};
        splice(&text, file->source, &rewrite.edits);
        rewrite.after = memory_zeroed(1, sizeof *rewrite.after);
        *rewrite.after = (Source){.path = file->source->path,
                                  .rooted_path = file->source->rooted_path,
                                  .rank = file->source->rank};
        source_take(rewrite.after, &text);
        array_push(&analysis->outcome->rewrites, rewrite);
    }
}

static void swap_in(const Rewrite *rewrite, Original *original)
{
    File *file = rewrite->file;
    original->source = file->source;
    file->source = rewrite->after;
    for (Dialect dialect = 0; dialect < DIALECT_COUNT; dialect++) {
        original->modules[dialect] = file->modules[dialect];
        file->modules[dialect] = NULL;
    }
}

/* Returns whether each reading of the new text differs from the old in annotations alone. */
static bool swap_back(File *file, const Original *original)
{
    bool same = true;
    file->source = original->source;
    bool is_speaker = true;
    for (Dialect dialect = DIALECT_COUNT; dialect-- > 0;) {
        Module *after = file->modules[dialect];
        if (after != NULL) {
            same = same && language_of(dialect)->same_but_for_annotations(
                               original->modules[dialect], after, is_speaker);
            is_speaker = false;
        }
        module_free(after);
        file->modules[dialect] = original->modules[dialect];
    }
    return same;
}

static bool second_run_is_clean(Analysis *analysis, const Programs *programs)
{
    Trial *trial = trial_run(analysis, programs->items, programs->count, false);
    bool clean = trial->verdict == PASSED;
    Findings findings = {0};
    if (clean) {
        findings_collect(&findings, &trial->decision);
    }
    array_each (at, &findings.list) {
        clean = clean && !finding_is_fixable(&findings.list.items[at]);
    }
    findings_free(&findings);
    trial_free(trial);
    return clean;
}

static bool check(Analysis *analysis, const Programs *programs, const Rewrite *rewrites,
                  uint32_t count)
{
    Original *originals = memory_zeroed(count, sizeof *originals);
    for (uint32_t at = 0; at < count; at++) {
        swap_in(&rewrites[at], &originals[at]);
    }
    bool passed = second_run_is_clean(analysis, programs);
    for (uint32_t at = 0; at < count; at++) {
        passed = swap_back(rewrites[at].file, &originals[at]) && passed;
    }
    free(originals);
    return passed;
}

static void mark_rewritten(Analysis *analysis, uint32_t first, bool rewritten)
{
    for (uint32_t at = first; at < analysis->outcome->rewrites.count; at++) {
        state_of(analysis, analysis->outcome->rewrites.items[at].file)->rewritten = rewritten;
    }
}

static bool is_rewritten(const Analysis *analysis, const File *file, const void *context)
{
    (void)context;
    return state_of(analysis, file)->rewritten;
}

/* The rewrites from `first` on are one group. A program that several releases read counts once. */
static void list_changed_programs(Analysis *analysis, const Programs *programs, uint32_t first)
{
    Outcome *outcome = analysis->outcome;
    array_each (at, programs) {
        state_of(analysis, programs->items[at].main)->is_changed = false;
    }
    mark_rewritten(analysis, first, true);
    Listing listing = {0};
    for (uint32_t at = 0; at < programs->count; at++) {
        Program program = programs->items[at];
        FileState *main = state_of(analysis, program.main);
        if (!main->is_changed &&
            listing_search(analysis, &listing, program, is_rewritten, NULL) != NULL) {
            main->is_changed = true;
            array_push(&outcome->changed_programs,
                       (ChangedProgram){program.main, DIALECT_LANGUAGES[program.dialect],
                                        outcome->rewrites.items[first].group});
        }
    }
    mark_rewritten(analysis, first, false);
    array_free(&listing.files);
}

void rewrites_make(Analysis *analysis, const Programs *programs, uint32_t first_finding)
{
    Outcome *outcome = analysis->outcome;
    uint32_t first = outcome->rewrites.count;
    for (uint32_t next = first_finding; next < outcome->findings.list.count;) {
        add_rewrite(
            analysis,
            analysis->by_rank.items[finding_source(&outcome->findings.list.items[next])->rank - 1],
            &next, first);
    }
    if (outcome->rewrites.count == first) {
        return;
    }
    if (check(analysis, programs, outcome->rewrites.items + first,
              outcome->rewrites.count - first)) {
        list_changed_programs(analysis, programs, first);
        return;
    }
    while (outcome->rewrites.count > first) {
        Rewrite *rewrite = &array_pop(&outcome->rewrites);
        diagnose_path(&outcome->diagnostics, SEVERITY_ERROR, rewrite->after->path,
                      "the new text did not pass its check, so the file is left as it is; this is "
                      "a bug in freest-annotate");
        rewrite_free(rewrite);
    }
}
