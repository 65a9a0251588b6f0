#include "lsp/hover.h"

#include "language/lookup.h"
#include "lsp/locations.h"
#include "lsp/writing.h"
#include "project/survey.h"

typedef struct {
    Scene scene;
    Salvage salvage;
    Span name; /* of the site, once that is known */
    Span word; /* under the cursor */
} Question;

static bool holds_name(void *context, Source *source, const Declaration *declaration)
{
    const Question *question = context;
    return source == question->name.source && declaration->start <= question->name.start &&
           question->name.end <= declaration->end &&
           !salvage_has_touched(&question->salvage,
                                (Span){source, declaration->name_start, declaration->name_end});
}

/* Returns whether the text parses, so that a site at the offset would have been found. */
static bool find_site(Question *question, uint32_t offset)
{
    const Module *module = file_best_module(&question->scene.project, question->scene.subject);
    const Site *site = module_site_at(module, offset, &question->word);
    question->name = site != NULL ? site_name(site) : (Span){0};
    return module->errors.errors == 0;
}

/* A text that does not parse has no sites until its faulty parts are out. */
static Outcome explain_at(Question *question, uint32_t offset)
{
    Request request = {.goal = GOAL_EXPLANATION, .wants = holds_name, .context = question};
    Outcome outcome = {0};
    bool parses = find_site(question, offset);
    if ((!parses || question->name.source != NULL) &&
        scene_salvage(&question->scene, &question->salvage, request, &outcome) && !parses) {
        find_site(question, offset);
        outcome_free(&outcome);
        outcome = scene_analyse(&question->scene, request);
    }
    salvage_note_limits(&question->salvage, &outcome.explanations);
    return outcome;
}

static void add_explanation(Buffer *text, const Diagnostics *explanations, Span name)
{
    bool is_wanted = false;
    array_each (at, &explanations->list) {
        const Diagnostic *entry = &explanations->list.items[at];
        if (entry->severity != SEVERITY_DETAIL) {
            is_wanted = text->count == 0 && entry->span.start == name.start;
            buffer_add(text, is_wanted ? entry->message : "");
        } else if (is_wanted) {
            add_as_line(text, entry, name.source);
        }
    }
}

/* Plain text, because Markdown would take the stars of two kinds for emphasis. */
bool answer_hover(Buffer *out, Session *session, Document *document, json_t *parameters)
{
    uint32_t offset = 0;
    if (!ruler_read_position(&document->ruler, json_object_get(parameters, "position"), &offset)) {
        return false;
    }
    Question question = {0};
    scene_open(&question.scene, session, document, &document->text);
    Buffer text = {0};
    if (question.scene.subject != NULL) {
        Outcome outcome = explain_at(&question, offset);
        add_explanation(&text, &outcome.explanations, question.name);
        outcome_free(&outcome);
    }
    if (text.count > 0) {
        buffer_add(out, "{\"contents\":{\"kind\":\"plaintext\"");
        write_string(out, "value", buffer_string(&text));
        buffer_add(out, "}");
        ruler_write_range(&document->ruler, out, question.word.start, question.word.end);
    }
    buffer_add(out, text.count > 0 ? "}" : "null");
    array_free(&text);
    salvage_end(&question.salvage, &question.scene.project);
    scene_close(&question.scene);
    return true;
}
