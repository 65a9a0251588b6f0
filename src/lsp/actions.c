/* Code actions. Each is a run of `--write` of its own, so it is checked as that would check it. */
#include "lsp/features.h"
#include "lsp/locations.h"
#include "report/json_values.h"

enum {
    QUICK_FIX_LIMIT = 100, /* in one answer */
    TRIGGERED_BY_THE_CURSOR = 2
};

static bool makes(const Outcome *outcome, const Finding *wanted)
{
    array_each (at, &outcome->findings.list) {
        const Finding *finding = &outcome->findings.list.items[at];
        if (finding->site == wanted->site) {
            return outcome->rewrites.count > 0 && finding_is_fixable(finding) &&
                   kind_equals(finding->inferred, wanted->inferred);
        }
    }
    return false;
}

/* The parts of a fix are only a guess at what is enough. If a run that may change nothing else
 * comes to another kind, they were not, and the whole run's edits are offered. */
Outcome rewrites_for_fix(Scene *scene, Request request, const Fix *fix)
{
    request.goal = GOAL_REWRITES;
    request.fixes_for = NULL;
    Outcome outcome = {0};
    if (fix->is_whole) {
        scene->only_fix = fix;
        outcome = scene_analyse(scene, request);
        scene->only_fix = NULL;
    }
    if (!makes(&outcome, &fix->finding)) {
        outcome_free(&outcome);
        outcome = scene_analyse(scene, request);
    }
    if (!makes(&outcome, &fix->finding)) {
        outcome_free(&outcome);
    }
    return outcome;
}

static void add_title(Buffer *title, const Scene *scene, const Finding *finding,
                      const Outcome *fixed)
{
    buffer_add(title, finding->rule == RULE_MISSING ? "Give " : "Change ");
    site_describe(title, finding->site);
    buffer_add(title, finding->rule == RULE_MISSING ? " the kind " : " to ");
    buffer_add(title, site_spelling(finding->site, finding->inferred));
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

static void add_quick_fix(json_t *actions, Scene *scene, Request request, const Fix *fix)
{
    Outcome fixed = rewrites_for_fix(scene, request, fix);
    if (fixed.rewrites.count > 0) {
        Buffer title = {0};
        add_title(&title, scene, &fix->finding, &fixed);
        json_push(actions,
                  json_pack("{so ss s[o] sb so}", "title", json_text(buffer_string(&title)), "kind",
                            QUICK_FIX_KIND, "diagnostics",
                            diagnostic_of_finding(scene, scene->document, &fix->finding),
                            "isPreferred", true, "edit", workspace_edit(scene, &fixed)));
        array_free(&title);
    }
    outcome_free(&fixed);
}

static bool touches(Extent left, Extent right)
{
    return left.start <= right.end && right.start <= left.end;
}

static void add_quick_fixes(json_t *actions, Scene *scene, Extent range)
{
    Request request = {.add = true, .generalize = true, .fixes_for = scene->subject};
    scene_ask_circle(scene);
    Outcome found = scene_analyse(scene, request);
    for (uint32_t at = 0, tried = 0; at < found.fixes.count && tried < QUICK_FIX_LIMIT; at++) {
        if (touches(range, extent_of_site(found.fixes.items[at].finding.site))) {
            add_quick_fix(actions, scene, request, &found.fixes.items[at]);
            tried++;
        }
    }
    outcome_free(&found);
}

static void add_fix_all(json_t *actions, Scene *scene)
{
    scene_ask_subject(scene);
    Outcome fixed =
        scene_analyse(scene, (Request){.goal = GOAL_REWRITES, .add = true, .generalize = true});
    if (fixed.rewrites.count > 0) {
        json_push(actions, json_pack("{ss ss so}", "title", "Add and generalize all kinds", "kind",
                                     FIX_ALL_KIND, "edit", workspace_edit(scene, &fixed)));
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
json_t *answer_actions(Session *session, Document *document, json_t *parameters)
{
    Extent range;
    if (!ruler_read_range(&document->ruler, json_object_get(parameters, "range"), &range.start,
                          &range.end)) {
        return NULL;
    }
    const json_t *context = json_object_get(parameters, "context");
    const json_t *only = json_object_get(context, "only");
    bool is_unbidden =
        json_integer_value(json_object_get(context, "triggerKind")) == TRIGGERED_BY_THE_CURSOR &&
        json_array_size(only) == 0;
    bool wants_all = !is_unbidden && is_asked_for(only, FIX_ALL_KIND);
    bool wants_quick = false;
    array_each (at, &document->fixable) {
        wants_quick |= touches(range, document->fixable.items[at]);
    }
    wants_quick = wants_quick && is_asked_for(only, QUICK_FIX_KIND);
    json_t *actions = json_array();
    if (!wants_quick && !wants_all) {
        return actions;
    }

    /* Nobody may have told us of a new importer, and an edit must not break it. */
    if (!is_unbidden && !session->client.watches_files) {
        catalogue_free(&session->catalogue);
    }
    Scene scene;
    scene_open(&scene, session, document, &document->text);
    if (wants_quick) {
        add_quick_fixes(actions, &scene, range);
    }
    if (wants_all) {
        add_fix_all(actions, &scene);
    }
    scene_close(&scene);
    return actions;
}
