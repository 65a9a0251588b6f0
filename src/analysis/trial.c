#include "analysis/trial.h"

#include "analysis/listing.h"
#include "analysis/permissions.h"
#include "analysis/twins.h"
#include "base/memory.h"
#include "kinds/reasons.h"
#include "rewrite/decide.h"

typedef Array(Member *) Members;

static const Needs *needs_in(const File *file, Dialect dialect)
{
    return &file->needs[DIALECT_LANGUAGES[dialect]];
}

/* A file that does not parse may be in another language, and then its imports mean nothing. Its
 * tree is of no more use, and each dialect that is tried would leave one. */
static Verdict check_file(Analysis *analysis, Trial *trial, File *file, Dialect dialect)
{
    Module *module = file_module(analysis->project, file, dialect);
    bool fails_to_parse = module->errors.errors > 0;
    uint32_t errors = trial->diagnostics.errors;
    bool is_text = file->readable && file->settings->errors.errors == 0;
    if (fails_to_parse && is_text) {
        reader_explain_errors(&analysis->project->reader, module);
        diagnostics_append(&trial->diagnostics, &module->errors);
    } else {
        diagnostics_append(&trial->diagnostics, &file->problems);
        diagnostics_append(&trial->diagnostics, &needs_in(file, dialect)->problems);
        trial->import_errors += needs_in(file, dialect)->problems.errors;
    }
    if (fails_to_parse) {
        tree_free(&module->tree);
    } else {
        reader_restore_tree(&analysis->project->reader, module);
    }
    return trial->diagnostics.errors == errors           ? PASSED
           : fails_to_parse || file->problems.errors > 0 ? FAILED_TO_PARSE
                                                         : FAILED_TO_IMPORT;
}

static Verdict worse_of(Verdict first, Verdict second)
{
    return first < second ? first : second;
}

/* Members */

static Member *new_member(Trial *trial, const Module *module)
{
    Member *member = arena_allocate(&trial->arena, sizeof *member);
    member->module = module;
    return member;
}

/* No run is withholding the kinds that a Prelude omits, unless it is asked about that. */
static void add_sites(Constraints *system, Member *member, bool is_asked)
{
    member->first_unknown = constraints_add_sites(system, &member->module->outline);
    for (uint32_t at = member->first_unknown;
         member->is_prelude && !is_asked && at < system->unknowns.count; at++) {
        Unknown *unknown = &system->unknowns.items[at];
        if (unknown->site->state != SITE_WRITTEN && unknown->stay == MAY_MOVE) {
            unknown->stay = STAYS_IN_PRELUDE;
        }
    }
}

/* The verdict is on reading the new ones. */
static Verdict add_readings(Analysis *analysis, Trial *trial, const Files *files, uint32_t first,
                            Dialect dialect)
{
    Verdict verdict = PASSED;
    for (uint32_t at = first; at < files->count; at++) {
        File *file = files->items[at];
        Member **member = &state_of(analysis, file)->members[dialect];
        if (*member == NULL) {
            verdict = worse_of(verdict, check_file(analysis, trial, file, dialect));
            *member = new_member(trial, file->modules[dialect]);
            (*member)->is_salvaged = file->is_salvaged;
            (*member)->is_prelude = needs_in(file, dialect)->is_prelude;
            (*member)->declared_kinds = file->settings->policy == DECLARATIONS_GREATEST;
            add_sites(&trial->system, *member, file->asked);
            array_push(&trial->readings, (Reading){file, *member, true});
        }
    }
    return verdict;
}

/* A bit for each built-in module of the program. */
static unsigned library_needs(const Analysis *analysis, const Listing *listing)
{
    const Language *language = FRONT_ENDS[listing->language];
    Listed all = state_of(analysis, array_last(&listing->files))->listed;
    unsigned needs = all.built_ins;
    for (uint32_t which = 0; which < language->built_in_count; which++) {
        needs |= (unsigned)language->built_ins[which].implicit << which;
    }
    return all.has_prelude ? needs & ~built_in_named(listing->language, PRELUDE_NAME) : needs;
}

typedef struct {
    Member *modules[DIALECT_COUNT][BUILT_IN_LIMIT];
} LibraryMembers;

/* The library comes first, so that a tie with it or a clash with it is found in the user's file. */
static void add_library(Analysis *analysis, Trial *trial, LibraryMembers *library, unsigned needs,
                        Dialect dialect)
{
    for (uint32_t which = 0; which < BUILT_IN_LIMIT; which++) {
        Member **member = &library->modules[dialect][which];
        if ((needs >> which & 1) && *member == NULL) {
            *member =
                new_member(trial, reader_built_in(&analysis->project->reader, dialect, which));
            (*member)->is_prelude =
                1U << which == built_in_named(DIALECT_LANGUAGES[dialect], PRELUDE_NAME);
            add_sites(&trial->system, *member, false);
        }
    }
}

/* What some members show of the other releases. */
typedef struct {
    Opinion opinion;
    Dialects refusing;
} Showing;

/* The members of one program after another. */
typedef struct {
    Listing listing;
    unsigned needs;
    Dialect dialect;
    Members members;
    uint32_t kept;           /* how many of them the program before began with too */
    Array(Showing) showings; /* by member: of all up to it */
} Roster;

/* The verdict is on reading the files that are new to the trial. */
static Verdict list_members(Analysis *analysis, Trial *trial, const LibraryMembers *library,
                            Roster *roster, Program program)
{
    const Files *files = &roster->listing.files;
    Members *members = &roster->members;
    uint32_t built_ins = members->count - files->count;
    listing_move_to(analysis, &roster->listing, program);
    unsigned needs = library_needs(analysis, &roster->listing);
    bool goes_on = needs == roster->needs && program.dialect == roster->dialect;
    uint32_t first = goes_on ? roster->listing.kept : 0;
    roster->kept = members->count = goes_on ? built_ins + first : 0;
    roster->needs = needs;
    roster->dialect = program.dialect;
    for (uint32_t which = 0; roster->kept == 0 && which < BUILT_IN_LIMIT; which++) {
        if (needs >> which & 1) {
            array_push(members, library->modules[program.dialect][which]);
        }
    }
    Verdict verdict = add_readings(analysis, trial, files, first, program.dialect);
    for (uint32_t at = first; at < files->count; at++) {
        array_push(members, state_of(analysis, files->items[at])->members[program.dialect]);
    }
    return verdict;
}

/* The stages */

/* One inference for each language that the programs are in. */
typedef struct {
    void *of[LANGUAGE_COUNT];
} Inferences;

static void infer(Analysis *analysis, Trial *trial, Inferences *inferences, Turn turn)
{
    LanguageId language = DIALECT_LANGUAGES[turn.members[0]->module->tree.dialect];
    if (inferences->of[language] == NULL) {
        inferences->of[language] = FRONT_ENDS[language]->inference_begin((InferenceSetup){
            &trial->system, &trial->evidence, &trial->diagnostics,
            reader_lexicon(&analysis->project->reader, language),
            analysis->request->goal == GOAL_EXPLANATION, trial->advises ? &trial->advice : NULL});
    }
    FRONT_ENDS[language]->infer(inferences->of[language], turn);
}

/* Files are parsed as their programs come up, and a report needs no tree, so those of many main
 * files are never in memory together. */
static void release_tree(const Analysis *analysis, Program program)
{
    const Request *request = analysis->request;
    if (request->goal == GOAL_FINDINGS && !request->keeps_trees &&
        program.main->importers.count == 0) {
        tree_free(&program.main->modules[program.dialect]->tree);
    }
}

/* A release that is like this one in all that a program uses would only say the same again. */
static Opinion opinion_of(Roster *roster, Dialects others)
{
    roster->showings.count = roster->kept;
    Showing all = roster->kept > 0 ? array_last(&roster->showings) : (Showing){0};
    for (uint32_t at = roster->kept; at < roster->members.count; at++) {
        const Member *member = roster->members.items[at];
        all.opinion.differing |= member->differs_in | member->module->tree.differs_in;
        all.opinion.laxer |= member->laxer_in;
        all.opinion.doubts += member->doubts;
        all.refusing |= member->module->tree.refused_by;
        array_push(&roster->showings, all);
    }
    all.opinion.differing &= others & ~all.refusing;
    all.opinion.laxer &= others & ~all.refusing;
    return all.opinion;
}

static Verdict generate(Analysis *analysis, Trial *trial, const Program *programs, uint32_t count)
{
    const Request *request = analysis->request;
    LibraryMembers library = {0};
    Inferences inferences = {0};
    Roster roster = {0};
    Verdict verdict = PASSED;
    for (uint32_t at = 0; at < count; at++) {
        listing_move_to(analysis, &roster.listing, programs[at]);
        add_library(analysis, trial, &library, library_needs(analysis, &roster.listing),
                    programs[at].dialect);
    }
    roster.listing.files.count = 0;
    for (uint32_t at = 0; at < count; at++) {
        verdict = worse_of(verdict, list_members(analysis, trial, &library, &roster, programs[at]));
        if (verdict == PASSED) {
            bool is_last = at + 1 == count || programs[at + 1].dialect != programs[at].dialect;
            infer(analysis, trial, &inferences,
                  (Turn){roster.members.items, roster.members.count, roster.kept, is_last});
        }
        array_push(&trial->opinions, verdict == PASSED || count == 1
                                         ? opinion_of(&roster, programs[at].others)
                                         : (Opinion){.differing = programs[at].others});
        release_tree(analysis, programs[at]);
        if (request->progress != NULL) {
            request->progress(request->context, analysis->files_done + at, analysis->file_count);
        }
    }
    array_free(&roster.listing.files);
    array_free(&roster.members);
    array_free(&roster.showings);
    for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
        if (inferences.of[language] != NULL) {
            FRONT_ENDS[language]->inference_end(inferences.of[language]);
        }
    }
    return worse_of(verdict, trial->diagnostics.errors > 0 ? FAILED_TO_TYPE : PASSED);
}

void trial_decide(const Analysis *analysis, Trial *trial, bool as_written)
{
    decision_free(&trial->decision);
    free(trial->permissions);
    trial->permissions =
        permissions_find(analysis, &trial->system, as_written ? &(Readings){0} : &trial->readings);
    decide(&trial->decision, &trial->system, &trial->evidence, trial->permissions);
    reasons_for_conflicts(
        &(Reasons){&trial->decision.graph, &trial->decision.solution, &trial->diagnostics},
        &trial->advice);
    trial->verdict = trial->diagnostics.errors > 0 ? FAILED_TO_KIND : PASSED;
}

static void run(Analysis *analysis, Trial *trial, const Program *programs, uint32_t count,
                bool as_written)
{
    constraints_init(&trial->system);
    trial->verdict = generate(analysis, trial, programs, count);
    if (trial->verdict > FAILED_TO_IMPORT) {
        twins_link(analysis, &trial->system, &trial->readings);
    }
    if (trial->verdict == PASSED) {
        trial_decide(analysis, trial, as_written);
    }
    array_each (at, &trial->readings) {
        Reading reading = trial->readings.items[at];
        state_of(analysis, reading.file)->members[reading.member->module->tree.dialect] = NULL;
    }
}

Trial *trial_run(Analysis *analysis, const Program *programs, uint32_t count, bool as_written)
{
    Trial *trial = memory_zeroed(1, sizeof *trial);
    run(analysis, trial, programs, count, as_written);
    return trial;
}

static void clear(Trial *trial)
{
    decision_free(&trial->decision);
    constraints_free(&trial->system);
    evidence_free(&trial->evidence);
    diagnostics_free(&trial->diagnostics);
    advice_free(&trial->advice);
    array_free(&trial->readings);
    array_free(&trial->opinions);
    free(trial->permissions);
    arena_free(&trial->arena);
}

/* The second trial comes to the same errors, so the first one's system can go before it is made. */
void trial_advise(Analysis *analysis, Trial *failed, Program program)
{
    if (failed->verdict >= FAILED_TO_TYPE) {
        Advice advice = failed->advice;
        failed->advice = (Advice){0};
        clear(failed);
        *failed = (Trial){.advice = advice, .advises = true};
        run(analysis, failed, &program, 1, false);
    }
}

void trial_free(Trial *trial)
{
    if (trial != NULL) {
        clear(trial);
        free(trial);
    }
}
