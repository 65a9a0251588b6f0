#include "workspace/changes.h"

#include "base/memory.h"
#include "git/history.h"
#include "git/index.h"
#include "git/open.h"
#include "project/path.h"
#include "project/survey.h"

/* Removals */

/* For each leader, its text and that of its clauses, without blanks. Others' are empty. */
static Buffer *group_texts(const Outline *outline)
{
    Buffer *texts = memory_zeroed(outline->declarations.count, sizeof *texts);
    array_each (at, &outline->declarations) {
        const Declaration *declaration = &outline->declarations.items[at];
        Buffer *text = &texts[declaration->leader];
        buffer_add(text, declaration->kept ? "\n\n" : "\n");
        for (uint32_t offset = declaration->start; offset < declaration->end; offset++) {
            if ((unsigned char)outline->source->text[offset] > ' ') {
                array_push(text, outline->source->text[offset]);
            }
        }
    }
    return texts;
}

/* Adds the first line of each declaration that the old text did not have just as it is now. */
static void add_altered(LineRanges *changes, const Outline *old, const Outline *new)
{
    Names before = {0};
    Buffer *texts = group_texts(old);
    array_each (at, &old->declarations) {
        if (texts[at].count > 0) {
            names_intern(&before, texts[at].items, texts[at].count);
        }
        array_free(&texts[at]);
    }
    free(texts);
    texts = group_texts(new);
    array_each (at, &new->declarations) {
        Name name = 0;
        if (texts[at].count > 0 && !names_find(&before, texts[at].items, texts[at].count, &name)) {
            uint32_t line = source_position(new->source, new->declarations.items[at].start).line;
            array_push(changes, (LineRange){line, line});
        }
        array_free(&texts[at]);
    }
    free(texts);
    names_free(&before);
}

/* A removed line leaves no trace in the new text, so declarations are compared whole. If either
 * text does not parse, the lines beside a removal stand in for it. */
static void add_removals(Project *project, File *file, Difference *difference)
{
    const Module *new = file_best_module(project, file);
    Module *old = reader_parse(&project->reader, &difference->old, new->tree.dialect);
    if (old->errors.errors == 0 && new->errors.errors == 0) {
        add_altered(&file->changes, &old->outline, &new->outline);
    } else {
        array_each (at, &difference->removals) {
            array_push(&file->changes, difference->removals.items[at]);
        }
    }
    module_free(old);
    /* No line is numbered 0: the file is checked for errors even if no declaration has changed. */
    array_push(&file->changes, (LineRange){0, 0});
}

static int compare_ranges(const void *left, const void *right)
{
    return compare_numbers(((const LineRange *)left)->first, ((const LineRange *)right)->first);
}

/* Returns why the file cannot be compared, or NULL. */
static const char *find_changes(Project *project, File *file, Git *git, History *history)
{
    Difference difference;
    const char *failure = history_compare(history, file->identity, file->source, &difference);
    if (failure == NULL && difference.removes) {
        failure = index_filter_obstacle(git, history->repository, file->identity);
    }
    if (failure == NULL) {
        array_each (at, &difference.added) {
            array_push(&file->changes, difference.added.items[at]);
        }
        if (difference.removes) {
            add_removals(project, file, &difference);
        }
        array_sort(&file->changes, compare_ranges);
    }
    difference_free(&difference);
    return failure;
}

/* Repositories */

typedef struct {
    History history;
    const char *failure;
} Comparison;

typedef Array(Comparison) Comparisons;

static Comparison *comparison_in(Comparisons *known, const Repository *repository,
                                 const char *revision)
{
    array_each (at, known) {
        if (known->items[at].history.repository == repository) {
            return &known->items[at];
        }
    }
    Comparison comparison = {.history.repository = repository, .failure = repository->failure};
    if (comparison.failure == NULL) {
        comparison.failure = history_open(&comparison.history, repository, revision);
    }
    array_push(known, comparison);
    return &array_last(known);
}

static const char *compare_file(Project *project, File *file, Git *git, Comparisons *known,
                                const char *revision)
{
    const Repository *repository =
        git_repository_of(git, path_folder(&project->arena, file->identity));
    if (repository == NULL) {
        return "it is not in a git repository";
    }
    Comparison *comparison = comparison_in(known, repository, revision);
    return comparison->failure != NULL ? comparison->failure
                                       : find_changes(project, file, git, &comparison->history);
}

void changes_limit(Project *project, Git *git, const Repository *first, const char *revision,
                   Diagnostics *errors)
{
    Comparisons known = {0};
    const char *unusable = comparison_in(&known, first, revision)->failure;
    if (unusable != NULL) {
        diagnose_path(errors, SEVERITY_ERROR, NULL, "--since cannot use '%s': %s", revision,
                      unusable);
    }
    array_each (at, &project->files) {
        File *file = project->files.items[at];
        file->asked &= unusable == NULL;
        if (!file->asked) {
            continue;
        }
        const char *failure = compare_file(project, file, git, &known, revision);
        if (failure != NULL) {
            diagnose_path(errors, SEVERITY_ERROR, file->source->path,
                          "cannot tell what has changed since '%s': %s", revision, failure);
        }
        file->asked = failure == NULL && (file->changes.count > 0 || !file->readable);
    }
    array_each (at, &known) {
        history_close(&known.items[at].history);
    }
    array_free(&known);
}
