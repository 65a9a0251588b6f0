#include "analysis/releases.h"

static bool compile_as_written(Analysis *analysis, const Program *programs, uint32_t count)
{
    Trial *trial = trial_run(analysis, programs, count, true);
    bool passed = trial->verdict == PASSED;
    trial_free(trial);
    return passed;
}

static bool is_better(const Trial *trial, const Trial *other)
{
    return trial->verdict != other->verdict ? trial->verdict > other->verdict
                                            : trial->diagnostics.errors < other->diagnostics.errors;
}

/* If the first release that reads it finds a fault with its kinds, the fault stands, unless another
 * accepts the program just as it is. */
Trial *program_try(Analysis *analysis, Program *program)
{
    Trial *best = trial_run(analysis, program, 1, false);
    for (Dialects others = best->others.items[0]; others != 0 && best->verdict != PASSED;) {
        Program next = program_in(program->main, others);
        bool as_written = best->verdict == FAILED_TO_KIND;
        Trial *trial = trial_run(analysis, &next, 1, as_written);
        others = trial->others.items[0];
        if (as_written && trial->verdict == PASSED) {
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

static bool is_worth_asking(Analysis *analysis, Program program, Dialect dialect)
{
    if (!dialects_have(program.others, dialect) || RELEASES[dialect].model != NULL) {
        return dialects_have(program.others, dialect);
    }
    Files files = {0};
    program_files(analysis, program, &files);
    bool needs_inference = false;
    array_each (at, &files) {
        needs_inference |= state_of(analysis, files.items[at])->needs_inference;
    }
    array_free(&files);
    return !needs_inference;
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

/* Whether a file gets the same edits in two trials whose readings begin alike. */
static bool edits_agree(const Trial *trial, const Trial *other, uint32_t reading)
{
    const Member *member = trial->readings.items[reading].member;
    array_each (site, &member->module->outline.sites) {
        uint32_t first = member->first_unknown + site;
        uint32_t second = other->readings.items[reading].member->first_unknown + site;
        bool changes = decision_changes(&trial->decision, first);
        if (changes != decision_changes(&other->decision, second) ||
            (changes && !kind_equals(decision_kind(&trial->decision, first),
                                     decision_kind(&other->decision, second)))) {
            return false;
        }
    }
    return true;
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
    array_each (at, chosen) {
        Program *program = &chosen->items[at];
        if (is_worth_asking(analysis, *program, dialect)) {
            program->others &= ~dialects_only(dialect);
            array_push(&candidates, (Program){program->main, dialect, program->others});
            array_push(&origins, at);
        }
    }
    if (candidates.count == 0) {
        return true;
    }
    Trial *trial = trial_run(analysis, candidates.items, candidates.count, true);
    bool all = trial->verdict == PASSED;
    bool suits = all && candidates.count == chosen->count && analysis->request->fixes_for == NULL &&
                 agrees(analysis, first, trial);
    uint32_t before = accepted->count;
    array_each (at, &candidates) {
        chosen->items[origins.items[at]].others = trial->others.items[at];
        if (all ||
            (candidates.count > 1 && compile_as_written(analysis, &candidates.items[at], 1))) {
            array_push(accepted, candidates.items[at]);
        }
    }
    if (!analysis->request->keeps_trees) {
        forget_readings(trial, chosen, dialect);
    }
    trial_free(trial);
    array_free(&candidates);
    array_free(&origins);
    return suits || accepted->count == before;
}

static void note_compromises(Analysis *analysis, const Trial *alone, const Trial *joint)
{
    array_each (at, &alone->readings) {
        if (!edits_agree(alone, joint, at)) {
            diagnose_path(&analysis->outcome->diagnostics, SEVERITY_NOTE,
                          alone->readings.items[at].file->source->path,
                          "more than one release of FreeST %s accepts this program, so only kinds "
                          "that suit them all are proposed; naming yours, with --dialect or "
                          "freest.dialect, would give more",
                          LANGUAGE_NAMES[DIALECT_LANGUAGES[alone->readings.items[at]
                                                               .member->module->tree.dialect]]);
        }
    }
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
        if (older < programs->count && !compile_as_written(analysis, program, 1)) {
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
        others |= programs->items[at].others = trial->others.items[at];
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
        note_compromises(analysis, trial, joint);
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
