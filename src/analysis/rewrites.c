#include "analysis/rewrites.h"

#include "analysis/listing.h"
#include "analysis/trial.h"
#include "base/memory.h"

/* A file's own text and readings, set aside while it stands in the project with its new text. */
typedef struct {
    Source *source;
    Module *modules[DIALECT_COUNT];
} Original;

Rewrite rewrite_of(File *file, Edits edits, uint32_t group)
{
    /* A kind signature may stand anywhere, so the order of sites need not be this one. */
    array_sort(&edits, compare_edits);
    Buffer text = {0};
    splice(&text, file->source, &edits);
    Source *after = memory_zeroed(1, sizeof *after);
    *after = (Source){.path = file->source->path,
                      .rooted_path = file->source->rooted_path,
                      .rank = file->source->rank};
    source_take(after, &text);
    return (Rewrite){file, edits, after, group};
}

/* Makes the rewrite for the run of findings at `*next`, which are all in one file. */
static void add_rewrite(Analysis *analysis, File *file, uint32_t *next, uint32_t group)
{
    const Findings *findings = &analysis->outcome->findings;
    Edits edits = {0};
    for (; *next < findings->list.count &&
           finding_source(&findings->list.items[*next]) == file->source;
         ++*next) {
        if (findings->list.items[*next].edit.text != NULL) {
            array_push(&edits, findings->list.items[*next].edit);
        }
    }
    if (edits.count > 0) {
        array_push(&analysis->outcome->rewrites, rewrite_of(file, edits, group));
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

/* Returns whether all was the `same` so far, and each reading of the new text differs from the old
 * in annotations alone. */
static bool swap_back(File *file, const Original *original, bool same, bool erases)
{
    file->source = original->source;
    bool is_speaker = !erases;
    for (Dialect dialect = DIALECT_COUNT; dialect-- > 0;) {
        Module *before = original->modules[dialect];
        Module *after = file->modules[dialect];
        if (after != NULL) {
            same = same && language_of(dialect)->same_but_for_annotations(
                               erases ? after : before, erases ? before : after, is_speaker);
            is_speaker = false;
        }
        module_free(after);
        file->modules[dialect] = before;
    }
    return same;
}

static bool second_run_is_clean(Analysis *analysis, const void *context)
{
    const Programs *programs = context;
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

bool rewrites_pass(Analysis *analysis, const Rewrite *rewrites, uint32_t count, bool erases,
                   RewriteTest *test, const void *context)
{
    Original *originals = memory_zeroed(count, sizeof *originals);
    for (uint32_t at = 0; at < count; at++) {
        swap_in(&rewrites[at], &originals[at]);
    }
    bool passed = test(analysis, context);
    for (uint32_t at = 0; at < count; at++) {
        passed = swap_back(rewrites[at].file, &originals[at], passed, erases);
    }
    free(originals);
    return passed;
}

static void mark_rewritten(Analysis *analysis, const Files *files, bool rewritten)
{
    array_each (at, files) {
        state_of(analysis, files->items[at])->rewritten = rewritten;
    }
}

static bool is_rewritten(const Analysis *analysis, const File *file, const void *context)
{
    (void)context;
    return state_of(analysis, file)->rewritten;
}

/* A program that several releases read counts once. */
void list_changed_programs(Analysis *analysis, const Programs *programs, const Files *files,
                           Outcome *outcome, uint32_t group)
{
    array_each (at, programs) {
        state_of(analysis, programs->items[at].main)->is_changed = false;
    }
    mark_rewritten(analysis, files, true);
    Listing listing = {0};
    for (uint32_t at = 0; at < programs->count; at++) {
        Program program = programs->items[at];
        FileState *main = state_of(analysis, program.main);
        if (!main->is_changed &&
            listing_search(analysis, &listing, program, is_rewritten, NULL) != NULL) {
            main->is_changed = true;
            array_push(&outcome->changed_programs,
                       (ChangedProgram){program.main, DIALECT_LANGUAGES[program.dialect], group});
        }
    }
    mark_rewritten(analysis, files, false);
    array_free(&listing.files);
}

void list_rewritten_programs(Analysis *analysis, const Programs *programs, uint32_t first)
{
    Files files = {0};
    for (uint32_t at = first; at < analysis->outcome->rewrites.count; at++) {
        array_push(&files, analysis->outcome->rewrites.items[at].file);
    }
    list_changed_programs(analysis, programs, &files, analysis->outcome, first);
    array_free(&files);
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
    if (rewrites_pass(analysis, outcome->rewrites.items + first, outcome->rewrites.count - first,
                      false, second_run_is_clean, programs)) {
        list_rewritten_programs(analysis, programs, first);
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
