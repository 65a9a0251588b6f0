#include "lsp/hover.h"

#include "language/lookup.h"
#include "lsp/scene.h"
#include "lsp/writing.h"
#include "project/survey.h"

static bool holds_name(void *context, Source *source, const Declaration *declaration)
{
    (void)source;
    const Span *name = context;
    return declaration->start <= name->start && name->end <= declaration->end;
}

static void add_reason(Buffer *text, const Diagnostic *reason, const Source *here)
{
    Source *source = reason->span.source;
    if (source == here) {
        buffer_format(text, "\nline %u: ", source_position(source, reason->span.start).line);
    } else if (source != NULL && !source->built_in) {
        buffer_format(text, "\n%s:%u: ", source->path,
                      source_position(source, reason->span.start).line);
    } else {
        buffer_format(text, "\n%s: ", reason->path);
    }
    buffer_add(text, reason->message);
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
            add_reason(text, entry, name.source);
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
    Scene scene;
    scene_open(&scene, session, document, &document->text);
    Span word = {0};
    const Site *site =
        scene.subject != NULL
            ? module_site_at(file_best_module(&scene.project, scene.subject), offset, &word)
            : NULL;
    Buffer text = {0};
    if (site != NULL) {
        Span name = site_name(site);
        Outcome outcome = scene_analyse(&scene, (Request){.goal = GOAL_EXPLANATION,
                                                          .finds = FIND_MISSING,
                                                          .wants = holds_name,
                                                          .context = &name});
        add_explanation(&text, &outcome.explanations, name);
        outcome_free(&outcome);
    }
    if (text.count > 0) {
        buffer_add(out, "{\"contents\":{\"kind\":\"plaintext\"");
        write_string(out, "value", buffer_string(&text));
        buffer_add(out, "}");
        ruler_write_range(&document->ruler, out, word.start, word.end);
    }
    buffer_add(out, text.count > 0 ? "}" : "null");
    array_free(&text);
    scene_close(&scene);
    return true;
}
