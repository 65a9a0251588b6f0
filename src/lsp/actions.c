#include "lsp/actions.h"

#include "lsp/fixing.h"
#include "lsp/locations.h"
#include "lsp/mending.h"
#include "lsp/publish.h"
#include "lsp/writing.h"

enum {
    QUICK_FIX_LIMIT = 100, /* in one answer */
    TRIGGERED_BY_THE_CURSOR = 2
};

static void add_title(Buffer *title, const Scene *scene, const Finding *finding,
                      const Outcome *fixed)
{
    buffer_add(title, finding->rule == RULE_MISSING ? "Give " : "Change ");
    site_describe(title, finding->site);
    buffer_add(title, finding->rule == RULE_MISSING ? " the kind " : " to ");
    buffer_add(title, finding->spelling);
    uint32_t others = 0;
    array_each (at, &fixed->findings.list) {
        const Finding *other = &fixed->findings.list.items[at];
        others += finding_is_fixable(other) && other->site != finding->site;
    }
    if (others > 0) {
        buffer_format(title, ", with %u other kind%s", others, others == 1 ? "" : "s");
    }
    const char *before = " (also edits ";
    array_each (at, &fixed->rewrites) {
        const File *file = fixed->rewrites.items[at].file;
        if (file != scene->subject) {
            buffer_format(title, "%s%s", before, file->source->path);
            before = ", ";
        }
    }
    buffer_add(title, fixed->rewrites.count > 1 ? ")" : "");
}

static void begin_action(Buffer *out, const char *title, const char *kind)
{
    write_item(out, "{");
    write_string(out, "title", title);
    write_string(out, "kind", kind);
}

static void write_quick_fix(Buffer *out, Scene *scene, Request request, const Fix *fix)
{
    Outcome fixed = rewrites_for_fix(scene, request, fix);
    if (fixed.rewrites.count > 0) {
        Buffer title = {0};
        add_title(&title, scene, &fix->finding, &fixed);
        begin_action(out, buffer_string(&title), QUICK_FIX_KIND);
        write_item(out, "\"isPreferred\":true,\"diagnostics\":[");
        write_finding(out, scene, scene->document, &fix->finding);
        buffer_add(out, "]");
        write_workspace_edit(out, scene, fixed.rewrites.items, fixed.rewrites.count);
        buffer_add(out, "}");
        array_free(&title);
    }
    outcome_free(&fixed);
}

static bool touches(const Extents *places, Extent site)
{
    array_each (at, places) {
        if (places->items[at].start <= site.end && site.start <= places->items[at].end) {
            return true;
        }
    }
    return false;
}

static Extent whole_lines(const Source *text, Extent place)
{
    while (place.start > 0 && text->text[place.start - 1] != '\n') {
        place.start--;
    }
    place.end += (uint32_t)strcspn(text->text + place.end, "\n");
    return place;
}

/* Neovim asks at the cursor, but names the diagnostics of its whole line. Version 0.7 gives their
 * columns in bytes, so one that is not where it is said to be stands for its line. */
static void add_named_places(Extents *places, const Document *document, const json_t *named)
{
    for (size_t at = 0; at < json_array_size(named) && at < QUICK_FIX_LIMIT; at++) {
        const json_t *diagnostic = json_array_get(named, at);
        const char *source = json_string_value(json_object_get(diagnostic, "source"));
        Extent place;
        if (source != NULL && strcmp(source, PACKAGE_NAME) == 0 &&
            ruler_read_range(&document->ruler, json_object_get(diagnostic, "range"), &place.start,
                             &place.end)) {
            array_push(places, touches(&document->fixable, place)
                                   ? place
                                   : whole_lines(&document->text, place));
        }
    }
}

static void write_mending(Buffer *out, Scene *scene, const Diagnostics *errors, uint32_t index)
{
    Rewrite rewrite = {.file = scene->subject, .edits = mending_find(scene, errors, index)};
    if (rewrite.edits.count > 0) {
        const Edit *first = &rewrite.edits.items[0];
        Buffer title = {0};
        buffer_format(&title, "Write '%.*s'", (int)strcspn(first->text, "\r\n"), first->text);
        if (first->start < first->end) {
            buffer_add(&title, " for ");
            buffer_quote(&title, (Span){scene->subject->source, first->start, first->end});
        }
        if (rewrite.edits.count > 1) {
            buffer_format(&title, ", and mend %u more", rewrite.edits.count - 1);
        }
        begin_action(out, buffer_string(&title), QUICK_FIX_KIND);
        write_item(out, "\"isPreferred\":true,\"diagnostics\":[");
        write_error(out, scene, scene->document, errors, index);
        buffer_add(out, "]");
        write_workspace_edit(out, scene, &rewrite, 1);
        buffer_add(out, "}");
        array_free(&title);
    }
    array_free(&rewrite.edits);
}

/* For the first error there, since an action must mend them all. */
static void write_first_mending(Buffer *out, Scene *scene, const Diagnostics *errors,
                                const Extents *places)
{
    Extents own = {0};
    bool is_there = false;
    for (uint32_t at = 0; at < errors->list.count && !is_there; at++) {
        const Diagnostic *error = &errors->list.items[at];
        if (error->severity == SEVERITY_ERROR && error->span.source == scene->subject->source) {
            mending_add_places(&own, errors, at);
        }
        while (own.count > 0) {
            is_there |= touches(places, array_pop(&own));
        }
        if (is_there) {
            write_mending(out, scene, errors, at);
        }
    }
    array_free(&own);
}

static void write_quick_fixes(Buffer *out, Scene *scene, const Extents *places)
{
    Request request = {
        .finds = FIND_MISSING | FIND_NARROW, .wants_sure_only = true, .fixes_for = scene->subject};
    scene_ask_circle(scene);
    Outcome found = scene_analyse(scene, request);
    write_first_mending(out, scene, &found.diagnostics, places);
    for (uint32_t at = 0, tried = 0; at < found.fixes.count && tried < QUICK_FIX_LIMIT; at++) {
        if (touches(places, extent_of_site(found.fixes.items[at].finding.site))) {
            write_quick_fix(out, scene, request, &found.fixes.items[at]);
            tried++;
        }
    }
    outcome_free(&found);
}

static void write_fix_all(Buffer *out, Scene *scene)
{
    scene_ask_subject(scene);
    Outcome fixed = scene_analyse(scene, (Request){.goal = GOAL_REWRITES,
                                                   .finds = FIND_MISSING | FIND_NARROW,
                                                   .wants_sure_only = true});
    if (fixed.rewrites.count > 0) {
        begin_action(out, "Add and generalize all kinds", FIX_ALL_KIND);
        write_workspace_edit(out, scene, fixed.rewrites.items, fixed.rewrites.count);
        buffer_add(out, "}");
    }
    outcome_free(&fixed);
}

/* Kinds of action are dotted, and asking for one asks for all below it. */
static bool is_asked_for(const json_t *only, const char *kind)
{
    for (size_t at = 0; at < json_array_size(only); at++) {
        const char *asked = json_string_value(json_array_get(only, at));
        if (asked != NULL && has_prefix(kind, asked) &&
            (*asked == '\0' || kind[strlen(asked)] == '\0' || kind[strlen(asked)] == '.')) {
            return true;
        }
    }
    return json_array_size(only) == 0;
}

/* Some clients ask at every move of the cursor, and show only quick fixes then. */
bool answer_actions(Buffer *out, Session *session, Document *document, json_t *parameters)
{
    Extent range;
    if (!ruler_read_range(&document->ruler, json_object_get(parameters, "range"), &range.start,
                          &range.end)) {
        return false;
    }
    const json_t *context = json_object_get(parameters, "context");
    const json_t *only = json_object_get(context, "only");
    bool is_unbidden =
        json_integer_value(json_object_get(context, "triggerKind")) == TRIGGERED_BY_THE_CURSOR &&
        json_array_size(only) == 0;
    bool wants_all = !is_unbidden && is_asked_for(only, FIX_ALL_KIND);
    Extents places = {0};
    array_push(&places, range);
    add_named_places(&places, document, json_object_get(context, "diagnostics"));
    bool wants_quick = false;
    array_each (at, &document->fixable) {
        wants_quick |= touches(&places, document->fixable.items[at]);
    }
    wants_quick = wants_quick && is_asked_for(only, QUICK_FIX_KIND);
    buffer_add(out, "[");
    if (wants_quick || wants_all) {
        /* Nobody may have told us of a new importer, and an edit must not break it. */
        if (!is_unbidden && !session->client.watches_files) {
            catalogue_free(&session->catalogue);
        }
        Scene scene;
        scene_open(&scene, session, document, &document->text);
        if (wants_quick) {
            write_quick_fixes(out, &scene, &places);
        }
        if (wants_all) {
            write_fix_all(out, &scene);
        }
        scene_close(&scene);
    }
    buffer_add(out, "]");
    array_free(&places);
    return true;
}
