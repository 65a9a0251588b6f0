#include "lsp/publish.h"

#include "lsp/hints.h"
#include "lsp/locations.h"
#include "lsp/mending.h"
#include "lsp/writing.h"

enum {
    SHOW_AS_ERROR = 1,
    SHOW_AS_WARNING = 2,
    SHOW_AS_HINT = 4
};

static void begin_diagnostic(Buffer *out, Document *document, Span place, uint32_t severity,
                             const char *message)
{
    write_item(out, "{\"source\":\"" PACKAGE_NAME "\"");
    ruler_write_range(&document->ruler, out, place.start, place.end);
    write_number(out, "severity", severity);
    write_string(out, "message", message);
}

/* What is about the built-in library has no place of its own, so it gets that of `owner`. */
static void write_related(Buffer *out, Scene *scene, const Diagnostic *note,
                          const Diagnostic *owner)
{
    bool is_built_in = note->span.source != NULL && note->span.source->built_in;
    write_item(out, "{");
    write_location(out, scene, is_built_in ? owner : note);
    write_string(out, "message", note->message);
    buffer_add(out, "}");
}

void write_finding(Buffer *out, Scene *scene, Document *document, const Finding *finding)
{
    Span place = site_place(finding->site);
    Buffer text = {0};
    finding_message(&text, finding, WORDING_WHOLE);
    begin_diagnostic(out, document, place,
                     finding->rule == RULE_MISSING ? SHOW_AS_HINT : SHOW_AS_WARNING,
                     buffer_string(&text));
    write_string(out, "code", RULE_FACTS[finding->rule].name);
    buffer_add(out, finding->related_count > 0 ? ",\"relatedInformation\":[" : "");
    for (uint8_t at = 0; at < finding->related_count; at++) {
        text.count = 0;
        site_describe(&text, finding->related[at]);
        buffer_string(&text);
        Diagnostic note = {.span = site_place(finding->related[at]), .message = text.items};
        write_related(out, scene, &note, &(Diagnostic){.span = place});
    }
    buffer_add(out, finding->related_count > 0 ? "]}" : "}");
    array_free(&text);
}

/* An error about the whole file goes on its first line. If it blames another file, the errors of
 * that one are its notes. */
void write_error(Buffer *out, Scene *scene, Document *document, const Diagnostics *all,
                 uint32_t index)
{
    const Diagnostic *error = &all->list.items[index];
    Span place = error->span;
    place.end = place.source != NULL ? place.end : (uint32_t)strcspn(document->text.text, "\r\n");
    begin_diagnostic(out, document, place, SHOW_AS_ERROR, error->message);
    write_item(out, "\"relatedInformation\":[");
    for (uint32_t at = index + 1;
         at < all->list.count && all->list.items[at].severity == SEVERITY_DETAIL; at++) {
        write_related(out, scene, &all->list.items[at], error);
    }
    for (uint32_t at = 0; error->cause != NULL && at < all->list.count; at++) {
        const Diagnostic *other = &all->list.items[at];
        if (other->severity == SEVERITY_ERROR && other->path == error->cause) {
            write_related(out, scene, other, error);
        }
    }
    buffer_add(out, "]}");
}

static Buffer *begin_list(Transport *transport, const Document *document)
{
    Buffer *out = transport_begin_notification(transport, "textDocument/publishDiagnostics");
    buffer_add(out, "{");
    write_string(out, "uri", document->uri);
    write_version(out, document);
    write_item(out, "\"diagnostics\":[");
    return out;
}

static void send_list(Transport *transport, Buffer *out)
{
    buffer_add(out, "]}");
    transport_send(transport);
}

void publish_nothing(Transport *transport, const Document *document)
{
    send_list(transport, begin_list(transport, document));
}

/* `file` is NULL if the document is not analysed. */
static void publish(Scene *scene, Transport *transport, Document *document, const File *file,
                    const Outcome *outcome)
{
    Buffer *out = begin_list(transport, document);
    document->fixable.count = 0;
    array_each (at, &scene->problems.list) {
        write_error(out, scene, document, &scene->problems, at);
    }
    for (uint32_t at = 0; file != NULL && at < outcome->diagnostics.list.count; at++) {
        const Diagnostic *error = &outcome->diagnostics.list.items[at];
        if (error->severity == SEVERITY_ERROR && error->path == file->source->path) {
            write_error(out, scene, document, &outcome->diagnostics, at);
            mending_add_places(&document->fixable, &outcome->diagnostics, at);
        }
    }
    for (uint32_t at = 0; file != NULL && at < outcome->findings.list.count; at++) {
        const Finding *finding = &outcome->findings.list.items[at];
        if (finding_source(finding) != file->source) {
            continue;
        }
        write_finding(out, scene, document, finding);
        if (finding_is_fixable(finding)) {
            array_push(&document->fixable, extent_of_site(finding->site));
        }
    }
    send_list(transport, out);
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
    Outcome outcome = scene_analyse(&scene, (Request){.finds = FIND_MISSING | FIND_NARROW});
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
