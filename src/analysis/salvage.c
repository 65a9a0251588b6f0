#include "analysis/salvage.h"

#include "base/memory.h"

#include <ctype.h>

enum {
    ROUND_LIMIT = 8 /* each takes out the users of what the one before took out */
};

/* In every FreeST, a declaration begins with a line that is not indented. */
static bool begins_declaration(const Source *source, uint32_t offset)
{
    const char *start = source->text + offset;
    return start[-1] == '\n' && (unsigned char)*start > ' ' && !has_prefix(start, "--");
}

/* A declaration's name is its first word, or if the second is capitalised, may be that. */
static void note_names(Salvage *salvage, const char *text)
{
    static const char ENDS[] = " \t\r\n:=,";
    size_t length = *text == '(' ? strcspn(text, " \t\r\n,") : strcspn(text, ENDS);
    names_intern(&salvage->names, text, length);
    text += length + strspn(text + length, " \t");
    if (isupper((unsigned char)*text)) {
        names_intern(&salvage->names, text, strcspn(text, ENDS));
    }
}

bool salvage_has_touched(const Salvage *salvage, Span name)
{
    return names_find(&salvage->names, span_text(name), span_length(name), &(Name){0});
}

/* `is_faulty` is by offset. Returns whether anything was left to blank. */
static bool blank_out(Salvage *salvage, Source *source, const bool *is_faulty)
{
    bool any = false;
    for (uint32_t start = source_start(source), end = start; start < source->length; start = end) {
        bool has_fault = is_faulty[start];
        for (end++; end < source->length && !begins_declaration(source, end); end++) {
            has_fault |= is_faulty[end];
        }
        if (has_fault || (end == source->length && is_faulty[end])) {
            note_names(salvage, source->text + start);
            for (char *at = source->text + start; at < source->text + end; at++) {
                any |= *at != ' ' && *at != '\n';
                *at = *at == '\n' ? '\n' : ' ';
            }
        }
    }
    return any;
}

/* An import that fails has an error of its own, and so is blanked with the rest. */
static void forget_readings(File *file)
{
    file->is_salvaged = true;
    file->source->last_position = (Position){0};
    for (Dialect dialect = 0; dialect < DIALECT_COUNT; dialect++) {
        module_free(file->modules[dialect]);
        file->modules[dialect] = NULL;
    }
    for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
        diagnostics_free(&file->needs[language].problems);
    }
}

static bool take_out_faults(Salvage *salvage, File *file, const Diagnostics *errors)
{
    Source *source = file->source;
    bool *is_faulty = NULL;
    array_each (at, &errors->list) {
        const Diagnostic *error = &errors->list.items[at];
        if (error->severity == SEVERITY_ERROR && error->span.source == source) {
            is_faulty = is_faulty != NULL ? is_faulty : memory_zeroed(source->length + 1, 1);
            is_faulty[error->span.start] = true;
        }
    }
    if (is_faulty == NULL) {
        return false;
    }
    array_extend(&salvage->texts, file->index + 1);
    if (salvage->texts.items[file->index] == NULL) {
        size_t size = (size_t)source->length + SOURCE_PADDING;
        salvage->texts.items[file->index] = source->text;
        source->text = memcpy(memory_resize(NULL, size, 1), source->text, size);
    }
    bool any = blank_out(salvage, source, is_faulty);
    forget_readings(file);
    free(is_faulty);
    return any;
}

bool salvage_begin(Salvage *salvage, Project *project, Request request, Outcome *outcome)
{
    *salvage = (Salvage){0};
    request.keeps_trees = true;
    bool goes_on = true;
    for (int round = 0; goes_on && round < ROUND_LIMIT; round++) {
        analyse(project, &request, outcome);
        if (outcome->diagnostics.errors == 0) {
            return true;
        }
        Diagnostics errors = outcome->diagnostics;
        outcome->diagnostics = (Diagnostics){0};
        outcome_free(outcome);
        goes_on = false;
        array_each (at, &project->files) {
            goes_on |= take_out_faults(salvage, project->files.items[at], &errors);
        }
        if (round == 0) {
            diagnostics_append(&salvage->errors, &errors);
        }
        diagnostics_free(&errors);
    }
    return false;
}

void salvage_note_limits(const Salvage *salvage, Diagnostics *explanations)
{
    for (uint32_t at = explanations->list.count; salvage->errors.errors > 0 && at-- > 0;) {
        if (explanations->list.items[at].severity == SEVERITY_ANSWER) {
            diagnose(explanations, SEVERITY_DETAIL, explanations->list.items[at].span,
                     "the declarations with errors are left out, and may limit it too");
            diagnostics_attach(explanations, at);
        }
    }
}

void salvage_end(Salvage *salvage, Project *project)
{
    array_each (at, &salvage->texts) {
        Source *source = project->files.items[at]->source;
        if (salvage->texts.items[at] != NULL) {
            free(source->text);
            source->text = salvage->texts.items[at];
            source->last_position = (Position){0};
        }
    }
    array_free(&salvage->texts);
    names_free(&salvage->names);
    diagnostics_free(&salvage->errors);
}
