#include "lsp/locations.h"

#include "lsp/uri.h"
#include "project/path.h"
#include "report/json_values.h"

static const char *uri_of(Scene *scene, const File *file)
{
    Arena *arena = &scene->project.arena;
    const Document *document = scene_document(scene, file);
    return document != NULL ? document->uri
                            : uri_from_path(arena, path_resolve_folder(arena, file->location),
                                            scene->document->uri);
}

/* That of the file's buffer, or else `spare`, which must be freed. */
static Ruler *ruler_for(const Scene *scene, const File *file, Ruler *spare)
{
    Document *document = scene_document(scene, file);
    if (document != NULL) {
        return &document->ruler;
    }
    *spare = ruler_of(file->source, source_start(file->source), scene->session->client.encoding);
    return spare;
}

json_t *location_of(Scene *scene, const Diagnostic *diagnostic)
{
    Span span = diagnostic->span;
    Project *project = &scene->project;
    if (span.source == NULL && diagnostic->path != NULL) {
        const char *path =
            path_join(&project->arena, project->environment.working_folder, diagnostic->path);
        const char *uri = uri_from_path(&project->arena, path_resolve(&project->arena, path),
                                        scene->document->uri);
        return json_pack("{ss so}", "uri", uri, "range",
                         ruler_range(&scene->document->ruler, 0, 0));
    }
    array_each (at, &project->files) {
        const File *file = project->files.items[at];
        if (file->source == span.source) {
            Ruler spare = {0};
            json_t *range = ruler_range(ruler_for(scene, file, &spare), span.start, span.end);
            ruler_free(&spare);
            return json_pack("{ss so}", "uri", uri_of(scene, file), "range", range);
        }
    }
    return NULL;
}

json_t *text_edits(Ruler *ruler, const Edits *edits)
{
    json_t *list = json_array();
    array_each (at, edits) {
        const Edit *edit = &edits->items[at];
        json_push(list, json_pack("{so so}", "range", ruler_range(ruler, edit->start, edit->end),
                                  "newText", json_text(edit->text)));
    }
    return list;
}

json_t *workspace_edit(Scene *scene, const Outcome *outcome)
{
    bool is_versioned = !scene->session->client.lacks_versioned_edits;
    json_t *changes = is_versioned ? json_array() : json_object();
    array_each (at, &outcome->rewrites) {
        const Rewrite *rewrite = &outcome->rewrites.items[at];
        const Document *document = scene_document(scene, rewrite->file);
        const char *uri = uri_of(scene, rewrite->file);
        Ruler spare = {0};
        json_t *edits = text_edits(ruler_for(scene, rewrite->file, &spare), &rewrite->edits);
        ruler_free(&spare);
        if (is_versioned) {
            json_t *version = document != NULL ? json_integer(document->version) : json_null();
            json_push(changes, json_pack("{s{ss so} so}", "textDocument", "uri", uri, "version",
                                         version, "edits", edits));
        } else {
            json_object_set_new(changes, uri, edits);
        }
    }
    return json_pack("{so}", is_versioned ? "documentChanges" : "changes", changes);
}
