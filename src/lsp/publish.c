/* Diagnostics: what `--add --generalize` reports. */
#include "lsp/features.h"
#include "lsp/locations.h"
#include "report/json_values.h"

enum {
    SHOW_AS_ERROR = 1,
    SHOW_AS_WARNING = 2,
    SHOW_AS_HINT = 4
};

/* It takes the range and the related information, which may be NULL. */
static json_t *diagnostic(json_t *range, int severity, const char *code, const char *message,
                          json_t *related)
{
    return json_pack("{so si ss* ss so so*}", "range", range, "severity", severity, "code", code,
                     "source", PACKAGE_NAME, "message", json_text(message), "relatedInformation",
                     related);
}

/* What is about the built-in library has no place of its own, so it gets that of `owner`. */
static void relate(Scene *scene, json_t **related, const Diagnostic *note, const Diagnostic *owner)
{
    json_t *location = location_of(scene, note);
    location = location != NULL ? location : location_of(scene, owner);
    if (location != NULL) {
        *related = *related != NULL ? *related : json_array();
        json_push(*related,
                  json_pack("{so so}", "location", location, "message", json_text(note->message)));
    }
}

json_t *diagnostic_of_finding(Scene *scene, Document *document, const Finding *finding)
{
    Span place = site_place(finding->site);
    Buffer message = {0};
    json_t *related = NULL;
    for (uint8_t at = 0; at < finding->related_count; at++) {
        site_describe(&message, finding->related[at]);
        buffer_string(&message);
        relate(scene, &related,
               &(Diagnostic){.span = site_place(finding->related[at]), .message = message.items},
               &(Diagnostic){.span = place});
        message.count = 0;
    }
    finding_message(&message, finding);
    json_t *result = diagnostic(ruler_range(&document->ruler, place.start, place.end),
                                finding->rule == RULE_MISSING ? SHOW_AS_HINT : SHOW_AS_WARNING,
                                RULE_FACTS[finding->rule].name, buffer_string(&message), related);
    array_free(&message);
    return result;
}

/* An error about the whole file goes on its first line. If it blames another file, the errors of
 * that one are its notes. */
static json_t *diagnostic_of_error(Scene *scene, Document *document, const Diagnostics *all,
                                   uint32_t index)
{
    const Diagnostic *error = &all->list.items[index];
    json_t *related = NULL;
    for (uint32_t at = index + 1;
         at < all->list.count && all->list.items[at].severity == SEVERITY_DETAIL; at++) {
        relate(scene, &related, &all->list.items[at], error);
    }
    Span span = error->span;
    for (uint32_t at = 0; span.source == NULL && at < all->list.count; at++) {
        const Diagnostic *other = &all->list.items[at];
        if (other->severity == SEVERITY_ERROR && other->path != NULL &&
            other->path != error->path && strstr(error->message, other->path) != NULL) {
            relate(scene, &related, other, error);
        }
    }
    span.end = span.source != NULL ? span.end : (uint32_t)strcspn(document->text.text, "\r\n");
    return diagnostic(ruler_range(&document->ruler, span.start, span.end), SHOW_AS_ERROR, NULL,
                      error->message, related);
}

static void send_list(Transport *transport, const Document *document, json_t *list)
{
    transport_notify(transport, "textDocument/publishDiagnostics",
                     json_pack("{ss sI so}", "uri", document->uri, "version", document->version,
                               "diagnostics", list));
}

void publish_nothing(Transport *transport, const Document *document)
{
    send_list(transport, document, json_array());
}

/* `file` is NULL if the document is not analysed. */
static void publish(Scene *scene, Transport *transport, Document *document, const File *file,
                    const Outcome *outcome)
{
    json_t *list = json_array();
    array_each (at, &scene->problems.list) {
        json_push(list, diagnostic_of_error(scene, document, &scene->problems, at));
    }
    for (uint32_t at = 0; file != NULL && at < outcome->diagnostics.list.count; at++) {
        const Diagnostic *error = &outcome->diagnostics.list.items[at];
        if (error->severity == SEVERITY_ERROR && error->path == file->source->path) {
            json_push(list, diagnostic_of_error(scene, document, &outcome->diagnostics, at));
        }
    }
    document->fixable.count = 0;
    for (uint32_t at = 0; file != NULL && at < outcome->findings.list.count; at++) {
        const Finding *finding = &outcome->findings.list.items[at];
        if (finding_source(finding) != file->source) {
            continue;
        }
        json_push(list, diagnostic_of_finding(scene, document, finding));
        if (finding_is_fixable(finding)) {
            array_push(&document->fixable, extent_of_site(finding->site));
        }
    }
    send_list(transport, document, list);
    document->round = scene->session->round;
    document->hints_are_tried = false;
}

/* Notes the open documents that bear on this one. If it has changed, it bears on them in turn. */
static void meet_neighbours(const Scene *scene, Document *document, const Indices *relevant)
{
    document->neighbours.count = 0;
    array_each (at, relevant) {
        Document *other = scene_document(scene, scene->project.files.items[relevant->items[at]]);
        if (other != NULL && other != document) {
            array_push(&document->neighbours, other);
            other->is_stale |= document->is_changed;
        }
    }
}

/* One analysis serves all the open documents of a circle. */
static void analyse_circle(Session *session, Transport *transport, Document *document)
{
    Scene scene;
    scene_open(&scene, session, document, &document->text);
    scene_ask_circle(&scene);
    Outcome outcome = scene_analyse(&scene, (Request){.add = true, .generalize = true});
    diagnostics_sort(&outcome.diagnostics);
    Indices relevant = scene_relevant_files(&scene);
    publish(&scene, transport, document, scene.subject, &outcome);
    meet_neighbours(&scene, document, &relevant);
    for (uint32_t at = 1; at < scene.documents.count; at++) {
        const File *file = scene.project.files.items[at];
        if (file->asked && scene.documents.items[at]->round != session->round) {
            publish(&scene, transport, scene.documents.items[at], file, &outcome);
            meet_neighbours(&scene, scene.documents.items[at], &relevant);
        }
    }
    array_free(&relevant);
    outcome_free(&outcome);

    /* Now, and not when they are asked for: by then the text may be broken. */
    if (document->is_changed) {
        hints_update(&scene);
    }
    scene_close(&scene);
}

/* A document that was not analysed has no neighbours of its own, so both sides are asked. */
static void mark_neighbours_stale(Document *document)
{
    array_each (at, &document->neighbours) {
        document->neighbours.items[at]->is_stale |= document->is_changed;
        document->is_stale |= document->neighbours.items[at]->is_changed;
    }
}

void publish_diagnostics(Session *session, Transport *transport)
{
    session->round++;
    array_each (at, &session->documents) {
        mark_neighbours_stale(session->documents.items[at]);
    }
    for (int changed_only = 1; changed_only >= 0; changed_only--) {
        array_each (at, &session->documents) {
            Document *document = session->documents.items[at];
            if (document->round != session->round &&
                (changed_only ? document->is_changed : document->is_stale)) {
                analyse_circle(session, transport, document);
            }
        }
    }

    /* A client asks again for the hints of a document that it has changed, but of no other. */
    bool any_other = false;
    array_each (at, &session->documents) {
        Document *document = session->documents.items[at];
        any_other |= document->round == session->round && !document->is_changed;
        document->is_changed = document->is_stale = false;
    }
    if (any_other && session->client.refreshes_hints) {
        transport_request(transport, "workspace/inlayHint/refresh", NULL);
    }
}
