#include "analysis/releases.h"

#include "analysis/comparison.h"
#include "analysis/listing.h"
#include "analysis/sifting.h"

/* Whether a program compiles as it stands, with no more than so many doubts. */
static bool is_accepted(Analysis *analysis, const Program *program, uint32_t doubts)
{
    Trial *trial = trial_run(analysis, program, 1, true);
    bool accepted = trial->verdict == PASSED && trial->opinions.items[0].doubts <= doubts;
    trial_free(trial);
    return accepted;
}

bool trial_is_conclusive(const Trial *trial)
{
    bool conclusive = trial->verdict == PASSED;
    array_each (at, &trial->opinions) {
        conclusive &= trial_settles(trial, at);
    }
    return conclusive;
}

static bool is_better(const Trial *trial, const Trial *other)
{
    return trial->verdict != other->verdict ? trial->verdict > other->verdict
           : trial->verdict == PASSED
               ? trial->opinions.items[0].doubts < other->opinions.items[0].doubts
               : trial->diagnostics.errors - trial->import_errors <
                     other->diagnostics.errors - other->import_errors;
}

/* If the first release that reads it finds a fault with its kinds, the fault stands, unless another
 * accepts the program just as it is. */
Trial *program_try(Analysis *analysis, Program *program)
{
    Trial *best = trial_run(analysis, program, 1, false);
    for (Dialects others = trial_others(best, 0); others != 0 && !trial_is_conclusive(best);) {
        Program next = program_in(program->main, others);
        bool as_written = best->verdict == FAILED_TO_KIND;
        Trial *trial = trial_run(analysis, &next, 1, as_written);
        others = trial_others(trial, 0);
        if (as_written && trial->verdict == PASSED &&
            trial->opinions.items[0].doubts <= best->opinions.items[0].doubts) {
            trial_decide(analysis, trial, false);
        } else if (as_written) {
            trial_free(trial);
            continue;
        }
        bool better = is_better(trial, best);
        trial_free(better ? best : trial);
        best = better ? trial : best;
        *program = better ? next : *program;
    }
    return best;
}

/* Marks each file with an omitted kind that cannot be *T. This spares most programs a reading in
 * the releases that infer nothing. */
static void find_need_of_inference(Analysis *analysis, const Constraints *system)
{
    array_each (at, &system->list) {
        const Constraint *constraint = &system->list.items[at];
        bool is_part = constraint->cause == CAUSE_SEQUENCE || constraint->cause == CAUSE_BRANCH;
        bool is_linear_body =
            (constraint->cause == CAUSE_DEFINITION || constraint->cause == CAUSE_FIELD) &&
            constraint->lower == TERM_LINEAR;
        if (!is_part && !is_linear_body) {
            continue;
        }
        Term term = is_part ? constraint->lower : constraint->upper;
        const Site *site =
            system->terms.items[term].form == FORM_VARIABLE ? term_site(system, term) : NULL;
        if (site != NULL && site->state != SITE_WRITTEN && site->outline->release->model != NULL &&
            (is_part ? site_is_binder(site) : site_names_a_type(site))) {
            state_of(analysis, analysis->by_rank.items[site->outline->source->rank - 1])
                ->needs_inference = true;
        }
    }
}

static bool needs_inference(const Analysis *analysis, const File *file, const void *context)
{
    (void)context;
    return state_of(analysis, file)->needs_inference;
}

static bool is_worth_asking(Analysis *analysis, Listing *listing, Program program, Dialect dialect)
{
    return dialects_have(program.others, dialect) &&
           (RELEASES[dialect].model != NULL ||
            listing_search(analysis, listing, program, needs_inference, NULL) == NULL);
}

static bool has_edits(const Trial *trial)
{
    array_each (unknown, &trial->system.unknowns) {
        if (trial->permissions[unknown].reports && decision_changes(&trial->decision, unknown)) {
            return true;
        }
    }
    return false;
}

/* Whether an older release, left to itself, would come to the same edits. */
static bool agrees(Analysis *analysis, const Trial *newest, Trial *older)
{
    trial_decide(analysis, older, false);
    bool same = older->verdict == PASSED && older->readings.count == newest->readings.count;
    for (uint32_t at = 0; same && at < newest->readings.count; at++) {
        same = edits_agree(newest, older, at);
    }
    return same;
}

/* So that a large file is not held three times over. */
static void forget_readings(const Trial *trial, const Programs *chosen, Dialect dialect)
{
    array_each (at, chosen) {
        if (chosen->items[at].dialect == dialect) {
            return;
        }
    }
    array_each (at, &trial->readings) {
        Module **module = &trial->readings.items[at].file->modules[dialect];
        module_free(*module);
        *module = NULL;
    }
}

/* Adds to `accepted` the readings in `dialect` of the programs that may have one, and compile in
 * it. Returns whether the first trial is sure to suit them. It never is for part of its edits. */
static bool consult(Analysis *analysis, Programs *chosen, const Trial *first, Dialect dialect,
                    Programs *accepted)
{
    Programs candidates = {0};
    Indices origins = {0};
    Listing listing = {0};
    array_each (at, chosen) {
        Program *program = &chosen->items[at];
        if (is_worth_asking(analysis, &listing, *program, dialect)) {
            program->others &= ~dialects_only(dialect);
            array_push(&candidates, (Program){program->main, dialect, program->others});
            array_push(&origins, at);
        }
    }
    array_free(&listing.files);
    if (candidates.count == 0) {
        return true;
    }
    Trial *trial = trial_run(analysis, candidates.items, candidates.count, true);
    bool all = trial->verdict == PASSED &&
               !(chosen->count == 1 && needs_more_than_it_infers(trial, first));
    Sifted *sifted = programs_sift(analysis, &candidates, trial, true);
    bool suits = all && candidates.count == chosen->count && analysis->request->fixes_for == NULL &&
                 agrees(analysis, first, trial);
    uint32_t before = accepted->count;
    array_each (at, &candidates) {
        uint32_t doubts = first->opinions.items[origins.items[at]].doubts;
        chosen->items[origins.items[at]].others =
            trial->opinions.items[at].differing | trial->opinions.items[at].laxer;
        if ((all || candidates.count > 1) &&
            (sifted[at].is_known ? sifted[at].verdict == PASSED && sifted[at].doubts <= doubts
                                 : is_accepted(analysis, &candidates.items[at], doubts))) {
            array_push(accepted, candidates.items[at]);
        }
    }
    if (!analysis->request->keeps_trees) {
        forget_readings(trial, chosen, dialect);
    }
    trial_free(trial);
    free(sifted);
    array_free(&candidates);
    array_free(&origins);
    return suits || accepted->count == before;
}

/* A release that would accept a program only thanks to the edits has no claim on it beside one
 * that accepts it already. The first `chosen` programs give way to their readings among the rest,
 * which come newest first. Returns whether any has. */
static bool prefer_accepting_releases(Analysis *analysis, Programs *programs, uint32_t chosen)
{
    bool any = false;
    for (uint32_t at = 0; at < chosen; at++) {
        Program *program = &programs->items[at];
        uint32_t older = chosen;
        while (older < programs->count && programs->items[older].main != program->main) {
            older++;
        }
        if (older < programs->count && !is_accepted(analysis, program, UINT32_MAX)) {
            *program = programs->items[older];
            any = true;
        }
    }
    return any;
}

Trial *releases_consult(Analysis *analysis, Programs *programs, Trial *trial)
{
    Goal goal = analysis->request->goal;
    if (trial->verdict != PASSED || goal == GOAL_CONSTRAINTS ||
        (goal != GOAL_EXPLANATION && !has_edits(trial))) {
        return trial;
    }
    uint32_t chosen = programs->count;
    Dialects others = 0;
    array_each (at, programs) {
        others |= programs->items[at].others = trial_others(trial, at);
    }
    if (others == 0) {
        return trial;
    }
    find_need_of_inference(analysis, &trial->system);
    Programs older = {0};
    bool suits = true;
    for (Dialect dialect = DIALECT_COUNT; dialect-- > 0;) {
        suits &= consult(analysis, programs, trial, dialect, &older);
    }
    for (uint32_t at = 0; !suits && at < older.count; at++) {
        array_push(programs, older.items[at]);
    }
    array_free(&older);
    if (suits) {
        return trial;
    }
    Trial *joint = trial_run(analysis, programs->items, programs->count, false);
    if (joint->verdict == PASSED) {
        note_compromises(&analysis->outcome->diagnostics, trial, joint);
    }
    trial_free(trial);
    if (joint->verdict != PASSED && prefer_accepting_releases(analysis, programs, chosen)) {
        trial_free(joint);
        programs->count = chosen;
        return releases_consult(analysis, programs,
                                trial_run(analysis, programs->items, chosen, false));
    }
    return joint;
}

Programs releases_accepting(Analysis *analysis, const Programs *first_readings)
{
    Programs programs = {0};
    array_each (at, first_readings) {
        Program first = first_readings->items[at];
        Dialects allowed =
            first.main->settings->dialects & dialects_of(DIALECT_LANGUAGES[first.dialect]);
        Trial *trial = trial_run(analysis, &first, 1, true);
        for (Dialect dialect = DIALECT_COUNT; dialect-- > 0;) {
            Program program = {first.main, dialect, 0};
            if (dialect == first.dialect ||
                (dialects_have(allowed, dialect) &&
                 is_accepted(analysis, &program, trial->opinions.items[0].doubts))) {
                array_push(&programs, program);
            }
        }
        trial_free(trial);
    }
    programs_group(analysis, &programs);
    return programs;
}
