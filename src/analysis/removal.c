#include "analysis/removal.h"

#include "analysis/permissions.h"
#include "analysis/releases.h"
#include "analysis/rewrites.h"
#include "analysis/write_back.h"
#include "base/memory.h"

#include <assert.h>

enum {
    ATTEMPTS = 3 /* at a search that settles */
};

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
    Buffer stages, is_chosen; /* by erasure */
    Buffer was_chosen;        /* by erasure: before this round */
    Names refused;            /* values of `is_chosen` whose witnesses failed in this round */
    bool has_asked;           /* whether the compiler takes the programs as they stand */
} Removal;

/* When an erasure is tried, in each round. */
typedef enum {
    NEVER,
    FIRST,
    WITH_KINDS,
    WITH_QUANTIFIERS
} Stage;

/* What a choice must pass. Each includes those before it. A witness is a use of its name, and so
 * may help the compiler to a kind that the program alone would not get. */
typedef enum {
    WRITING_BACK,
    WITNESSES,
    PLAIN_TOO
} Test;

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
        array_push(&it->stages, own.items[at].covers > 0 ? WITH_QUANTIFIERS : NEVER);
    }
    array_free(&own);
    subject.end = it->erasures.count;
    array_extend(&it->was_chosen, subject.end);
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
                it->stages.items[subject.holders.items[at] - 1] = reports ? WITH_KINDS : NEVER;
            }
        }
    }
    array_push(&it->subjects, subject);
}

static bool is_new(const Removal *it, uint32_t erasure)
{
    return it->is_chosen.items[erasure] && !it->was_chosen.items[erasure];
}

/* A quantifier is open in the round in which the last of its kinds goes. */
static Indices open_erasures(const Removal *it, Stage stage)
{
    Indices open = {0};
    array_each (at, &it->erasures) {
        uint32_t covers = it->erasures.items[at].covers;
        if (!it->is_chosen.items[at] && it->stages.items[at] == (char)stage &&
            memchr(it->is_chosen.items + at - covers, 0, covers) == NULL &&
            (covers == 0 || memchr(it->was_chosen.items + at - covers, 0, covers) != NULL)) {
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

static Edits edits_of(const Removal *it, const Subject *subject, const Buffer *chosen)
{
    Edits edits = {0};
    for (uint32_t at = subject->first; at < subject->end; at++) {
        if (chosen->items[at]) {
            assert(it->erasures.items[at].covers <= edits.count);
            edits.count -= it->erasures.items[at].covers;
            array_push(&edits, edit_of(it->erasures.items[at]));
        }
    }
    return edits;
}

/* That a program still compiles is too little, as a library could turn narrower unseen. The
 * witnesses are of the text as it was before this round. */
static Edit witnesses_of(const Removal *it, const Subject *subject, Arena *arena)
{
    const Outline *outline = &subject->module->outline;
    const Tree *tree = &subject->module->tree;
    bool *has_lost = memory_zeroed(outline->declarations.count, sizeof *has_lost);
    array_each (at, &subject->holders) {
        uint32_t holder = subject->holders.items[at];
        has_lost[outline->sites.items[at].declaration] |= holder != 0 && is_new(it, holder - 1);
    }
    const char **respelt = memory_zeroed(tree->tokens.count, sizeof *respelt);
    Edits earlier = edits_of(it, subject, &it->was_chosen);
    TokenId token = 0;
    array_each (at, &earlier) {
        Edit edit = earlier.items[at];
        for (; token < tree->tokens.count && token_span(tree, token).start < edit.end; token++) {
            if (token_span(tree, token).start >= edit.start) {
                respelt[token] = edit.text;
                edit.text = "";
            }
        }
    }
    Buffer text = {0};
    language_of(tree->dialect)->add_witnesses(&text, subject->module, (Losses){has_lost, respelt});
    Edit edit = {outline->source->length, outline->source->length, NULL, text.count};
    edit.text = buffer_finish(&text, arena);
    array_free(&earlier);
    free(respelt);
    free(has_lost);
    return edit;
}

static void add_rewrites(const Removal *it, Outcome *outcome, bool with_witnesses)
{
    uint32_t group = outcome->rewrites.count;
    array_each (at, &it->subjects) {
        const Subject *subject = &it->subjects.items[at];
        Edits edits = edits_of(it, subject, &it->is_chosen);
        if (edits.count == 0) {
            continue;
        }
        if (with_witnesses) {
            array_push(&edits, witnesses_of(it, subject, &outcome->findings.arena));
        }
        array_push(&outcome->rewrites, rewrite_of(subject->file, edits, group));
    }
}

/* The search */

/* Only the programs that have one of some erasures are judged. They are in order. */
static bool compiler_approves(const Removal *it, const uint32_t *erasures, uint32_t count,
                              bool with_witnesses, Diagnostics *refusal)
{
    Analysis *analysis = it->analysis;
    Files files = {0};
    for (uint32_t at = 0, next = 0; at < it->subjects.count; at++) {
        for (; next < count && erasures[next] < it->subjects.items[at].end; next++) {
            array_push(&files, it->subjects.items[at].file);
        }
    }
    Outcome tried = {0};
    add_rewrites(it, &tried, with_witnesses);
    list_changed_programs(analysis, &it->programs, &files, &tried, 0);
    bool approves = analysis->request->approves(analysis->request->context, analysis->project,
                                                &tried, refusal ? refusal : &tried.diagnostics);
    outcome_free(&tried);
    array_free(&files);
    return approves;
}

/* `erasures` are those that were chosen last. */
static bool choice_passes(Removal *it, const uint32_t *erasures, uint32_t count, Test test)
{
    if (test >= WITNESSES &&
        names_find(&it->refused, it->is_chosen.items, it->is_chosen.count, &(Name){0})) {
        return false;
    }
    Outcome tried = {0};
    add_rewrites(it, &tried, false);
    bool passes = kinds_come_back(it->analysis, &it->programs, it->before, &tried);
    outcome_free(&tried);
    if (passes && test >= WITNESSES && !compiler_approves(it, erasures, count, true, NULL)) {
        names_add(&it->refused, it->is_chosen.items, it->is_chosen.count);
        return false;
    }
    return passes && (test < PLAIN_TOO || compiler_approves(it, erasures, count, false, NULL));
}

static void choose(Removal *it, const uint32_t *erasures, uint32_t count, bool is_chosen)
{
    for (uint32_t at = 0; at < count; at++) {
        it->is_chosen.items[erasures[at]] = (char)is_chosen;
    }
}

/* Chooses as many as it can, by halves, so that k needed kinds among n cost about k log n tries. */
static void sift(Removal *it, const uint32_t *erasures, uint32_t count, Test test)
{
    choose(it, erasures, count, true);
    if (count > 0 && !choice_passes(it, erasures, count, test)) {
        choose(it, erasures, count, false);
        sift(it, erasures, count / 2, test);
        sift(it, erasures + count / 2, count > 1 ? count - count / 2 : 0, test);
    }
}

static Indices find_candidates(Removal *it, Stage stage)
{
    Indices open = open_erasures(it, stage);
    sift(it, open.items, open.count, WRITING_BACK);
    uint32_t kept = 0;
    array_each (at, &open) {
        open.items[kept] = open.items[at];
        kept += it->is_chosen.items[open.items[at]] != 0;
    }
    open.count = kept;
    choose(it, open.items, open.count, false);
    if (it->infers && !it->has_asked && open.count > 0) {
        it->has_asked = true;
        if (!compiler_approves(it, open.items, open.count, false,
                               &it->analysis->outcome->diagnostics)) {
            open.count = 0;
            memset(it->stages.items, NEVER, it->stages.count);
        }
    }
    return open;
}

/* Whether the compiler takes all that this round has chosen. */
static bool round_compiles(const Removal *it, bool with_witnesses)
{
    Indices chosen = {0};
    array_each (at, &it->erasures) {
        if (is_new(it, at)) {
            array_push(&chosen, at);
        }
    }
    bool compiles = !it->infers || chosen.count == 0 ||
                    compiler_approves(it, chosen.items, chosen.count, with_witnesses, NULL);
    array_free(&chosen);
    return compiles;
}

/* Does what a run would do on the text so far, and says whether it chose any. A program seldom
 * needs its witnesses, so it is tried without them at each step only if it fails at the end. */
static bool run_round(Removal *it)
{
    size_t size = it->erasures.count;
    memcpy(it->was_chosen.items, it->is_chosen.items, size);
    for (Test test = it->infers ? WITNESSES : WRITING_BACK;; test = PLAIN_TOO) {
        for (Stage stage = FIRST; stage <= WITH_QUANTIFIERS; stage++) {
            Indices candidates = find_candidates(it, stage);
            sift(it, candidates.items, candidates.count, test);
            array_free(&candidates);
        }
        if (test == PLAIN_TOO || round_compiles(it, false)) {
            break;
        }
        memcpy(it->is_chosen.items, it->was_chosen.items, size);
    }
    names_free(&it->refused);
    it->refused = (Names){0};
    return memcmp(it->was_chosen.items, it->is_chosen.items, size) != 0;
}

/* A compiler may need a kind only until another has gone, so the rounds go on until one finds
 * nothing. A later one may upset the witnesses of an earlier: then nothing is chosen, and what the
 * later ones chose is marked to go first next time. */
static bool search(Removal *it)
{
    bool is_one_round = true;
    for (bool is_first = true; run_round(it); is_first = false) {
        is_one_round = is_first;
        array_each (at, &it->erasures) {
            if (!is_first && is_new(it, at) && it->stages.items[at] == WITH_KINDS) {
                it->stages.items[at] = FIRST;
            }
        }
    }
    memset(it->was_chosen.items, 0, it->was_chosen.count);
    if (is_one_round || round_compiles(it, true)) {
        return true;
    }
    memset(it->is_chosen.items, 0, it->is_chosen.count);
    return false;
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
        uint32_t holder = subject->holders.items[at];
        if (holder == 0 || !it->is_chosen.items[holder - 1]) {
            continue;
        }
        Erasure *erasure = &it->erasures.items[goes_with[holder - 1 - subject->first]];
        array_push(&findings->list,
                   finding_of_redundant(site, erasure->text != NULL ? edit_of(*erasure) : (Edit){0},
                                        &findings->arena));
        findings->statistics.redundant[site->category]++;
        erasure->text = NULL;
    }
    free(goes_with);
}

static void conclude(Removal *it, bool is_settled)
{
    Analysis *analysis = it->analysis;
    Outcome *outcome = analysis->outcome;
    uint32_t first = outcome->rewrites.count;
    outcome->findings.statistics.of_removal = true;
    if (analysis->request->goal == GOAL_REWRITES) {
        add_rewrites(it, outcome, false);
        list_rewritten_programs(analysis, &it->programs, first);
    }
    array_each (at, &it->subjects) {
        const Subject *subject = &it->subjects.items[at];
        add_findings(it, subject);
        if (!is_settled && subject->end > subject->first) {
            array_each (site, &subject->holders) {
                outcome->findings.left_alone += subject->holders.items[site] != 0;
            }
            diagnose_path(&outcome->diagnostics, SEVERITY_NOTE, subject->file->source->path,
                          "this file is left alone, because removing some of its kinds changes "
                          "what the compiler infers for others; --only can try fewer");
        }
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
    bool is_settled = it.erasures.count == 0;
    for (int attempt = 0; attempt < ATTEMPTS && !is_settled; attempt++) {
        is_settled = search(&it);
    }
    conclude(&it, is_settled);
    array_each (at, &it.subjects) {
        array_free(&it.subjects.items[at].holders);
    }
    array_free(&it.subjects);
    array_free(&it.erasures);
    array_free(&it.stages);
    array_free(&it.was_chosen);
    array_free(&it.is_chosen);
    array_free(&it.programs);
    trial_free(it.before);
    analysis->request = own;
}
