#include "lsp/actions.h"

#include "lsp/diagnostics.h"
#include "lsp/fixing.h"
#include "lsp/locations.h"
#include "lsp/mending.h"
#include "lsp/writing.h"

/* Each quick fix is a run of its own, so one answer has only a few: more, if the runs are small. */
enum {
    LEAST_QUICK_FIXES = 2,
    MOST_QUICK_FIXES = 16,
    SMALL_TEXT = 64 * 1024, /* for all of those runs together */
    NAMED_LIMIT = 100,      /* diagnostics of one request */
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

typedef struct {
    Buffer title;
    const char *kind;
    const Rewrite *rewrites;
    uint32_t count;
    const Finding *finding;    /* that it fixes, or NULL */
    const Diagnostics *errors; /* of which it mends one, or NULL */
    uint32_t error;
} Action;

/* It frees the title. */
static void write_action(Buffer *out, Scene *scene, Action *action)
{
    bool as_command = scene->session->client.needs_commands;
    if (can_place(scene, action->rewrites, action->count)) {
        write_item(out, "{");
        write_string(out, "title", buffer_string(&action->title));
        write_string(out, as_command ? "command" : "kind",
                     as_command ? APPLY_COMMAND : action->kind);
        if (!as_command && (action->finding != NULL || action->errors != NULL)) {
            write_item(out, "\"isPreferred\":true,\"diagnostics\":[");
            action->finding != NULL
                ? write_finding(out, scene, scene->document, action->finding)
                : write_diagnostic(out, scene, scene->document, action->errors, action->error);
            buffer_add(out, "]");
        }
        buffer_add(out, as_command ? ",\"arguments\":[{" : "");
        write_workspace_edit(out, scene, action->rewrites, action->count);
        buffer_add(out, as_command ? "}]}" : "}");
    }
    array_free(&action->title);
}

static void write_quick_fix(Buffer *out, Fixing *fixing, const Fix *fix)
{
    const Outcome *fixed = fixing_make(fixing, fix);
    if (fixed != NULL) {
        Action action = {.kind = QUICK_FIX_KIND,
                         .rewrites = fixed->rewrites.items,
                         .count = fixed->rewrites.count,
                         .finding = &fix->finding};
        add_title(&action.title, fixing->scene, &fix->finding, fixed);
        write_action(out, fixing->scene, &action);
    }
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
    for (size_t at = 0; at < json_array_size(named) && at < NAMED_LIMIT; at++) {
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
        Action action = {.kind = QUICK_FIX_KIND,
                         .rewrites = &rewrite,
                         .count = 1,
                         .errors = errors,
                         .error = index};
        Buffer *title = &action.title;
        buffer_format(title, "Write '%.*s'", (int)strcspn(first->text, "\r\n"), first->text);
        if (first->start < first->end) {
            buffer_add(title, " for ");
            buffer_quote(title, (Span){scene->subject->source, first->start, first->end});
        }
        if (rewrite.edits.count > 1) {
            buffer_format(title, ", and mend %u more", rewrite.edits.count - 1);
        }
        write_action(out, scene, &action);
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

static uint32_t quick_fix_limit(Scene *scene)
{
    Indices relevant = scene_relevant_files(scene);
    uint64_t size = 1;
    array_each (at, &relevant) {
        size += scene->project.files.items[relevant.items[at]]->source->length;
    }
    array_free(&relevant);
    uint64_t limit = SMALL_TEXT / size;
    return limit < LEAST_QUICK_FIXES  ? LEAST_QUICK_FIXES
           : limit > MOST_QUICK_FIXES ? MOST_QUICK_FIXES
                                      : (uint32_t)limit;
}

/* Those in the first of the places, which is the selection, come first. */
static void write_quick_fixes(Buffer *out, Scene *scene, const Extents *places)
{
    scene_ask_circle(scene);
    Fixing fixing = {scene, .request = {.finds = FIND_MISSING | FIND_NARROW,
                                        .wants_sure_only = true,
                                        .fixes_for = scene->subject}};
    Outcome found = scene_analyse(scene, fixing.request);
    write_first_mending(out, scene, &found.diagnostics, places);
    uint32_t left = quick_fix_limit(scene);
    for (int is_selected = 1; is_selected >= 0; is_selected--) {
        for (uint32_t at = 0; at < found.fixes.count && left > 0; at++) {
            Extent site = extent_of_site(found.fixes.items[at].finding.site);
            if (touches(&(Extents){places->items, 1, 1}, site) == is_selected &&
                touches(places, site)) {
                write_quick_fix(out, &fixing, &found.fixes.items[at]);
                left--;
            }
        }
    }
    fixing_free(&fixing);
    outcome_free(&found);
}

static void write_fix_all(Buffer *out, Scene *scene)
{
    scene_ask_subject(scene);
    Outcome fixed = scene_analyse(scene, (Request){.goal = GOAL_REWRITES,
                                                   .finds = FIND_MISSING | FIND_NARROW,
                                                   .wants_sure_only = true});
    Action action = {
        .kind = FIX_ALL_KIND, .rewrites = fixed.rewrites.items, .count = fixed.rewrites.count};
    buffer_add(&action.title, "Add and generalize all kinds");
    write_action(out, scene, &action);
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
        Scene scene;
        scene_open(&scene, session, document, &document->text);
        if (wants_quick && scene.subject != NULL) {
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
