#include "analysis/trial.h"

#include "base/memory.h"
#include "freest3/infer/infer.h"
#include "freest3/syntax/foreign.h"
#include "kinds/reasons.h"

typedef Array(Member *) Members;

static int compare_ranks(const void *left, const void *right)
{
    return compare_numbers((*(File *const *)left)->source->rank,
                           (*(File *const *)right)->source->rank);
}

void program_files(Analysis *analysis, File *main, Files *files)
{
    files->count = 0;
    state_of(analysis, main)->visit = ++analysis->visit;
    array_push(files, main);
    array_each (next, files) {
        const Indices *imports = &files->items[next]->imports;
        array_each (at, imports) {
            File *imported = analysis->project->files.items[imports->items[at]];
            if (state_of(analysis, imported)->visit != analysis->visit) {
                state_of(analysis, imported)->visit = analysis->visit;
                array_push(files, imported);
            }
        }
    }
    files->items[0] = array_pop(files);
    array_sort(files, compare_ranks);
    array_push(files, main);
}

/* A file that does not parse may not be FreeST 3 at all, and then its imports mean nothing. Its
 * tree is of no more use, and each dialect that is tried would leave one. */
static void check_file(Analysis *analysis, Trial *trial, File *file, Dialect dialect)
{
    Module *module = file_module(analysis->project, file, dialect);
    bool fails_to_parse = module->errors.errors > 0;
    bool is_text = file->readable && file->settings->errors.errors == 0;
    diagnostics_append(&trial->diagnostics,
                       fails_to_parse && is_text ? &module->errors : &file->problems);
    if (fails_to_parse) {
        tree_free(&module->tree);
    }
}

/* Members */

static Member *new_member(Trial *trial, const Module *module)
{
    Member *member = arena_allocate(&trial->arena, sizeof *member);
    member->module = module;
    return member;
}

static void add_readings(Analysis *analysis, Trial *trial, const Files *files, Dialect dialect)
{
    array_each (at, files) {
        File *file = files->items[at];
        Member **member = &state_of(analysis, file)->members[dialect];
        if (*member == NULL) {
            check_file(analysis, trial, file, dialect);
            *member = new_member(trial, file->modules[dialect]);
            (*member)->declared_kinds = file->settings->policy == DECLARATIONS_GREATEST;
            array_push(&trial->readings, (Reading){file, *member, *member});
        }
    }
}

static unsigned library_needs(const Files *files)
{
    unsigned needs = 1U << LIBRARY_LIST_TYPE | 1U << LIBRARY_PRELUDE;
    bool has_prelude = false;
    array_each (at, files) {
        needs |= files->items[at]->library_imports;
        has_prelude |= files->items[at]->is_prelude;
    }
    return has_prelude ? needs & ~(1U << LIBRARY_PRELUDE) : needs;
}

typedef struct {
    Member *modules[DIALECT_COUNT][LIBRARY_COUNT];
} LibraryMembers;

/* The library comes first, so that a tie with it or a clash with it is found in the user's file. */
static void add_library(Analysis *analysis, Trial *trial, LibraryMembers *library,
                        const Files *files, Dialect dialect)
{
    Project *project = analysis->project;
    unsigned needs = library_needs(files);
    for (LibraryModule which = 0; which < LIBRARY_COUNT; which++) {
        Member **member = &library->modules[dialect][which];
        if ((needs >> which & 1) && *member == NULL) {
            *member = new_member(
                trial, library_module(&project->library, which, dialect, &project->lexicon));
            (*member)->is_list = which == LIBRARY_LIST_TYPE;
            (*member)->first_unknown =
                constraints_add_sites(&trial->system, &(*member)->module->outline);
        }
    }
}

static void list_members(const Analysis *analysis, const LibraryMembers *library,
                         const Files *files, Dialect dialect, Members *members)
{
    unsigned needs = library_needs(files);
    members->count = 0;
    for (LibraryModule which = 0; which < LIBRARY_COUNT; which++) {
        if (needs >> which & 1) {
            array_push(members, library->modules[dialect][which]);
        }
    }
    array_each (at, files) {
        array_push(members, state_of(analysis, files->items[at])->members[dialect]);
    }
}

/* The stages */

static void generate(Analysis *analysis, Trial *trial, const LibraryMembers *library,
                     const Program *programs, uint32_t count)
{
    const Request *request = analysis->request;
    array_each (at, &trial->readings) {
        Reading *reading = &trial->readings.items[at];
        Member *member = reading->member;
        member->first_unknown = constraints_add_sites(&trial->system, &member->module->outline);
        for (size_t dialect = 0; dialect < DIALECT_COUNT; dialect++) {
            const Member *other = state_of(analysis, reading->file)->members[dialect];
            reading->speaker = other != NULL ? other : reading->speaker;
        }
    }
    trial->first_twin = trial->system.unknowns.count;
    Inference *inference = inference_new(&trial->system, &analysis->project->lexicon,
                                         &trial->diagnostics, request->goal == GOAL_EXPLANATION);
    Files files = {0};
    Members members = {0};
    for (uint32_t at = 0; at < count; at++) {
        program_files(analysis, programs[at].main, &files);
        list_members(analysis, library, &files, programs[at].dialect, &members);
        infer_program(inference, members.items, members.count);
        if (request->progress != NULL) {
            request->progress(request->context, analysis->files_done + at, analysis->file_count);
        }
    }
    array_free(&files);
    array_free(&members);
    inference_free(inference);
}

static Verdict judge(Analysis *analysis, Trial *trial, const Program *programs, uint32_t count,
                     bool as_written)
{
    LibraryMembers library = {0};
    Files files = {0};
    for (uint32_t at = 0; at < count; at++) {
        program_files(analysis, programs[at].main, &files);
        add_readings(analysis, trial, &files, programs[at].dialect);
        add_library(analysis, trial, &library, &files, programs[at].dialect);
    }
    array_free(&files);
    if (trial->diagnostics.errors > 0) {
        return FAILED_TO_PARSE;
    }
    generate(analysis, trial, &library, programs, count);
    if (trial->diagnostics.errors > 0) {
        /* FreeST 1 and 2 wrote `new T`, which parses, and fails only now. */
        foreign_explain(&programs[0].main->modules[programs[0].dialect]->tree, &trial->diagnostics,
                        false);
        return FAILED_TO_TYPE;
    }
    trial_decide(analysis, trial, as_written);
    return trial->verdict;
}

void trial_decide(const Analysis *analysis, Trial *trial, bool as_written)
{
    decision_free(&trial->decision);
    trial_permit(analysis, trial, as_written);
    decide(&trial->decision, &trial->system, trial->permissions);
    reasons_for_conflicts(
        &(Reasons){&trial->system, &trial->decision.solution, &trial->diagnostics});
    trial->verdict = trial->diagnostics.errors > 0 ? FAILED_TO_KIND : PASSED;
}

Trial *trial_run(Analysis *analysis, const Program *programs, uint32_t count, bool as_written)
{
    Trial *trial = memory_zeroed(1, sizeof *trial);
    constraints_init(&trial->system);
    trial->verdict = judge(analysis, trial, programs, count, as_written);
    array_each (at, &trial->readings) {
        Reading reading = trial->readings.items[at];
        state_of(analysis, reading.file)->members[reading.member->module->tree.dialect] = NULL;
    }
    return trial;
}

void trial_free(Trial *trial)
{
    if (trial != NULL) {
        decision_free(&trial->decision);
        constraints_free(&trial->system);
        diagnostics_free(&trial->diagnostics);
        array_free(&trial->readings);
        free(trial->permissions);
        arena_free(&trial->arena);
        free(trial);
    }
}
