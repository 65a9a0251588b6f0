#include "lsp/hints.h"

#include "lsp/broken.h"
#include "lsp/fixing.h"
#include "lsp/locations.h"
#include "lsp/writing.h"
#include "rewrite/labels.h"

enum {
    HINT_OF_A_TYPE = 1
};

/* Finding them */

static Edit copy_edit(Arena *arena, Edit edit)
{
    edit.text = arena_copy(arena, edit.text, edit.length);
    return edit;
}

/* Returns the edits of all the hints, or none if they are more than one fix may have. */
static Edits all_edits(Arena *arena, const Fixes *fixes)
{
    Edits edits = {.items = arena_allocate(arena, FIX_LIMIT * sizeof(Edit))};
    for (uint32_t at = 0; fixes->count <= FIX_LIMIT && at < fixes->count; at++) {
        edits.items[edits.count++] = copy_edit(arena, fixes->items[at].parts[0].edit);
    }
    return edits;
}

/* These edits go to clients that want them with the hint, when there is no time to try each. */
static void give_edits(Hint *hint, Arena *arena, const Fix *fix, const Edits *all)
{
    hint->has_fix = true;
    if (fix->is_doubtful || !fix->is_whole) {
        hint->edits = all->items;
        hint->edit_count = all->count;
        return;
    }
    Edit *edits = arena_allocate(arena, fix->count * sizeof *edits);
    for (; hint->edit_count < fix->count; hint->edit_count++) {
        edits[hint->edit_count] = copy_edit(arena, fix->parts[hint->edit_count].edit);
    }
    hint->edits = edits;
}

static uint32_t index_of(const Site *site)
{
    return (uint32_t)(site - site->outline->sites.items);
}

static void copy_text(Source *copy, const Source *text)
{
    Buffer bytes = {0};
    array_reserve(&bytes, text->length + SOURCE_PADDING);
    buffer_append(&bytes, text->text, text->length);
    source_take(copy, &bytes);
}

static Request hints_request(const Scene *scene)
{
    return (Request){.finds = FIND_MISSING, .fixes_for = scene->subject};
}

static void keep_hints(Hints *hints, const Outcome *outcome, Scene *scene)
{
    hints_free(hints);
    copy_text(&hints->text, &scene->document->text);
    Edits all = all_edits(&hints->arena, &outcome->fixes);
    Indices fixes = {0}; /* by site: its fix, plus one */
    for (uint32_t at = 0, count = scene_is_certain(scene) ? outcome->fixes.count : 0; at < count;
         at++) {
        uint32_t site = index_of(outcome->fixes.items[at].finding.site);
        array_extend(&fixes, site + 1);
        fixes.items[site] = at + 1;
    }
    Labels labels = labels_of(
        &outcome->findings, scene->subject != NULL ? scene->subject->source : NULL, &hints->arena);
    array_each (at, &labels) {
        Label label = labels.items[at];
        Hint hint = {label.offset, label.text, label.is_line, .site = index_of(label.site)};
        array_extend(&fixes, hint.site + 1);
        if (fixes.items[hint.site] != 0) {
            give_edits(&hint, &hints->arena, &outcome->fixes.items[fixes.items[hint.site] - 1],
                       &all);
        }
        array_push(&hints->list, hint);
    }
    array_free(&labels);
    array_free(&fixes);
}

void hints_update(Scene *scene)
{
    Document *document = scene->document;
    scene_ask_subject(scene);
    Outcome outcome = scene_analyse(scene, hints_request(scene));
    document->hints_are_tried = true;
    document->hints_are_exact = outcome.diagnostics.errors == 0;
    if (document->hints_are_exact) {
        keep_hints(&document->hints, &outcome, scene);
    }
    outcome_free(&outcome);
}

/* For a text that has never been sound: the hints of what is left without its faulty parts. */
static void salvage(Session *session, Document *document, Hints *hints)
{
    Scene scene;
    scene_open(&scene, session, document, &document->text);
    Salvage rest = {0};
    Outcome outcome = {0};
    if (scene_salvage(&scene, &rest, hints_request(&scene), &outcome)) {
        keep_hints(hints, &outcome, &scene);
    }
    outcome_free(&outcome);
    salvage_end(&rest, &scene.project);
    scene_close(&scene);
}

/* Showing them */

static void write_edits_of(Buffer *out, Document *document, const Hint *hint)
{
    Edit sorted[FIX_LIMIT];
    memcpy(sorted, hint->edits, hint->edit_count * sizeof *sorted);
    qsort(sorted, hint->edit_count, sizeof *sorted, compare_edits);
    Edits edits = {.items = sorted};
    for (uint32_t at = 0; at < hint->edit_count; at++) {
        if (edits.count == 0 || compare_edits(&array_last(&edits), &sorted[at]) != 0) {
            sorted[edits.count++] = sorted[at];
        }
    }
    write_edits(out, "textEdits", &document->ruler, &edits);
}

static void begin_hint(Buffer *out, Document *document, const Hint *hint, uint32_t offset)
{
    write_item(out, "{");
    ruler_write_position(&document->ruler, out, "position", offset);
    write_string(out, "label", hint->label);
    write_number(out, "kind", HINT_OF_A_TYPE);
    buffer_add(out, hint->is_line ? ",\"paddingLeft\":true" : "");
}

static void write_exact_hints(Buffer *out, Document *document, Extent range, bool are_resolved)
{
    array_each (at, &document->hints.list) {
        const Hint *hint = &document->hints.list.items[at];
        if (hint->offset < range.start || range.end < hint->offset) {
            continue;
        }
        begin_hint(out, document, hint, hint->offset);
        if (are_resolved && hint->has_fix) {
            write_item(out, "\"data\":{");
            write_string(out, "uri", document->uri);
            write_version(out, document);
            write_number(out, "site", hint->site);
            buffer_add(out, "}");
        } else if (hint->edit_count > 0) {
            write_edits_of(out, document, hint);
        }
        buffer_add(out, "}");
    }
}

/* Each goes with its line, for as long as that is untouched. None has an edit. */
static void write_moved_hints(Buffer *out, Document *document, Hints *hints, Extent range)
{
    if (hints->list.count == 0) {
        return;
    }
    uint32_t *moved = broken_follow_lines(&hints->text, &document->text);
    array_each (at, &hints->list) {
        const Hint *hint = &hints->list.items[at];
        uint32_t line = source_position(&hints->text, hint->offset).line;
        if (moved[line] == 0) {
            continue;
        }
        uint32_t offset = source_line(&document->text, moved[line]).start +
                          (hint->offset - source_line(&hints->text, line).start);
        if (range.start <= offset && offset <= range.end) {
            begin_hint(out, document, hint, offset);
            buffer_add(out, "}");
        }
    }
    free(moved);
}

bool answer_hints(Buffer *out, Session *session, Document *document, json_t *parameters)
{
    Extent range;
    if (!ruler_read_range(&document->ruler, json_object_get(parameters, "range"), &range.start,
                          &range.end)) {
        return false;
    }
    if (!document->hints_are_tried) {
        Scene scene;
        scene_open(&scene, session, document, &document->text);
        hints_update(&scene);
        scene_close(&scene);
    }
    buffer_add(out, "[");
    if (document->hints_are_exact) {
        write_exact_hints(out, document, range, session->client.resolves_hints);
    } else if (document->hints.list.count > 0) {
        write_moved_hints(out, document, &document->hints, range);
    } else {
        Hints salvaged = {0};
        salvage(session, document, &salvaged);
        write_moved_hints(out, document, &salvaged, range);
        hints_free(&salvaged);
    }
    buffer_add(out, "]");
    return true;
}

static void write_checked_edits(Buffer *out, Session *session, Document *document, json_int_t site)
{
    Scene scene;
    scene_open(&scene, session, document, &document->text);
    Outcome found = scene_analyse(&scene, hints_request(&scene));
    array_each (at, &found.fixes) {
        const Fix *fix = &found.fixes.items[at];
        if (index_of(fix->finding.site) != site) {
            continue;
        }
        Fixing fixing = {&scene, .request = hints_request(&scene)};
        const Outcome *fixed = fixing_make(&fixing, fix);
        if (fixed != NULL && can_place(&scene, fixed->rewrites.items, 1)) {
            write_edits(out, "textEdits", &document->ruler, &fixed->rewrites.items[0].edits);
        }
        fixing_free(&fixing);
    }
    outcome_free(&found);
    scene_close(&scene);
}

/* A hint of an older version gets no edits, since they would land in the wrong place. */
bool answer_hint_resolve(Buffer *out, Session *session, Document *document, json_t *hint)
{
    json_int_t version = 0;
    json_int_t site = 0;
    if (json_unpack(hint, "{s{sI sI}}", "data", "version", &version, "site", &site) != 0) {
        return false;
    }
    json_object_del(hint, "textEdits");
    write_value(out, json_incref(hint));
    if (version == document->version) {
        out->count--; /* opens the object again */
        write_checked_edits(out, session, document, site);
        buffer_add(out, "}");
    }
    return true;
}
