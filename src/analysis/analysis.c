/* Splits the project into sets of files that imports connect, and takes each to its outcome. */
#include "analysis/analysis.h"

#include "analysis/failures.h"
#include "analysis/programs.h"
#include "analysis/results.h"
#include "analysis/trial.h"
#include "base/components.h"
#include "base/memory.h"
#include "kinds/dump.h"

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

/* What the edges of a graph of files are: the imports of one language, or one of these. */
enum {
    ALL_IMPORTS = LANGUAGE_COUNT,
    BOTH_WAYS /* so the strongly connected components are simply the connected ones */
};

static Lists file_components(const Analysis *analysis, unsigned sort)
{
    Lists edges = {0};
    array_each (index, &analysis->project->files) {
        const File *file = file_at(analysis, index);
        if (analysis->states[index].relevant) {
            add_edges(analysis, &edges,
                      sort < LANGUAGE_COUNT ? &file->needs[sort].files : &file->imports);
        }
        if (analysis->states[index].relevant && sort == BOTH_WAYS) {
            add_edges(analysis, &edges, &file->importers);
        }
        lists_end(&edges);
    }
    Lists components = components_of(&edges);
    lists_free(&edges);
    return components;
}

static void find_cycles(Analysis *analysis, LanguageId language)
{
    Lists cycles = file_components(analysis, language);
    array_each (cycle, &cycles.ends) {
        for (uint32_t at = lists_start(&cycles, cycle); at < cycles.ends.items[cycle]; at++) {
            analysis->states[cycles.items.items[at]].cycles[language] = cycle;
        }
    }
    lists_free(&cycles);
}

static void rank_files(Analysis *analysis)
{
    Lists order = file_components(analysis, ALL_IMPORTS);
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

static void analyse_connected(Analysis *analysis, const Files *files)
{
    Programs programs = {0};
    Trial *trial = programs_choose(analysis, files, &programs);
    report_failures(analysis, files, trial != NULL);
    if (trial != NULL) {
        results_find(analysis, &programs, trial);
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
        array_free(&state_of(analysis, files->items[at])->error_index);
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
    for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
        find_cycles(&analysis, language);
    }
    Lists sets = file_components(&analysis, BOTH_WAYS);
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
    array_free(&analysis.by_location);
    names_free(&analysis.folders);
    array_free(&analysis.signs);
    free(analysis.states);
}
