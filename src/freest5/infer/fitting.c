#include "freest5/infer/fitting.h"

#include "freest5/infer/kinding.h"
#include "freest5/infer/multiplicities.h"
#include "freest5/infer/site_kinds.h"
#include "kinds/shapes.h"

/* One round takes a shape along any chain of declarations. Only a file made for it needs many. */
enum {
    ROUND_LIMIT = 64
};

static bool is_inside(Store *store, TypeId part, TypeId kind)
{
    return part == kind || (tag_of(store, kind) == TYPE_ARROW_KIND && store_step(store) &&
                            (is_inside(store, part, part_of(store, kind, 0)) ||
                             is_inside(store, part, part_of(store, kind, 1))));
}

/* An omitted kind takes the shape of the other, which it cannot if it is a part of that. */
static bool would_hold_itself(Store *store, TypeId kind, TypeId other)
{
    return (term_at(store, kind)->flavour & UNDECIDED) && is_inside(store, kind, other);
}

/* Two results must fit whatever domains they may yet get. */
static void require_results(Checker *c, TypeId lower, TypeId upper, Cause cause, NodeId node)
{
    if (is_undecided(c, lower) && is_undecided(c, upper)) {
        array_push(&c->undecided, (Demand){lower, upper, c->member, node, cause});
        c->store.pinned = true;
    } else {
        kind_prekind(c, lower);
        kind_prekind(c, upper);
    }
    Type low = *term_at(&c->store, lower);
    Type high = *term_at(&c->store, upper);
    Span span = place_of(c, node);
    multiplicity_require(c, low.part[0], high.part[0], cause, span);
    constraints_require(c->system, low.value, high.value, cause, span);
}

void require_subkind(Checker *c, TypeId lower, TypeId upper, Cause cause, NodeId node)
{
    Store *store = &c->store;
    if (lower == upper || lower <= THE_ERROR || upper <= THE_ERROR || !store_step(store)) {
        return;
    }
    if (tag_of(store, lower) != TYPE_ARROW_KIND && tag_of(store, upper) != TYPE_ARROW_KIND) {
        require_results(c, lower, upper, cause, node);
    } else if (would_hold_itself(store, lower, upper) || would_hold_itself(store, upper, lower)) {
        report_error(c, node, "%s is passed to itself, so its kind would have no end",
                     quote_of(c, node).text);
    } else if (kind_takes_argument(c, lower) && kind_takes_argument(c, upper)) {
        require_subkind(c, part_of(store, upper, 0), part_of(store, lower, 0), cause, node);
        require_subkind(c, part_of(store, lower, 1), part_of(store, upper, 1), cause, node);
    } else {
        report_error(c, node, "%s takes %s type arguments than its place calls for",
                     quote_of(c, node).text,
                     tag_of(store, lower) == TYPE_ARROW_KIND ? "more" : "fewer");
    }
}

void require_same_kind(Checker *c, TypeId first, TypeId second, Cause cause, NodeId node)
{
    uint32_t errors = c->diagnostics->errors;
    require_subkind(c, first, second, cause, node);
    if (c->diagnostics->errors == errors) {
        require_subkind(c, second, first, cause, node);
    }
}

void require_rebinding(Checker *c, TypeId inner, TypeId outer, NodeId node)
{
    if (omitted_site(c, inner) != NULL) {
        require_same_kind(c, inner, outer, CAUSE_TIE, node);
        return;
    }
    require_subkind(c, inner, outer, CAUSE_REBOUND, node);
    uint32_t given = unknown_of_kind(c, inner);
    uint32_t promised = unknown_of_kind(c, outer);
    if (given != 0 && promised != 0) {
        Tie whole = {promised - 1, given - 1, place_of(c, node)};
        Tie linearity = {shape_linearity(c->system, whole.promised),
                         shape_linearity(c->system, whole.given), whole.span};
        array_push(&c->system->ties, whole);
        if (linearity.promised != whole.promised || linearity.given != whole.given) {
            array_push(&c->system->ties, linearity);
        }
    } else {
        require_subkind(c, outer, inner, CAUSE_TIE, node);
    }
}

static bool names_variables(Checker *c, TypeId kind)
{
    Type at = *term_at(&c->store, kind);
    if (at.tag == TYPE_ARROW_KIND) {
        return store_step(&c->store) &&
               (names_variables(c, at.part[0]) || names_variables(c, at.part[1]));
    }
    return at.tag == TYPE_PROPER_KIND &&
           !multiplicity_is_plain(c, multiplicity_flattened(c, at.part[0]));
}

TypeId adopt_if_exotic(Checker *c, TypeId own, TypeId other)
{
    Store *store = &c->store;
    if (omitted_site(c, own) == NULL || !names_variables(c, other) ||
        (tag_of(store, other) == TYPE_PROPER_KIND &&
         multiplicity_can_be(c, part_of(store, own, 0), part_of(store, other, 0)))) {
        return own;
    }
    omitted_site(c, own)->stay = STAYS_EXOTIC;
    return other;
}

/* Returns whether either has turned out to be an arrow. */
static bool spread_shape(Checker *c, uint32_t index)
{
    Demand pair = c->undecided.items[index];
    if (!kind_is_known_arrow(c, pair.type) && !kind_is_known_arrow(c, pair.kind)) {
        return false;
    }
    c->undecided.items[index].type = c->undecided.items[index].kind = THE_ERROR;
    move_to_member(c, pair.member);
    kind_takes_argument(c, pair.type);
    kind_takes_argument(c, pair.kind);
    require_subkind(c, pair.type, pair.kind, pair.cause, pair.node);
    return true;
}

/* It works on a copy of the pairs, since those of a layer are for the next program too. */
void shapes_settle(Checker *c)
{
    uint32_t first = c->undecided.count;
    for (uint32_t at = 0; at < first; at++) {
        array_push(&c->undecided, c->undecided.items[at]);
    }
    bool spreads = true;
    for (uint32_t round = 0; spreads && round < ROUND_LIMIT; round++) {
        spreads = false;
        for (uint32_t at = first, count = c->undecided.count; at < count; at++) {
            spreads |= spread_shape(c, round % 2 == 0 ? at : count - 1 - (at - first));
        }
    }
    for (uint32_t at = first; at < c->undecided.count; at++) {
        Demand pair = c->undecided.items[at];
        move_to_member(c, pair.member);
        if (spreads) {
            give_up(c, pair.node);
        }
        kind_prekind(c, pair.type);
        kind_prekind(c, pair.kind);
    }
}
