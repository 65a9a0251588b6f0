#include "lsp/locations.h"

#include "base/unicode.h"
#include "lsp/uri.h"
#include "lsp/writing.h"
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
    if (document != NULL && !document->is_lost) {
        return &document->ruler;
    }
    *spare = ruler_of(file->source, source_start(file->source), scene->session->client.encoding);
    return spare;
}

static const File *file_of(const Project *project, const Source *source)
{
    array_each (at, &project->files) {
        if (project->files.items[at]->source == source) {
            return project->files.items[at];
        }
    }
    return NULL;
}

/* A settings file has errors too, and is none of the project's. */
static const char *uri_of_shown(Scene *scene, const char *shown)
{
    Arena *arena = &scene->project.arena;
    const char *path = path_join(arena, scene->project.environment.working_folder, shown);
    return uri_from_path(arena, path_resolve(arena, path), scene->document->uri);
}

void write_location(Buffer *out, Scene *scene, const Diagnostic *diagnostic)
{
    Span span = diagnostic->span;
    const File *file = file_of(&scene->project, span.source);
    Ruler spare = {0};
    write_item(out, "\"location\":{");
    write_string(out, "uri",
                 file != NULL               ? uri_of(scene, file)
                 : diagnostic->path != NULL ? uri_of_shown(scene, diagnostic->path)
                                            : scene->document->uri);
    Ruler *ruler = file != NULL ? ruler_for(scene, file, &spare) : &scene->document->ruler;
    if (file == NULL && span.source != NULL) {
        spare = ruler_of(span.source, source_start(span.source), scene->session->client.encoding);
        ruler = &spare;
    }
    ruler_write_range(ruler, out, span.start, span.end);
    buffer_add(out, "}");
    ruler_free(&spare);
}

void add_as_line(Buffer *text, const Diagnostic *note, const Source *here)
{
    Source *source = note->span.source;
    if (source != NULL && source == here) {
        buffer_format(text, "\nline %u: ", source_position(source, note->span.start).line);
    } else if (source != NULL && !source->built_in) {
        buffer_format(text, "\n%s:%u: ", source->path,
                      source_position(source, note->span.start).line);
    } else {
        buffer_format(text, "\n%s: ", note->path != NULL ? note->path : "note");
    }
    buffer_add(text, note->message);
}

static void write_edit(Buffer *out, Ruler *ruler, const Edit *whole)
{
    Edits pieces = json_edit_pieces(ruler->source, whole);
    array_each (at, &pieces) {
        const Edit *edit = &pieces.items[at];
        write_item(out, "{");
        ruler_write_range(ruler, out, edit->start, edit->end);
        write_key(out, "newText");
        write_value(out, json_bytes(edit->text, edit->length));
        buffer_add(out, "}");
    }
    array_free(&pieces);
}

static void write_edit_list(Buffer *out, Ruler *ruler, const Edits *edits)
{
    buffer_add(out, "[");
    array_each (at, edits) {
        write_edit(out, ruler, &edits->items[at]);
    }
    buffer_add(out, "]");
}

void write_edits(Buffer *out, const char *key, Ruler *ruler, const Edits *edits)
{
    write_key(out, key);
    write_edit_list(out, ruler, edits);
}

void write_version(Buffer *out, const Document *document)
{
    write_key(out, "version");
    write_value(out, document != NULL ? json_integer(document->version) : json_null());
}

/* An editor opens a closed file in its own way. It may guess another encoding, count other line
 * ends, and want a new line to end as the file's do or as its buffers' do. */
static bool has_sure_places(const Rewrite *rewrite)
{
    const Source *source = rewrite->file->source;
    bool is_sure =
        unicode_is_valid(source->text, source->length) && strlen(source->text) == source->length;
    const char *first_return = strchr(source->text, '\r');
    for (const char *at = first_return; is_sure && at != NULL; at = strchr(at + 1, '\r')) {
        is_sure = at[1] == '\n';
    }
    for (uint32_t at = 0; first_return != NULL && at < rewrite->edits.count; at++) {
        is_sure &=
            memchr(rewrite->edits.items[at].text, '\n', rewrite->edits.items[at].length) == NULL;
    }
    return is_sure;
}

bool can_place(Scene *scene, const Rewrite *rewrites, uint32_t count)
{
    bool can = count > 0 && scene_is_certain(scene);
    for (const Rewrite *rewrite = rewrites; can && rewrite < rewrites + count; rewrite++) {
        can = scene_document(scene, rewrite->file) != NULL || has_sure_places(rewrite);
    }
    return can;
}

static void write_rewrite(Buffer *out, Scene *scene, const Rewrite *rewrite, bool is_versioned)
{
    Ruler spare = {0};
    Ruler *ruler = ruler_for(scene, rewrite->file, &spare);
    if (is_versioned) {
        write_item(out, "{\"textDocument\":{");
        write_string(out, "uri", uri_of(scene, rewrite->file));
        write_version(out, scene_document(scene, rewrite->file));
        buffer_add(out, "}");
        write_edits(out, "edits", ruler, &rewrite->edits);
        buffer_add(out, "}");
    } else {
        write_item(out, "");
        write_value(out, json_string(uri_of(scene, rewrite->file)));
        buffer_add(out, ":");
        write_edit_list(out, ruler, &rewrite->edits);
    }
    ruler_free(&spare);
}

void write_workspace_edit(Buffer *out, Scene *scene, const Rewrite *rewrites, uint32_t count)
{
    write_item(out, "\"edit\":{");
    for (unsigned form = EDITS_PLAIN; form <= EDITS_VERSIONED; form++) {
        if (scene->session->client.edit_forms & form) {
            write_item(out, form == EDITS_VERSIONED ? "\"documentChanges\":[" : "\"changes\":{");
            for (uint32_t at = 0; at < count; at++) {
                write_rewrite(out, scene, &rewrites[at], form == EDITS_VERSIONED);
            }
            buffer_add(out, form == EDITS_VERSIONED ? "]" : "}");
        }
    }
    buffer_add(out, "}");
}
