#include "workspace/exclusion.h"

#include "base/choice.h"
#include "language/directive.h"
#include "project/path.h"
#include "project/survey.h"

/* A text may hold NULs. */
static const char *next_opening(const char *at, const char *end)
{
    const char *found = NULL;
    while (at < end && (found = strstr(at, DIRECTIVE_OPENING)) == NULL) {
        at += strlen(at) + 1;
    }
    return found;
}

/* Only a lexer can tell a comment from a string, but a search spares nearly every file that. */
static Indices other_directives(Project *project, File *file)
{
    const char *end = file->source->text + (file->lacks_directives ? 0 : file->source->length);
    for (const char *at = file->source->text; (at = next_opening(at, end)) != NULL; at++) {
        if (directive_at(at) != DIRECTIVE_KEEP) {
            Module *module = file_best_module(project, file);
            reader_restore_tree(&project->reader, module);
            return module->tree.other_directives;
        }
    }
    file->lacks_directives = true;
    return (Indices){0};
}

bool file_has_skip_comment(Project *project, File *file)
{
    Indices openings = other_directives(project, file);
    array_each (at, &openings) {
        if (directive_at(file->source->text + openings.items[at]) == DIRECTIVE_SKIP_FILE) {
            return true;
        }
    }
    return false;
}

Exclusion workspace_exclusion(Workspace *workspace, Project *project, File *file,
                              Diagnostics *errors)
{
    bool has_path = strcmp(file->source->path, STDIN_NAME) != 0;
    if (has_path && configuration_excludes(&workspace->configuration, file->location, errors)) {
        return EXCLUDED_BY_PATTERN;
    }
    return file_has_skip_comment(project, file) ? EXCLUDED_BY_COMMENT : NOT_EXCLUDED;
}

void note_unknown_comments(Project *project, File *file, Diagnostics *notes)
{
    const char *text = file->source->text;
    Indices openings = other_directives(project, file);
    array_each (at, &openings) {
        if (directive_at(text + openings.items[at]) != DIRECTIVE_UNKNOWN) {
            continue;
        }
        const char *word = directive_word(text + openings.items[at]);
        uint32_t start = (uint32_t)(word - text);
        Span span = {file->source, start, start + (uint32_t)strcspn(word, " \t\r\n,.:;(")};
        Buffer message = {0};
        buffer_add(&message, "this comment has no effect: '" DIRECTIVE_OPENING "' ");
        const char *nearest = add_choices(&message, DIRECTIVE_NAMES, word, span_length(span));
        diagnose_buffer(notes, SEVERITY_NOTE, span, &message);
        if (nearest != NULL) {
            diagnostics_suggest(notes, nearest);
        }
    }
}
