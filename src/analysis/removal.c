#include "analysis/removal.h"

#include "analysis/permissions.h"
#include "analysis/releases.h"
#include "analysis/rewrites.h"
#include "analysis/write_back.h"
#include "base/memory.h"

#include <assert.h>

/* A file that may lose kinds. */
typedef struct {
    File *file;
    const Module *module;
    uint32_t first, end; /* its erasures */
    Indices holders;     /* by site: the erasure that its kind goes with, plus one; or 0 */
} Subject;

typedef struct {
    Analysis *analysis;
    Programs programs; /* each in every release that accepts it */
    Trial *before;
    bool infers, defaults; /* some of those releases do the one, or take omitted kinds for *T */
    Array(Subject) subjects;
    Erasures erasures;
    Buffer is_allowed, is_chosen; /* by erasure */
    Names refused;                /* each value of `is_chosen` that the compiler has refused */
} Removal;

/* What could go */

static uint32_t erasure_at(const Removal *it, const Subject *subject, uint32_t offset)
{
    const Erasure *all = it->erasures.items;
    uint32_t low = subject->first;
    for (uint32_t high = subject->end; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        bool is_before = all[middle].end <= offset;
        *(is_before ? &low : &high) = middle + is_before;
    }
    return low < subject->end && all[low].covers == 0 && all[low].start <= offset ? low + 1 : 0;
}

/* An annotation goes only whole, so the run must be asked about each site that shares it. */
static void add_subject(Removal *it, Reading reading)
{
    const Module *module = reading.member->module;
    Findings *findings = &it->analysis->outcome->findings;
    Subject subject = {reading.file, module, .first = it->erasures.count};
    Erasures own = {0};
    language_of(module->tree.dialect)->find_erasures(&own, &module->tree, &findings->arena);
    array_each (at, &own) {
        array_push(&it->erasures, own.items[at]);
    }
    array_free(&own);
    subject.end = it->erasures.count;
    array_extend(&it->is_allowed, subject.end);
    array_extend(&it->is_chosen, subject.end);
    array_each (at, &module->outline.sites) {
        const Site *site = &module->outline.sites.items[at];
        array_push(&subject.holders,
                   site->state == SITE_WRITTEN ? erasure_at(it, &subject, site->at) : 0);
    }
    for (int reports = 1; reports >= 0; reports--) {
        array_each (at, &subject.holders) {
            if (subject.holders.items[at] != 0 &&
                it->before->permissions[reading.member->first_unknown + at].reports == reports) {
                it->is_allowed.items[subject.holders.items[at] - 1] = (char)reports;
            }
        }
    }
    array_push(&it->subjects, subject);
}

static bool has_gone(const Removal *it, const Subject *subject, uint32_t site)
{
    return subject->holders.items[site] != 0 &&
           it->is_chosen.items[subject->holders.items[site] - 1];
}

/* The kinds that are not chosen yet, or else the quantifiers whose kinds all are. */
static Indices open_erasures(const Removal *it, bool quantifiers)
{
    Indices open = {0};
    array_each (at, &it->erasures) {
        uint32_t covers = it->erasures.items[at].covers;
        if (!it->is_chosen.items[at] &&
            (quantifiers
                 ? covers > 0 && memchr(it->is_chosen.items + at - covers, 0, covers) == NULL
                 : it->is_allowed.items[at])) {
            array_push(&open, at);
        }
    }
    return open;
}

/* The new texts */

static Edit edit_of(Erasure erasure)
{
    return (Edit){erasure.start, erasure.end, erasure.text, (uint32_t)strlen(erasure.text)};
}

static void add_rewrites(const Removal *it, Outcome *outcome)
{
    uint32_t group = outcome->rewrites.count;
    array_each (index, &it->subjects) {
        const Subject *subject = &it->subjects.items[index];
        Edits edits = {0};
        for (uint32_t at = subject->first; at < subject->end; at++) {
            if (it->is_chosen.items[at]) {
                assert(it->erasures.items[at].covers <= edits.count);
                edits.count -= it->erasures.items[at].covers;
                array_push(&edits, edit_of(it->erasures.items[at]));
            }
        }
        if (edits.count > 0) {
            array_push(&outcome->rewrites, rewrite_of(subject->file, edits, group));
        }
    }
}

/* That a program still compiles is too little, as a library could turn narrower unseen. */
static void add_witnesses(const Removal *it, const Subject *subject, Rewrite *rewrite, Arena *arena)
{
    const Outline *outline = &subject->module->outline;
    bool *has_lost = memory_zeroed(outline->declarations.count, sizeof *has_lost);
    array_each (at, &outline->sites) {
        has_lost[outline->sites.items[at].declaration] |= has_gone(it, subject, at);
    }
    Buffer text = {0};
    language_of(subject->module->tree.dialect)->add_witnesses(&text, subject->module, has_lost);
    Edit edit = {outline->source->length, outline->source->length, NULL, text.count};
    edit.text = buffer_finish(&text, arena);
    array_push(&rewrite->edits, edit);
    free(has_lost);
}

/* The search */

/* Only the programs that have one of some erasures are judged. They are in order. */
static bool compiler_approves(const Removal *it, Outcome *tried, const uint32_t *erasures,
                              uint32_t count, Diagnostics *refusal)
{
    Analysis *analysis = it->analysis;
    Files files = {0};
    for (uint32_t at = 0, rewrite = 0, next = 0; at < it->subjects.count; at++) {
        const Subject *subject = &it->subjects.items[at];
        if (rewrite < tried->rewrites.count &&
            tried->rewrites.items[rewrite].file == subject->file) {
            add_witnesses(it, subject, &tried->rewrites.items[rewrite++], &tried->findings.arena);
        }
        for (; next < count && erasures[next] < subject->end; next++) {
            array_push(&files, subject->file);
        }
    }
    list_changed_programs(analysis, &it->programs, &files, tried, 0);
    array_free(&files);
    return analysis->request->approves(analysis->request->context, analysis->project, tried,
                                       refusal);
}

static void choose(Removal *it, const uint32_t *erasures, uint32_t count, bool is_chosen)
{
    for (uint32_t at = 0; at < count; at++) {
        it->is_chosen.items[erasures[at]] = (char)is_chosen;
    }
}

/* Chooses as many as it can, by halves, so that k needed kinds among n cost about k log n tries. */
static void sift(Removal *it, const uint32_t *erasures, uint32_t count, bool asks_compiler)
{
    if (count == 0) {
        return;
    }
    choose(it, erasures, count, true);
    Outcome tried = {0};
    add_rewrites(it, &tried);
    bool holds = !(asks_compiler && names_find(&it->refused, it->is_chosen.items,
                                               it->is_chosen.count, &(Name){0})) &&
                 kinds_come_back(it->analysis, &it->programs, it->before, &tried);
    if (holds && asks_compiler &&
        !compiler_approves(it, &tried, erasures, count, &tried.diagnostics)) {
        holds = !names_add(&it->refused, it->is_chosen.items, it->is_chosen.count);
    }
    outcome_free(&tried);
    if (!holds) {
        choose(it, erasures, count, false);
        sift(it, erasures, count / 2, asks_compiler);
        sift(it, erasures + count / 2, count > 1 ? count - count / 2 : 0, asks_compiler);
    }
}

static Indices find_candidates(Removal *it, bool quantifiers)
{
    Indices open = open_erasures(it, quantifiers);
    sift(it, open.items, open.count, false);
    uint32_t kept = 0;
    array_each (at, &open) {
        open.items[kept] = open.items[at];
        kept += it->is_chosen.items[open.items[at]] != 0;
    }
    open.count = kept;
    choose(it, open.items, open.count, false);
    return open;
}

/* A compiler may need a kind only until another has gone, so this goes on until a whole round,
 * which is what the next run would do, finds nothing. */
static void search(Removal *it)
{
    Diagnostics *errors = &it->analysis->outcome->diagnostics;
    bool is_first = true;
    for (bool goes_on = true; goes_on;) {
        goes_on = false;
        for (int quantifiers = 0; quantifiers <= 1; quantifiers++) {
            Indices candidates = find_candidates(it, quantifiers);
            if (is_first && it->infers && candidates.count > 0) {
                Outcome as_it_stands = {0};
                bool compiles = compiler_approves(it, &as_it_stands, candidates.items,
                                                  candidates.count, errors);
                candidates.count = compiles ? candidates.count : 0;
                outcome_free(&as_it_stands);
            }
            is_first = false;
            sift(it, candidates.items, candidates.count, it->infers);
            array_each (at, &candidates) {
                goes_on |= it->is_chosen.items[candidates.items[at]] != 0;
            }
            array_free(&candidates);
        }
    }
}

/* The result */

/* The first site of an annotation has its edit, and that of a quantifier takes the place of its
 * binders'. */
static void add_findings(Removal *it, const Subject *subject)
{
    Findings *findings = &it->analysis->outcome->findings;
    uint32_t *goes_with = memory_zeroed(subject->end - subject->first, sizeof *goes_with);
    for (uint32_t at = subject->first; at < subject->end; at++) {
        for (uint32_t back = 0; it->is_chosen.items[at] && back <= it->erasures.items[at].covers;
             back++) {
            goes_with[at - back - subject->first] = at;
        }
    }
    array_each (at, &subject->holders) {
        const Site *site = &subject->module->outline.sites.items[at];
        findings->statistics.written[site->category] += site->state == SITE_WRITTEN;
        if (!has_gone(it, subject, at)) {
            continue;
        }
        Erasure *erasure =
            &it->erasures.items[goes_with[subject->holders.items[at] - 1 - subject->first]];
        array_push(&findings->list,
                   finding_of_redundant(site, erasure->text != NULL ? edit_of(*erasure) : (Edit){0},
                                        &findings->arena));
        findings->statistics.redundant[site->category]++;
        erasure->text = NULL;
    }
    free(goes_with);
}

static void conclude(Removal *it)
{
    Analysis *analysis = it->analysis;
    Outcome *outcome = analysis->outcome;
    uint32_t first = outcome->rewrites.count;
    outcome->findings.statistics.of_removal = true;
    if (analysis->request->goal == GOAL_REWRITES) {
        add_rewrites(it, outcome);
        list_rewritten_programs(analysis, &it->programs, first);
    }
    array_each (at, &it->subjects) {
        const Subject *subject = &it->subjects.items[at];
        add_findings(it, subject);
        if (it->infers && it->defaults && subject->end > subject->first) {
            diagnose_path(&outcome->diagnostics, SEVERITY_NOTE, subject->file->source->path,
                          "releases that infer no kinds accept this program too, so only *T is "
                          "removed; naming yours, with --dialect or freest.dialect, may give more");
        }
    }
}

void removal_find(Analysis *analysis, const Programs *first_readings)
{
    const Request *own = analysis->request;
    Request request = *own;
    request.keeps_trees = true;
    analysis->request = &request;
    Removal it = {.analysis = analysis, .programs = releases_accepting(analysis, first_readings)};
    it.before = trial_run(analysis, it.programs.items, it.programs.count, false);
    array_each (at, &it.programs) {
        *(RELEASES[it.programs.items[at].dialect].model != NULL ? &it.infers : &it.defaults) = true;
    }
    for (uint32_t at = 0; it.before->verdict == PASSED && at < it.before->readings.count; at++) {
        Reading reading = it.before->readings.items[at];
        if (!reading.speaks || !reading.file->asked ||
            file_finds(own, reading.file) != FIND_REDUNDANT) {
            continue;
        }
        if (it.infers && own->approves == NULL) {
            diagnose_path(
                &analysis->outcome->diagnostics, SEVERITY_ERROR, reading.file->source->path,
                "--remove needs --check-with here, since only the compiler knows which "
                "kinds it infers%s",
                it.defaults ? "; if yours infers none, name its release with --dialect" : "");
        } else {
            add_subject(&it, reading);
        }
    }
    search(&it);
    conclude(&it);
    array_each (at, &it.subjects) {
        array_free(&it.subjects.items[at].holders);
    }
    array_free(&it.subjects);
    array_free(&it.erasures);
    array_free(&it.is_allowed);
    array_free(&it.is_chosen);
    array_free(&it.programs);
    names_free(&it.refused);
    trial_free(it.before);
    analysis->request = own;
}
