#include "analysis/sifting.h"

#include "analysis/listing.h"
#include "base/memory.h"

typedef struct {
    Analysis *analysis;
    const Programs *programs;
    bool as_written;
    Sifted *results;
} Sieve;

static Verdict verdict_alone(const Sieve *sieve, File *file, Dialect dialect)
{
    Program program = {.main = file, .dialect = dialect};
    Trial *trial = trial_run(sieve->analysis, &program, 1, sieve->as_written);
    Verdict verdict = trial->verdict;
    trial_free(trial);
    return verdict;
}

/* Leaves in `chosen` the programs that the errors do not point to. An import is at fault if it
 * fails on its own too. A conflict of kinds in a main file may be with another program. */
static void take_out_faulty(const Sieve *sieve, Indices *chosen, const Trial *trial)
{
    ErrorIndex errors = error_index_make(&trial->diagnostics);
    Listing listing = {0};
    Program tried = {0};
    Verdict alone = PASSED;
    uint32_t kept = 0;
    array_each (at, chosen) {
        Program program = sieve->programs->items[chosen->items[at]];
        Sifted *result = &sieve->results[chosen->items[at]];
        if (has_error_in(sieve->analysis, program.main, &errors)) {
            *result = (Sifted){trial->verdict < FAILED_TO_KIND, trial->verdict, 0, false};
            continue;
        }
        File *suspect = listing_search(sieve->analysis, &listing, program, has_error_in, &errors);
        if (suspect != NULL && (suspect != tried.main || program.dialect != tried.dialect)) {
            tried = (Program){.main = suspect, .dialect = program.dialect};
            alone = verdict_alone(sieve, suspect, program.dialect);
        }
        if (suspect != NULL && alone != PASSED) {
            *result = (Sifted){true, alone > trial->verdict ? alone : trial->verdict, 0, false};
        } else {
            chosen->items[kept++] = chosen->items[at];
        }
    }
    chosen->count = kept;
    array_free(&listing.files);
    array_free(&errors);
}

static void sift_part(const Sieve *sieve, const uint32_t *chosen, uint32_t count, Verdict hoped);

/* Where taking out the faulty gets a trial no further than `hoped`, the rest go by halves. */
static void sift(const Sieve *sieve, Indices *chosen, const Trial *trial, Verdict hoped)
{
    if (trial->verdict == PASSED) {
        array_each (at, chosen) {
            sieve->results[chosen->items[at]] =
                (Sifted){true, PASSED, trial->opinions.items[at].doubts, trial_settles(trial, at)};
        }
        return;
    }
    take_out_faulty(sieve, chosen, trial);
    bool gains = chosen->count < trial->opinions.count && trial->verdict >= hoped;
    uint32_t half = gains ? 0 : chosen->count / 2;
    sift_part(sieve, chosen->items, half, trial->verdict + 1);
    sift_part(sieve, chosen->items + half, chosen->count - half, trial->verdict + 1);
}

static void sift_part(const Sieve *sieve, const uint32_t *chosen, uint32_t count, Verdict hoped)
{
    if (count < 2) {
        return;
    }
    Indices part = {0};
    Programs programs = {0};
    for (uint32_t at = 0; at < count; at++) {
        array_push(&part, chosen[at]);
        array_push(&programs, sieve->programs->items[chosen[at]]);
    }
    Trial *trial = trial_run(sieve->analysis, programs.items, count, sieve->as_written);
    sift(sieve, &part, trial, hoped);
    trial_free(trial);
    array_free(&programs);
    array_free(&part);
}

Sifted *programs_sift(Analysis *analysis, const Programs *programs, const Trial *trial,
                      bool as_written)
{
    Sieve sieve = {analysis, programs, as_written, memory_zeroed(programs->count, sizeof(Sifted))};
    Indices all = {0};
    array_each (at, programs) {
        array_push(&all, at);
    }
    if (all.count > 1 || trial->verdict == PASSED) {
        sift(&sieve, &all, trial, FAILED_TO_PARSE);
    } else {
        *sieve.results = (Sifted){.is_known = true, .verdict = trial->verdict};
    }
    array_free(&all);
    return sieve.results;
}
