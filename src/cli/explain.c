#include "cli/explain.h"

#include "analysis/salvage.h"
#include "project/path.h"
#include "project/survey.h"
#include "rewrite/topics.h"
#include "workspace/exclusion.h"

#include <ctype.h>

typedef struct {
    const char *wanted; /* a name or a line */
    bool matched;       /* some declaration is that */
    Salvage salvage;
} Question;

static bool is_named(const char *wanted, Span name)
{
    Span bare = {name.source, name.start + 1, name.end - 1};
    return span_equals(name, wanted) || (*span_text(name) == '(' && span_equals(bare, wanted));
}

static bool is_to_be_explained(void *context, Source *source, const Declaration *declaration)
{
    Question *question = context;
    const char *wanted = question->wanted;
    Span name = {source, declaration->name_start, declaration->name_end};
    char *end = NULL;
    unsigned long line = strtoul(wanted, &end, 10);
    bool matches = *wanted >= '0' && *wanted <= '9' && *end == '\0'
                       ? source_position(source, declaration->start).line <= line &&
                             line <= source_position(source, declaration->end).line
                       : *wanted != '\0' && is_named(wanted, name);
    question->matched |= matches;
    return matches && !salvage_has_touched(&question->salvage, name);
}

/* The Prelude */

/* A signature may list several names. */
static bool declares(const Module *module, const Declaration *declaration, const char *wanted,
                     Nearest *nearest, Arena *arena)
{
    Span name = {module->outline.source, declaration->name_start, declaration->name_end};
    while (!is_named(wanted, name)) {
        nearest_consider(nearest, arena_copy(arena, span_text(name), span_length(name)));
        const char *rest = name.source->text + name.end;
        if (*rest != ',') {
            return false;
        }
        name.start = name.end + 1 + (uint32_t)strspn(rest + 1, " \t\r\n");
        name.end = name.start + (uint32_t)strcspn(span_text(name), ", \t\r\n");
    }
    return true;
}

static void explain_in_module(Run *run, const Module *module, const char *wanted, Nearest *nearest)
{
    const Outline *outline = &module->outline;
    array_each (at, &outline->declarations) {
        const Declaration *declaration = &outline->declarations.items[at];
        if ((declaration->leader == at || isupper((unsigned char)*wanted)) &&
            declares(module, declaration, wanted, nearest, &run->project.arena)) {
            explain_signature(&run->outcome.explanations, outline, at);
        }
    }
}

/* A library's, or else the built-in one of the newest release of each language. */
static void explain_in_prelude(Run *run, const Settings *settings, Dialects dialects,
                               const char *wanted, Nearest *nearest)
{
    Project *project = &run->project;
    array_each (at, &settings->libraries) {
        const char *path = path_join(&project->arena, settings->libraries.items[at],
                                     PRELUDE_NAME SOURCE_EXTENSION);
        File *prelude = project_find(project, path, true);
        if (prelude != NULL) {
            explain_in_module(run, file_best_module(project, prelude), wanted, nearest);
            return;
        }
    }
    for (LanguageId language = LANGUAGE_COUNT; language-- > 0;) {
        for (uint32_t which = 0;
             (dialects & dialects_of(language)) && which < FRONT_ENDS[language]->built_in_count;
             which++) {
            Dialect newest = dialects_newest(dialects & dialects_of(language));
            explain_in_module(run, reader_built_in(&project->reader, newest, which), wanted,
                              nearest);
        }
    }
}

/* What no declaration is */

static Dialects dialects_read(const Outcome *outcome)
{
    Dialects dialects = 0;
    for (Dialect dialect = 0; dialect < DIALECT_COUNT; dialect++) {
        dialects |= outcome->files_read_as[dialect] > 0 ? dialects_only(dialect) : 0;
    }
    return dialects;
}

static void explain_word(Run *run, File *file, const char *wanted)
{
    Diagnostics *answers = &run->outcome.explanations;
    const Settings *settings = file != NULL
                                   ? file->settings
                                   : configuration_settings(&run->workspace.configuration,
                                                            run->workspace.git.working_folder);
    Dialects dialects = dialects_read(&run->outcome);
    Nearest nearest = nearest_to(wanted, strlen(wanted));
    if (file != NULL) {
        explain_in_module(run, file_best_module(&run->project, file), wanted, &nearest);
    }
    explain_in_prelude(run, settings, dialects != 0 ? dialects : settings->dialects, wanted,
                       &nearest);
    explain_topic(answers, wanted, &nearest);
    if (answers->list.count > 0 || run->diagnostics.errors > 0) {
        return;
    }
    if (file != NULL) {
        diagnose_path(&run->diagnostics, SEVERITY_ERROR, file->source->path,
                      "no declaration here has the name or the line '%s'", wanted);
    } else {
        diagnose_path(&run->diagnostics, SEVERITY_ERROR, NULL,
                      "'%s' is no rule, kind or name of the Prelude; to explain a declaration, "
                      "name its file too",
                      wanted);
    }
    if (nearest.best != NULL) {
        diagnose_path(&run->diagnostics, SEVERITY_DETAIL, array_last(&run->diagnostics.list).path,
                      "did you mean '%s'?", nearest.best);
    }
}

/* A declaration */

static void explain_in_file(Run *run, File *file, const char *wanted)
{
    Question question = {.wanted = wanted};
    Request request = {.goal = GOAL_EXPLANATION, .wants = is_to_be_explained, .context = &question};
    Outcome *outcome = &run->outcome;
    workspace_find_importers(&run->workspace, &run->project);
    salvage_begin(&question.salvage, &run->project, request, outcome);
    bool has_errors = question.salvage.errors.errors > 0;
    diagnostics_append(&run->diagnostics,
                       has_errors ? &question.salvage.errors : &outcome->diagnostics);
    salvage_note_limits(&question.salvage, &outcome->explanations);
    if (!question.matched &&
        !names_find(&question.salvage.names, wanted, strlen(wanted), &(Name){0})) {
        explain_word(run, file, wanted);
    }
    if (outcome->explanations.list.count == 0 && (question.matched || has_errors)) {
        diagnose_path(&run->diagnostics, SEVERITY_NOTE, file->source->path,
                      has_errors ? "nothing is known of '%s' until the errors are mended"
                                 : "there are no kinds in '%s' to explain",
                      wanted);
    }
    salvage_end(&question.salvage, &run->project);
}

void explain(Run *run)
{
    const char *wanted = options_value(&run->options, OPTION_EXPLAIN);
    File *file = run->project.files.count > 0 ? run->project.files.items[0] : NULL;
    if (run->options.paths.count == 0) {
        explain_word(run, NULL, wanted);
    } else if (file != NULL && file->asked) {
        explain_in_file(run, file, wanted);
    } else if (run->diagnostics.errors == 0) {
        diagnose_path(&run->diagnostics, SEVERITY_ERROR, run->options.paths.items[0],
                      "this file is excluded by %s, so nothing in it is explained",
                      file != NULL && workspace_exclusion(&run->workspace, &run->project, file,
                                                          &run->diagnostics) == EXCLUDED_BY_COMMENT
                          ? "its skip-file comment"
                          : "--exclude or freest.exclude");
    }
}
