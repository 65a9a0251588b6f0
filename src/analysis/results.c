/* Where a compiler might trip over an edit, the programs are decided twice: once with care, and
 * once *daring*, by the rules alone. What only the second finds has an unsure fix. */
#include "analysis/results.h"

#include "analysis/explanation.h"
#include "analysis/failures.h"
#include "analysis/languages.h"
#include "analysis/permissions.h"
#include "analysis/releases.h"
#include "analysis/removal.h"
#include "analysis/rewrites.h"
#include "kinds/dump.h"
#include "rewrite/notes.h"

static void count_files(Analysis *analysis, const Trial *trial)
{
    analysis->visit++;
    array_each (at, &trial->readings) {
        Reading reading = trial->readings.items[at];
        if (state_of(analysis, reading.file)->visit != analysis->visit) {
            state_of(analysis, reading.file)->visit = analysis->visit;
            analysis->outcome->files_read_as[reading.member->module->tree.dialect] +=
                reading.file->asked;
            analysis->outcome->files_consulted += !reading.file->asked;
            if (reading.file->asked && state_of(analysis, reading.file)->doubt == DISPUTED) {
                analysis->outcome->findings.left_alone +=
                    reading.member->module->outline.sites.count;
            }
        }
    }
}

static bool holds_back(const Trial *trial)
{
    array_each (unknown, &trial->system.unknowns) {
        if (trial->permissions[unknown].reports &&
            decision_stays(&trial->decision, unknown) == STAYS_ENTANGLED) {
            return true;
        }
    }
    return false;
}

/* Fills in `daring`, and returns whether that came about. No reading may be freed meanwhile, since
 * the careful findings point into them. */
static bool dare(Analysis *analysis, Programs *programs, Outcome *daring)
{
    Analysis careful = *analysis;
    Request request = *careful.request;
    request.keeps_trees = true;
    analysis->request = &request;
    analysis->outcome = daring;
    analysis->dares = true;
    Trial *trial = releases_consult(analysis, programs,
                                    trial_run(analysis, programs->items, programs->count, false));
    bool passed = trial->verdict == PASSED;
    if (passed) {
        findings_collect(&daring->findings, &trial->decision);
        daring->findings.left_alone = note_what_stays(&trial->decision, &daring->diagnostics);
    }
    trial_free(trial);
    if (passed && request.goal == GOAL_REWRITES && request.approves != NULL) {
        rewrites_make(analysis, programs, 0);
    }
    analysis->request = careful.request;
    analysis->outcome = careful.outcome;
    analysis->dares = false;
    return passed && daring->diagnostics.errors == 0;
}

/* A refusal is no error. */
static bool is_approved(Analysis *analysis, Outcome *daring)
{
    Diagnostics refusal = {0};
    bool approves = analysis->request->approves(analysis->request->context, analysis->project,
                                                daring, &refusal);
    if (refusal.errors > 0) {
        diagnose_path(&daring->diagnostics, SEVERITY_NOTE, refusal.list.items[0].path,
                      "the unsure fixes of this program are not made");
    }
    array_each (at, &refusal.list) {
        const Diagnostic *line = &refusal.list.items[at];
        diagnose_path(&daring->diagnostics, SEVERITY_DETAIL, line->path, "%s", line->message);
    }
    diagnostics_free(&refusal);
    return approves;
}

/* The user's compiler has seen these, so their programs are not listed for it again. */
static void take_approved(Outcome *outcome, Outcome *daring, uint32_t first)
{
    outcome->findings.list.count = first;
    array_each (at, &daring->findings.list) {
        array_push(&outcome->findings.list, daring->findings.list.items[at]);
    }
    uint32_t group = outcome->rewrites.count;
    array_each (at, &daring->rewrites) {
        array_push(&outcome->rewrites, daring->rewrites.items[at]);
        array_last(&outcome->rewrites).group = group;
    }
    daring->rewrites.count = 0;
}

/* Adds the unsure findings to the careful ones from `first` on, and the notes. Returns whether the
 * user's compiler has approved them all, and the outcome has their rewrites. */
static bool add_unsure(Analysis *analysis, Programs *programs, const Trial *trial, uint32_t first)
{
    const Request *request = analysis->request;
    Outcome *outcome = analysis->outcome;
    Findings *findings = &outcome->findings;
    Outcome daring = {.findings.arena = findings->arena};
    bool dared =
        holds_back(trial) && !request->wants_sure_only && dare(analysis, programs, &daring);
    findings->arena = daring.findings.arena;
    daring.findings.arena = (Arena){0};
    bool approved = false;
    if (dared) {
        approved = findings_add_unsure(findings, first, &daring.findings,
                                       find_obstacle(&trial->decision)) &&
                   daring.rewrites.count > 0 && is_approved(analysis, &daring);
        diagnostics_append(&outcome->diagnostics, &daring.diagnostics);
        findings->left_alone += daring.findings.left_alone;
    } else {
        findings->left_alone += note_what_stays(&trial->decision, &outcome->diagnostics);
    }
    if (approved) {
        take_approved(outcome, &daring, first);
    }
    outcome_free(&daring);
    return approved;
}

/* Returns whether the findings still need their rewrites. */
static bool take_findings(Analysis *analysis, Programs *first_readings, const Trial *trial)
{
    Outcome *outcome = analysis->outcome;
    const File *subject = analysis->request->fixes_for;
    uint32_t first = outcome->findings.list.count;
    findings_collect(&outcome->findings, &trial->decision);
    if (subject != NULL) {
        fixes_find(&outcome->fixes, &outcome->findings, first, &trial->decision, &trial->evidence,
                   subject->source);
    }
    return !add_unsure(analysis, first_readings, trial, first);
}

/* Settings may have one file of a program lose kinds and another gain them. The second goes first.
 */
static bool may_remove(const Analysis *analysis, const Trial *trial, uint32_t first_finding)
{
    const Findings *findings = &analysis->outcome->findings;
    bool removes = false;
    array_each (at, &trial->readings) {
        const File *file = trial->readings.items[at].file;
        removes |= file->asked && file_finds(analysis->request, file) == FIND_REDUNDANT;
    }
    for (uint32_t at = first_finding; removes && at < findings->list.count; at++) {
        removes = !finding_is_fixable(&findings->list.items[at]);
    }
    return removes;
}

void results_find(Analysis *analysis, Programs *programs, Trial *trial)
{
    Outcome *outcome = analysis->outcome;
    Goal goal = analysis->request->goal;
    uint32_t first_finding = outcome->findings.list.count;
    Programs first_readings = {0};
    array_each (at, programs) {
        array_push(&first_readings, programs->items[at]);
    }
    trial = releases_consult(analysis, programs, trial);
    bool rewrites = false;
    if (trial->verdict != PASSED) {
        report_disagreement(analysis, trial);
    } else {
        diagnostics_append(&outcome->diagnostics, &trial->diagnostics);
        count_files(analysis, trial);
        note_doubts(analysis, trial);
        if (goal == GOAL_EXPLANATION) {
            explain_trial(analysis, programs, trial);
        } else if (goal == GOAL_CONSTRAINTS) {
            constraints_dump(&outcome->constraints, &trial->decision.graph);
        } else {
            rewrites = take_findings(analysis, &first_readings, trial) && goal == GOAL_REWRITES;
        }
    }
    bool removes = trial->verdict == PASSED && goal <= GOAL_REWRITES &&
                   may_remove(analysis, trial, first_finding);
    trial_free(trial);
    if (removes) {
        removal_find(analysis, &first_readings);
        findings_order(&outcome->findings, first_finding);
    } else if (rewrites) {
        rewrites_make(analysis, programs, first_finding);
    }
    array_free(&first_readings);
}
