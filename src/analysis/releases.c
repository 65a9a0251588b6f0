/* Under --dialect=auto nothing says which compiler the user has. So each release that accepts a
 * program as it stands reads it, all in one system, and an edit has to suit them all. */
#include "analysis/trial.h"

/* Whether the program has an omitted kind that cannot be *T, as it is before 3.2. This spares most
 * programs for 3.2 a reading in the other two. */
static bool needs_inference(const Constraints *system)
{
    array_each (at, &system->list) {
        const Constraint *constraint = &system->list.items[at];
        bool is_part = constraint->cause == CAUSE_SEQUENCE || constraint->cause == CAUSE_BRANCH;
        bool is_linear_body =
            (constraint->cause == CAUSE_DEFINITION || constraint->cause == CAUSE_FIELD) &&
            constraint->lower == TERM_LINEAR;
        Term term = is_part ? constraint->lower : constraint->upper;
        const Site *site =
            system->terms.items[term].form == FORM_VARIABLE ? term_site(system, term) : NULL;
        if (site != NULL && site->state != SITE_WRITTEN &&
            (is_part ? site_is_binder(site) : is_linear_body && site_names_a_type(site))) {
            return true;
        }
    }
    return false;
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

bool compile_as_written(Analysis *analysis, const Program *programs, uint32_t count)
{
    Trial *trial = trial_run(analysis, programs, count, true);
    bool passed = trial->verdict == PASSED;
    trial_free(trial);
    return passed;
}

/* Adds the readings in `dialect` of those programs that may have one, and compile in it. */
static void add_readings(Analysis *analysis, const Programs *chosen, Dialect dialect,
                         Programs *older)
{
    Programs candidates = {0};
    array_each (at, chosen) {
        Program program = chosen->items[at];
        if (program.main->settings->dialect == DIALECT_AUTO && dialect < program.dialect) {
            array_push(&candidates, (Program){program.main, dialect});
        }
    }
    bool all =
        candidates.count > 1 && compile_as_written(analysis, candidates.items, candidates.count);
    array_each (at, &candidates) {
        if (all || compile_as_written(analysis, &candidates.items[at], 1)) {
            array_push(older, candidates.items[at]);
        }
    }
    array_free(&candidates);
}

static void note_compromise(Analysis *analysis, const File *file)
{
    diagnose_path(
        &analysis->outcome->diagnostics, SEVERITY_NOTE, file->source->path,
        "more than one release of FreeST 3 accepts this program, so only kinds that suit "
        "them all are proposed; naming yours, with --dialect or freest.dialect, would give "
        "more");
}

/* The first readings of the joint trial are those of the newest alone. */
static void note_compromises(Analysis *analysis, const Trial *alone, const Trial *joint)
{
    array_each (at, &alone->readings) {
        const Member *before = alone->readings.items[at].member;
        const Member *after = joint->readings.items[at].member;
        bool differs = false;
        array_each (site, &before->module->outline.sites) {
            uint32_t first = before->first_unknown + site;
            uint32_t second = after->first_unknown + site;
            differs |= alone->permissions[first].reports &&
                       decision_changes(&alone->decision, first) &&
                       !(decision_changes(&joint->decision, second) &&
                         kind_equals(decision_kind(&alone->decision, first),
                                     decision_kind(&joint->decision, second)));
        }
        if (differs) {
            note_compromise(analysis, alone->readings.items[at].file);
        }
    }
}

Trial *releases_consult(Analysis *analysis, Programs *programs, Trial *trial)
{
    Goal goal = analysis->request->goal;
    if (trial->verdict != PASSED || goal == GOAL_CONSTRAINTS ||
        (goal != GOAL_EXPLANATION && !has_edits(trial)) ||
        (programs->count == 1 && programs->items[0].dialect == DIALECT_3_2 &&
         needs_inference(&trial->system))) {
        return trial;
    }
    Programs older = {0};
    for (Dialect dialect = DIALECT_3_2; dialect-- > 0;) {
        add_readings(analysis, programs, dialect, &older);
    }
    if (older.count == 0) {
        return trial;
    }
    array_each (at, &older) {
        array_push(programs, older.items[at]);
    }
    array_free(&older);
    Trial *joint = trial_run(analysis, programs->items, programs->count, false);
    if (joint->verdict == PASSED) {
        note_compromises(analysis, trial, joint);
    }
    trial_free(trial);
    return joint;
}
