/* Splits the project into sets of files that imports connect, and takes each to its outcome. */
#include "analysis/analysis.h"

#include "analysis/failures.h"
#include "analysis/languages.h"
#include "analysis/programs.h"
#include "analysis/releases.h"
#include "analysis/rewrites.h"
#include "analysis/trial.h"
#include "base/components.h"
#include "base/memory.h"
#include "kinds/dump.h"
#include "kinds/reasons.h"
#include "rewrite/explain.h"

static File *file_at(const Analysis *analysis, uint32_t index)
{
    return analysis->project->files.items[index];
}

/* An edit can break the files that import it, and those are judged with all that they import.
 * Other importers of their imports are not affected. */
static void find_relevant_files(Analysis *analysis)
{
    Indices found = {0};
    array_each (index, &analysis->project->files) {
        if (file_at(analysis, index)->asked) {
            analysis->states[index].relevant = true;
            array_push(&found, index);
        }
    }
    for (int downward = 0; downward <= 1; downward++) {
        array_each (next, &found) {
            const File *file = file_at(analysis, found.items[next]);
            const Indices *neighbours = downward ? &file->imports : &file->importers;
            state_of(analysis, file)->leads_to_asked |= !downward;
            array_each (at, neighbours) {
                if (!analysis->states[neighbours->items[at]].relevant) {
                    analysis->states[neighbours->items[at]].relevant = true;
                    array_push(&found, neighbours->items[at]);
                }
            }
        }
    }
    array_free(&found);
}

static void add_edges(const Analysis *analysis, Lists *edges, const Indices *neighbours)
{
    array_each (at, neighbours) {
        if (analysis->states[neighbours->items[at]].relevant) {
            array_push(&edges->items, neighbours->items[at]);
        }
    }
}

/* With edges both ways, the strongly connected components are simply the connected ones. */
static Lists file_components(const Analysis *analysis, bool both_ways)
{
    Lists edges = {0};
    array_each (index, &analysis->project->files) {
        if (analysis->states[index].relevant) {
            add_edges(analysis, &edges, &file_at(analysis, index)->imports);
        }
        if (analysis->states[index].relevant && both_ways) {
            add_edges(analysis, &edges, &file_at(analysis, index)->importers);
        }
        lists_end(&edges);
    }
    Lists components = components_of(&edges);
    lists_free(&edges);
    return components;
}

static void rank_files(Analysis *analysis)
{
    Lists order = file_components(analysis, false);
    array_each (at, &order.items) {
        File *file = file_at(analysis, order.items.items[at]);
        if (state_of(analysis, file)->relevant) {
            array_push(&analysis->by_rank, file);
            file->source->rank = analysis->by_rank.count;
        }
    }
    lists_free(&order);
    analysis->file_count = analysis->by_rank.count;
}

/* Results */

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
        }
    }
}

static void take_results(Analysis *analysis, Trial *trial)
{
    Outcome *outcome = analysis->outcome;
    count_files(analysis, trial);
    note_doubts(analysis, trial);
    if (analysis->request->goal == GOAL_EXPLANATION) {
        decision_free(&trial->decision);
        explain_sites(&outcome->explanations, &trial->system, &trial->evidence, trial->permissions);
    } else if (analysis->request->goal == GOAL_CONSTRAINTS) {
        constraints_dump(&outcome->constraints, &trial->decision.graph);
    } else {
        uint32_t first = outcome->findings.list.count;
        findings_collect(&outcome->findings, &trial->decision, &outcome->diagnostics);
        if (analysis->request->fixes_for != NULL) {
            fixes_find(&outcome->fixes, &outcome->findings, first, &trial->decision,
                       &trial->evidence, analysis->request->fixes_for->source);
        }
    }
}

/* A system without a solution is the one that most needs looking at. */
static void dump_failed_system(Analysis *analysis, const File *file)
{
    if (state_of(analysis, file)->failed && file->asked) {
        Trial *trial = trial_run(analysis, &state_of(analysis, file)->attempt, 1, false);
        if (trial->verdict == FAILED_TO_KIND) {
            constraints_dump(&analysis->outcome->constraints, &trial->decision.graph);
        }
        trial_free(trial);
    }
}

/* The rewrites from `first` on are one group. A program that several releases read counts once. */
static void list_changed_programs(Analysis *analysis, const Programs *programs, uint32_t first)
{
    Outcome *outcome = analysis->outcome;
    for (uint32_t at = first; at < outcome->rewrites.count; at++) {
        state_of(analysis, outcome->rewrites.items[at].file)->rewritten = true;
    }
    Files files = {0};
    for (uint32_t at = 0; first < outcome->rewrites.count && at < programs->count; at++) {
        Program program = programs->items[at];
        FileState *main = state_of(analysis, program.main);
        program_files(analysis, program, &files);
        for (uint32_t next = 0; next < files.count && !main->listed; next++) {
            if (state_of(analysis, files.items[next])->rewritten) {
                main->listed = true;
                array_push(&outcome->changed_programs,
                           (ChangedProgram){program.main, DIALECT_LANGUAGES[program.dialect],
                                            outcome->rewrites.items[first].group});
            }
        }
    }
    array_free(&files);
}

static void analyse_connected(Analysis *analysis, const Files *files)
{
    Outcome *outcome = analysis->outcome;
    uint32_t first_finding = outcome->findings.list.count;
    Programs programs = {0};
    Trial *trial = programs_choose(analysis, files, &programs);
    report_failures(analysis, files, trial != NULL);
    if (trial != NULL) {
        trial = releases_consult(analysis, &programs, trial);
        diagnostics_append(&outcome->diagnostics, &trial->diagnostics);
        if (trial->verdict == PASSED) {
            take_results(analysis, trial);
        } else {
            report_disagreement(analysis, trial);
        }
    }
    trial_free(trial);
    if (analysis->request->goal == GOAL_REWRITES) {
        uint32_t first_rewrite = outcome->rewrites.count;
        rewrites_make(analysis, &programs, first_finding);
        list_changed_programs(analysis, &programs, first_rewrite);
    }
    for (uint32_t at = 0; analysis->request->goal == GOAL_CONSTRAINTS && at < files->count; at++) {
        dump_failed_system(analysis, files->items[at]);
    }
    array_free(&programs);
}

/* Findings need only outlines, so the trees go as soon as their files are done. */
static void finish_files(Analysis *analysis, const Files *files)
{
    array_each (at, files) {
        diagnostics_free(&state_of(analysis, files->items[at])->errors);
        for (size_t dialect = 0; dialect < DIALECT_COUNT; dialect++) {
            if (files->items[at]->modules[dialect] != NULL && !analysis->request->keeps_trees) {
                tree_free(&files->items[at]->modules[dialect]->tree);
            }
        }
    }
    analysis->files_done += files->count;
}

static int compare_importers_first(const void *left, const void *right)
{
    return compare_numbers((*(File *const *)right)->source->rank,
                           (*(File *const *)left)->source->rank);
}

static int compare_rewrites(const void *left, const void *right)
{
    return strcmp(((const Rewrite *)left)->after->path, ((const Rewrite *)right)->after->path);
}

void analyse(Project *project, const Request *request, Outcome *outcome)
{
    Analysis analysis = {
        .project = project,
        .request = request,
        .outcome = outcome,
        .states = memory_zeroed(project->files.count, sizeof(FileState)),
    };
    find_relevant_files(&analysis);
    rank_files(&analysis);
    Lists sets = file_components(&analysis, true);
    Files files = {0};
    array_each (set, &sets.ends) {
        files.count = 0;
        for (uint32_t at = lists_start(&sets, set); at < sets.ends.items[set]; at++) {
            array_push(&files, file_at(&analysis, sets.items.items[at]));
        }
        if (analysis.states[sets.items.items[lists_start(&sets, set)]].relevant) {
            array_sort(&files, compare_importers_first);
            analyse_connected(&analysis, &files);
            finish_files(&analysis, &files);
        }
    }
    findings_sort(&outcome->findings);
    array_sort(&outcome->rewrites, compare_rewrites);
    array_free(&files);
    lists_free(&sets);
    array_free(&analysis.by_rank);
    names_free(&analysis.folders);
    array_free(&analysis.signs);
    free(analysis.states);
}
