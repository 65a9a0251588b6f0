#include "lsp/mending.h"

#include "report/json_values.h"

/* Those of one error and its details, in the error's own file. */
static void add_replacements(Edits *edits, const Diagnostics *errors, uint32_t index)
{
    const Diagnostic *error = &errors->list.items[index];
    const Diagnostic *next = error;
    do {
        if (next->replacement != NULL && next->span.source == error->span.source &&
            json_carries(next->replacement, strlen(next->replacement))) {
            array_push(edits, (Edit){next->span.start, next->span.end, next->replacement,
                                     (uint32_t)strlen(next->replacement)});
        }
    } while (++next <= &array_last(&errors->list) && next->severity == SEVERITY_DETAIL);
}

void mending_add_places(Extents *places, const Diagnostics *errors, uint32_t index)
{
    Edits edits = {0};
    Span own = errors->list.items[index].span;
    if (errors->list.items[index].severity == SEVERITY_ERROR) {
        add_replacements(&edits, errors, index);
    }
    array_each (at, &edits) {
        array_push(places, (Extent){edits.items[at].start, edits.items[at].end});
    }
    if (edits.count > 0) {
        array_push(places, (Extent){own.start, own.end});
    }
    array_free(&edits);
}

/* Two errors may ask for the same edit. Of those that overlap, the first stays. */
static void put_in_order(Edits *edits)
{
    array_sort(edits, compare_edits);
    uint32_t kept = 0;
    array_each (at, edits) {
        const Edit *last = kept > 0 ? &edits->items[kept - 1] : NULL;
        if (last == NULL ||
            (last->end <= edits->items[at].start && compare_edits(last, &edits->items[at]) != 0)) {
            edits->items[kept++] = edits->items[at];
        }
    }
    edits->count = kept;
}

static bool mends(const Scene *scene, Edits *edits)
{
    put_in_order(edits);
    Buffer bytes = {0};
    Source text = {0};
    splice(&bytes, &scene->document->text, edits);
    source_take(&text, &bytes);
    Scene mended;
    scene_open(&mended, scene->session, scene->document, &text);
    Outcome outcome = scene_analyse(
        &mended, (Request){.finds = FIND_MISSING | FIND_NARROW, .wants_sure_only = true});
    bool is_sound = outcome.diagnostics.errors == 0;
    outcome_free(&outcome);
    scene_close(&mended);
    source_free(&text);
    return is_sound;
}

Edits mending_find(Scene *scene, const Diagnostics *errors, uint32_t index)
{
    Edits edits = {0};
    add_replacements(&edits, errors, index);
    if (edits.count == 0 || mends(scene, &edits)) {
        return edits;
    }
    array_each (at, &errors->list) {
        const Diagnostic *other = &errors->list.items[at];
        if (other->severity == SEVERITY_ERROR && other->span.source == scene->subject->source) {
            add_replacements(&edits, errors, at);
        }
    }
    if (errors->errors == 1 || !mends(scene, &edits)) {
        array_free(&edits);
    }
    return edits;
}
