#include "lsp/publish.h"

#include "lsp/diagnostics.h"
#include "lsp/hints.h"
#include "lsp/locations.h"
#include "lsp/mending.h"
#include "lsp/writing.h"
#include "project/views.h"
#include "workspace/exclusion.h"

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

/* One document */

static bool is_importer(const Scene *scene, const File *file, const char *path)
{
    array_each (at, &file->importers) {
        if (scene->project.files.items[file->importers.items[at]]->source->path == path) {
            return true;
        }
    }
    return false;
}

/* Of what holds a file back from elsewhere, the first of each sort is enough. */
static void write_diagnostics(Buffer *out, Scene *scene, Document *document, const File *file,
                              const Diagnostics *all)
{
    const Diagnostic *limit = NULL;
    const Diagnostic *importer = NULL;
    bool is_told = false;
    array_each (at, &all->list) {
        const Diagnostic *it = &all->list.items[at];
        if (it->severity != SEVERITY_DETAIL && it->path == file->source->path) {
            write_diagnostic(out, scene, document, all, at);
            mending_add_places(&document->fixable, all, at);
            is_told |= it->severity == SEVERITY_ERROR || it->limits_program;
        } else if (it->limits_program && limit == NULL) {
            limit = it;
        } else if (it->severity == SEVERITY_ERROR && importer == NULL &&
                   is_importer(scene, file, it->path)) {
            importer = it;
        }
    }
    if (!is_told && limit != NULL) {
        write_echo(out, scene, document, limit, "what can be said of this file is limited by");
    }
    if (!is_told && importer != NULL) {
        write_echo(out, scene, document, importer,
                   "an importer has errors, so it could not be consulted:");
    }
}

/* `file` is NULL if the document is not analysed. */
static void publish(Scene *scene, Transport *transport, Document *document, const File *file,
                    const Outcome *outcome)
{
    Buffer *out = begin_list(transport, document);
    document->fixable.count = 0;
    array_each (at, &scene->problems.list) {
        Diagnostic problem = scene->problems.list.items[at];
        problem.span = (Span){0};
        if (problem.severity != SEVERITY_DETAIL) {
            write_diagnostic(out, scene, document, &(Diagnostics){.list = {&problem, 1, 1}}, 0);
        }
    }
    if (file != NULL) {
        write_diagnostics(out, scene, document, file, &outcome->diagnostics);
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

/* A circle */

/* Notes the files that bear on a document. If it has changed, it bears on them in turn. */
static void note_inputs(Scene *scene, Document *document, const Indices *relevant,
                        uint64_t fingerprint)
{
    names_free(&document->inputs);
    document->fingerprint = fingerprint;
    document->follows_neighbours = scene->follows_neighbours;
    array_each (at, relevant) {
        const File *file = scene->project.files.items[relevant->items[at]];
        Document *other = scene_document(scene, file);
        names_intern(&document->inputs, file->identity, strlen(file->identity));
        if (other != NULL && other != document) {
            other->is_stale |= document->is_changed;
        }
    }
}

/* One analysis serves all the open documents of a circle. */
static void publish_circle(Scene *scene, Transport *transport, const Indices *relevant,
                           uint64_t fingerprint)
{
    Outcome outcome = scene_analyse(scene, (Request){.finds = FIND_MISSING | FIND_NARROW});
    array_each (at, relevant) {
        File *file = scene->project.files.items[relevant->items[at]];
        if (file->asked) {
            note_unknown_comments(&scene->project, file, &outcome.diagnostics);
        }
    }
    views_note_guarded(&scene->project, &outcome.diagnostics);
    diagnostics_sort(&outcome.diagnostics);
    publish(scene, transport, scene->document, scene->subject, &outcome);
    note_inputs(scene, scene->document, relevant, fingerprint);
    array_each (at, relevant) {
        const File *file = scene->project.files.items[relevant->items[at]];
        Document *other = file->asked ? scene_document(scene, file) : NULL;
        if (other != NULL && other->round != scene->session->round && !other->is_lost) {
            publish(scene, transport, other, file, &outcome);
            note_inputs(scene, other, relevant, fingerprint);
        }
    }
    outcome_free(&outcome);
}

static void bring_up_to_date(Session *session, Transport *transport, Document *document)
{
    Scene scene;
    scene_open(&scene, session, document, &document->text);
    scene_ask_circle(&scene);
    Indices relevant = scene_relevant_files(&scene);
    uint64_t fingerprint = scene_fingerprint(&scene, &relevant);
    if (document->is_changed || fingerprint != document->fingerprint) {
        publish_circle(&scene, transport, &relevant, fingerprint);
    }
    array_free(&relevant);

    /* Now, and not when they are asked for: by then the text may be broken. */
    if (document->is_changed) {
        hints_update(&scene);
    }
    scene_close(&scene);
}

/* Each scene must know whom the new texts import, so all of them are entered before the first. */
static void take_changes(Session *session)
{
    uint32_t count = 0;
    array_each (at, &session->documents) {
        Document *document = session->documents.items[at];
        document_settle(document, session->client.encoding);
        if (document->is_changed) {
            session_mark_dependants(session, document->identity);
            count++;
        }
    }
    for (uint32_t at = 0; (count > 1 || session->has_forgotten) && at < session->documents.count;
         at++) {
        Document *document = session->documents.items[at];
        if (document->is_changed || session->has_forgotten) {
            Scene scene;
            scene_open(&scene, session, document, &document->text);
            scene_close(&scene);
        }
    }
    session->has_forgotten = false;
}

void publish_diagnostics(Session *session, Transport *transport)
{
    session->round++;
    if (session->should_look) {
        session_look_at_disk(session);
    }
    take_changes(session);
    for (int changed_only = 1; changed_only >= 0; changed_only--) {
        array_each (at, &session->documents) {
            Document *document = session->documents.items[at];
            if (document->round != session->round &&
                (changed_only ? document->is_changed : document->is_stale)) {
                bring_up_to_date(session, transport, document);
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
