#include "freest5/infer/matching.h"

#include "freest5/infer/fitting.h"
#include "freest5/infer/heads.h"
#include "freest5/infer/kinding.h"
#include "freest5/infer/multiplicities.h"
#include "freest5/infer/releases.h"
#include "freest5/infer/site_kinds.h"
#include "freest5/types/endless.h"

/* Context-free sessions can unfold for ever without repeating, so the walk has to give up. */
enum {
    UNFOLDING_LIMIT = 5000
};

typedef struct {
    Checker *c;
    NodeId node;
    Names seen;
    uint32_t unfoldings;
    bool failed;
} Walk;

TypeId instantiate(Checker *c, TypeId forall)
{
    Store *store = &c->store;
    TypeId meta = make_meta(store, part_of(store, part_of(store, forall, 0), 0), META_OPEN);
    array_push(&c->open, meta);
    return binder_open(store, forall, meta);
}

TypeId instantiate_all(Checker *c, TypeId type)
{
    for (TypeId head = head_of(&c->store, type).type; tag_of(&c->store, head) == TYPE_FORALL;
         head = head_of(&c->store, type).type) {
        type = instantiate(c, head);
    }
    return type;
}

/* Metas */

static bool needs_walk(const Store *store, TypeId expected, TypeId actual)
{
    uint32_t mask = term_at(store, expected)->mask | term_at(store, actual)->mask | store->unmarked;
    return expected != actual && (mask & (HAS_META | HAS_BINDER | HAS_HOLDING_ARROW));
}

static void pair_up(Walk *walk, TypeId expected, TypeId actual, bool supposed)
{
    if (needs_walk(&walk->c->store, expected, actual)) {
        array_push(&walk->c->pairings, (Pairing){expected, actual, supposed});
    }
}

static bool is_frozen_type(const Store *store, TypeId meta)
{
    return meta_of(store, meta)->state == META_FROZEN && meta_of(store, meta)->kind != 0;
}

/* A meta that stays unsolved is linear only if all the binders that it is passed for are. */
static void lower_ceilings(Checker *c, TypeId type, TypeId ceiling)
{
    Store *store = &c->store;
    type = resolved(store, type);
    Type at = *term_at(store, type);
    if (!(at.mask & HAS_META) || !store_step(store)) {
        return;
    }
    if (at.tag == TYPE_ARROW || at.tag == TYPE_FORALL) {
        lower_ceilings(c, at.part[2], ceiling);
    } else if (at.tag == TYPE_TUPLE || at.tag == TYPE_PARTS || at.tag == TYPE_JOIN ||
               at.tag == TYPE_DUAL || (at.tag == TYPE_LIST && !(at.flavour & PRIMED))) {
        lower_ceilings(c, undelayed(store, at.part[0]), ceiling);
        lower_ceilings(c, at.part[1], ceiling);
    } else if (at.tag == TYPE_META &&
               (meta_of(store, type)->state == META_OPEN || is_frozen_type(store, type))) {
        store->pinned |= type < store->mark.types;
        TypeId kind = meta_of(store, type)->kind;
        TypeId lowered =
            kind == 0
                ? ceiling
                : make_proper_kind(store, multiplicity_meet(c, kind_multiplicity(c, kind), ceiling),
                                   kind_prekind(c, kind));
        *(kind == 0 ? &meta_of(store, type)->hint : &meta_of(store, type)->kind) = lowered;
    }
}

/* The compiler checks only the multiplicity of what a frozen meta is taken for, and of a solution
 * that loses to an earlier one. */
static void propose(Walk *walk, TypeId meta, TypeId type)
{
    Checker *c = walk->c;
    Meta state = *meta_of(&c->store, meta);
    TypeId ceiling = kind_multiplicity(c, state.kind);
    if (state.state != META_LAX && !kind_limits_nothing(c, state.kind)) {
        bool loses = state.is_proposed && tag_of(&c->store, state.kind) != TYPE_ARROW_KIND;
        bool wins = state.state != META_FROZEN && !loses;
        TypeId kind = wins ? state.binder : make_proper_kind(&c->store, ceiling, TERM_TOP);
        demand_fit(c, type, kind, CAUSE_INSTANTIATED, walk->node);
        ceiling = multiplicity_flattened(c, ceiling);
        if (tag_of(&c->store, ceiling) == TYPE_MULTIPLICITY) {
            lower_ceilings(c, type, ceiling);
        }
    }
    meta_of(&c->store, meta)->is_proposed = true;
    array_push(&walk->c->solutions, (Pairing){meta, type, false});
}

/* The first solution wins, and a later one must equal it. A frozen meta is solved by none. */
static void adopt_solutions(Walk *walk)
{
    Store *store = &walk->c->store;
    array_each (at, &walk->c->solutions) {
        Pairing next = walk->c->solutions.items[at];
        TypeId type = with_solutions(store, next.actual);
        Meta *meta = meta_of(store, next.expected);
        meta->is_proposed = false;
        if (meta->solution != 0) {
            pair_up(walk, meta->solution, type, true);
        } else if (meta->hint == 0 && !has_meta(store, type, next.expected)) {
            *(meta->state == META_FROZEN ? &meta->hint : &meta->solution) = type;
            store->pinned |= next.expected < store->mark.types;
        }
    }
    walk->c->solutions.count = 0;
}

/* Whether a head is a meta or its dual, and nothing more. If so, it is the other type. */
static bool solves(Walk *walk, Head head, TypeId other)
{
    Store *store = &walk->c->store;
    if (tag_of(store, head.type) != TYPE_META || head.rest != THE_SKIP) {
        return false;
    }
    propose(walk, head.type, head.dual ? make_dual(store, other) : other);
    return true;
}

/* In `a ; b`, nothing shows where `a` ends. Another argument may. */
static void postpone(Walk *walk, Pairing pairing, Head expected, Head actual)
{
    Checker *c = walk->c;
    TypeId meta = tag_of(&c->store, expected.type) == TYPE_META ? expected.type : actual.type;
    if (expected.type == actual.type) {
        pair_up(walk, expected.rest, actual.rest, pairing.supposed);
    } else if (meta_of(&c->store, meta)->state == META_OPEN) {
        array_push(&c->deferred, (Deferred){pairing.expected, {pairing.actual, walk->node}});
    } else {
        walk->failed = true;
    }
}

/* Aliases */

static uint64_t fingerprint(Store *store, TypeId type, uint64_t so_far)
{
    const Type *at = term_at(store, resolved(store, type));
    if (type == 0 || !store_step(store)) {
        return so_far;
    }
    uint64_t own = (uint64_t)(at->tag == TYPE_APPLY ? 0 : at->value) << 16 |
                   (uint64_t)at->tag << 8 | at->flavour;
    so_far = (so_far ^ own) * 0x9E3779B97F4A7C15U;
    so_far ^= so_far >> 32;
    for (size_t position = 0; position < COUNT_OF(at->part); position++) {
        so_far = fingerprint(store, at->part[position], so_far);
    }
    return so_far;
}

static void pair_arguments(Walk *walk, TypeId expected, TypeId actual, bool supposed)
{
    const Store *store = &walk->c->store;
    if (tag_of(store, expected) == TYPE_APPLY && tag_of(store, actual) == TYPE_APPLY) {
        pair_arguments(walk, part_of(store, expected, 0), part_of(store, actual, 0), supposed);
        pair_up(walk, part_of(store, expected, 1), part_of(store, actual, 1), supposed);
    }
}

static bool has_metas(const Store *store, TypeId expected, TypeId actual)
{
    return (term_at(store, expected)->mask | term_at(store, actual)->mask) & HAS_META;
}

/* The compiler unfolds two uses of one alias. Pairing their arguments instead is much quicker, and
 * solves metas alike unless some are ignored. It could tie what is never reached. */
static bool arguments_suffice(const Store *store, TypeId expected, TypeId actual)
{
    return !needs_walk(store, expected, actual) ||
           (has_metas(store, expected, actual) && store->unmarked == 0 &&
            !name_of(store, operator_of(store, expected))->may_ignore);
}

/* What follows two aliases that are supposed equal. */
static void pair_continuations(Walk *walk, Head expected, Head actual)
{
    Store *store = &walk->c->store;
    if (needs_walk(store, expected.rest, actual.rest) &&
        (has_metas(store, expected.rest, actual.rest) || !is_endless(store, expected.type))) {
        pair_up(walk, expected.rest, actual.rest, true);
    }
}

/* Unfolding `T;a` against `U;b` never repeats if T and U are context-free. So when the two meet
 * again, or are one name, they are supposed equal, and `a` is paired with `b`. Returns false if the
 * pair has to be unfolded. */
static bool pairs_by_name(Walk *walk, Pairing pairing, Head expected, Head actual)
{
    Store *store = &walk->c->store;
    bool both = is_alias(store, expected.type) && is_alias(store, actual.type);
    bool same = both && expected.dual == actual.dual &&
                operator_of(store, expected.type) == operator_of(store, actual.type);
    bool both_go_on = (expected.rest == THE_SKIP) == (actual.rest == THE_SKIP);
    if (same && both_go_on && arguments_suffice(store, expected.type, actual.type)) {
        pair_continuations(walk, expected, actual);
        pair_arguments(walk, expected.type, actual.type, true);
        return true;
    }
    uint64_t key[] = {fingerprint(store, both ? expected.type : pairing.expected, expected.dual),
                      fingerprint(store, both ? actual.type : pairing.actual, actual.dual)};
    if (names_add(&walk->seen, key, sizeof key)) {
        return ++walk->unfoldings > UNFOLDING_LIMIT;
    }
    if (both && both_go_on) {
        pair_continuations(walk, expected, actual);
    }
    return true;
}

/* Constructors. What is paired last is walked first, and so its solution wins, as in the compiler.
 */

static void pair_binders(Walk *walk, Head expected, Head actual, bool supposed)
{
    Checker *c = walk->c;
    Store *store = &c->store;
    TypeId first = part_of(store, part_of(store, expected.type, 0), 0);
    TypeId second = part_of(store, part_of(store, actual.type, 0), 0);
    if ((first == 0) != (second == 0)) {
        pair_up(walk, expected.type, instantiate(c, actual.type), true);
        return;
    }
    if (first != 0) {
        require_same_kind(c, adopt_if_exotic(c, second, first), adopt_if_exotic(c, first, second),
                          CAUSE_TIE, walk->node);
    }
    if (tag_of(store, expected.type) == TYPE_FORALL) {
        multiplicity_equate(c, part_of(store, expected.type, 2), part_of(store, actual.type, 2),
                            walk->node);
    }
    TypeId variable = 0;
    TypeId body =
        head_continued(store, expected, binder_open_fresh(store, expected.type, &variable));
    pair_up(walk, body, head_continued(store, actual, binder_open(store, actual.type, variable)),
            supposed || tag_of(store, expected.type) == TYPE_FORALL);
}

static void pair_parts(Walk *walk, Head expected, Head actual, bool supposed)
{
    Store *store = &walk->c->store;
    bool is_choice = tag_of(store, expected.type) == TYPE_CHOICE;
    uint32_t count = term_at(store, expected.type)->value;
    for (uint32_t at = 0; at < count && count == term_at(store, actual.type)->value; at++) {
        TypeId first = part_at(store, expected.type, at);
        TypeId second = part_at(store, actual.type, at);
        if (is_choice) {
            first = head_continued(store, expected, part_of(store, first, 0));
            second = head_continued(store, actual, part_of(store, second, 0));
        }
        pair_up(walk, first, second, supposed);
    }
}

/* Nothing can follow Close, Wait, Void or a shared channel, so what is written there is Void. */
static void pair_rests(Walk *walk, Head expected, Head actual, bool supposed)
{
    Store *store = &walk->c->store;
    const Type *first = term_at(store, expected.type);
    if (first->tag != TYPE_END && shape_of(store, expected) != TYPE_VOID &&
        !(first->flavour & SHARED)) {
        pair_up(walk, expected.rest, actual.rest, supposed);
        return;
    }
    TypeId rest = resolved(store, expected.rest == THE_SKIP ? actual.rest : expected.rest);
    if ((expected.rest == THE_SKIP || actual.rest == THE_SKIP) &&
        tag_of(store, rest) == TYPE_META) {
        TypeId kind = constant_kind(UNRESTRICTED, ABSORBING);
        propose(walk, rest,
                make(store, (Type){.tag = TYPE_VOID, .flavour = ANY_KIND, .part = {kind}}));
    }
}

/* Two are equal only at one kind. If both are written so, that is the compiler's business. */
static void pair_voids(Walk *walk, TypeId expected, TypeId actual)
{
    Checker *c = walk->c;
    uint32_t masks = term_at(&c->store, expected)->mask | term_at(&c->store, actual)->mask;
    unsigned flavours = term_at(&c->store, expected)->flavour | term_at(&c->store, actual)->flavour;
    if ((masks & HAS_HOLDING_ARROW) && !(flavours & ANY_KIND)) {
        require_same_kind(c, kind_of_type(c, expected), kind_of_type(c, actual), CAUSE_TIE,
                          walk->node);
    }
}

static void pair_heads(Walk *walk, Head expected, Head actual, bool supposed)
{
    Store *store = &walk->c->store;
    Type first = *term_at(store, expected.type);
    Type second = *term_at(store, actual.type);
    if (first.tag == TYPE_FORALL || first.tag == TYPE_EXISTS || first.tag == TYPE_EXCHANGE ||
        first.tag == TYPE_OPERATOR) {
        pair_binders(walk, expected, actual, supposed);
    } else if (shape_of(store, expected) == TYPE_VOID) {
        pair_rests(walk, expected, actual, supposed);
        pair_voids(walk, expected.type, actual.type);
    } else if (first.tag == TYPE_TUPLE || (first.tag == TYPE_CHOICE && !(first.flavour & SHARED))) {
        pair_parts(walk, expected, actual, supposed);
    } else if (first.tag == TYPE_ARROW) {
        multiplicity_equate(walk->c, first.part[2], second.part[2], walk->node);
        pair_up(walk, first.part[0], second.part[0], supposed);
        pair_up(walk, first.part[1], second.part[1], supposed);
    } else {
        pair_rests(walk, expected, actual, supposed);
        pair_arguments(walk, expected.type, actual.type, supposed);
        if (first.tag == TYPE_LIST || first.tag == TYPE_MESSAGE) {
            pair_up(walk, first.part[0], second.part[0], supposed);
        }
    }
}

static bool same_shape(const Store *store, Head expected, Head actual)
{
    TypeTag tag = shape_of(store, expected);
    return tag == shape_of(store, actual) &&
           (!has_direction(tag) ||
            head_is_outward(store, expected) == head_is_outward(store, actual));
}

/* A later release opens a `forall` on one side only, where the snapshot does that just at the top.
 */
static void pair_unlike(Walk *walk, Pairing pairing, Head expected, Head actual)
{
    Checker *c = walk->c;
    Store *store = &c->store;
    TypeId variable = 0;
    if (tag_of(store, actual.type) == TYPE_FORALL) {
        pair_up(walk, pairing.expected, instantiate(c, actual.type), pairing.supposed);
    } else if (tag_of(store, expected.type) == TYPE_FORALL) {
        pair_up(walk, binder_open_fresh(store, expected.type, &variable), pairing.actual, true);
    } else if (!pairing.supposed && shape_of(store, expected) != TYPE_VOID &&
               shape_of(store, actual) != TYPE_VOID &&
               (has_open_meta(store, pairing.expected) || has_open_meta(store, pairing.actual))) {
        report_shape(c, walk->node, actual, shape_of(store, expected),
                     head_is_outward(store, expected));
        walk->c->pairings.count = 0;
    }
}

/* The compiler unfolds the expected side first. So in `Same a`, where that is just `a`, the meta is
 * the whole of the other type as it is spelled, with the kind of its name. */
static bool solves_through_alias(Walk *walk, Head expected, TypeId actual)
{
    Store *store = &walk->c->store;
    return (term_at(store, expected.type)->mask & HAS_META) && expected.rest == THE_SKIP &&
           is_alias(store, expected.type) &&
           solves(walk, head_of(store, head_whole(store, expected)), actual);
}

static void step(Walk *walk, Pairing pairing)
{
    Store *store = &walk->c->store;
    Head expected = {resolved(store, pairing.expected), THE_SKIP, false};
    Head actual = {resolved(store, pairing.actual), THE_SKIP, false};
    if (!needs_walk(store, expected.type, actual.type) || solves(walk, expected, actual.type) ||
        solves(walk, actual, expected.type)) {
        return;
    }
    expected = folded_head_of(store, pairing.expected);
    actual = folded_head_of(store, pairing.actual);
    if (solves(walk, expected, pairing.actual) || solves(walk, actual, pairing.expected) ||
        solves_through_alias(walk, expected, pairing.actual) ||
        ((is_alias(store, expected.type) || is_alias(store, actual.type)) &&
         pairs_by_name(walk, pairing, expected, actual))) {
        return;
    }
    expected = head_of(store, head_whole(store, expected));
    actual = head_of(store, head_whole(store, actual));
    if (expected.type == THE_ERROR || actual.type == THE_ERROR ||
        solves(walk, expected, pairing.actual) || solves(walk, actual, pairing.expected)) {
        return;
    }
    if (tag_of(store, expected.type) == TYPE_META || tag_of(store, actual.type) == TYPE_META) {
        postpone(walk, pairing, expected, actual);
    } else if (same_shape(store, expected, actual)) {
        pair_heads(walk, expected, actual, pairing.supposed);
    } else {
        pair_unlike(walk, pairing, expected, actual);
    }
}

/* A polymorphic value is instantiated first, so that its metas are as old as the others. */
static TypeId opened_for(Checker *c, TypeId expected, TypeId actual)
{
    Store *store = &c->store;
    if (!(term_at(store, actual)->mask & HAS_BINDER)) {
        return actual;
    }
    TypeId wanted = head_of(store, expected).type;
    bool takes_any =
        tag_of(store, wanted) == TYPE_META && meta_of(store, wanted)->state != META_FROZEN;
    return tag_of(store, wanted) != TYPE_FORALL && !takes_any ? instantiate_all(c, actual) : actual;
}

static NEVER_INLINE void walk_types(Checker *c, TypeId expected, Typed actual)
{
    Store *store = &c->store;
    Walk walk = {.c = c, .node = actual.node};
    c->pairings.count = 0;
    step(&walk, (Pairing){expected, opened_for(c, expected, resolved(store, actual.type)), false});
    do {
        while (c->pairings.count > 0 && store_step(store)) {
            step(&walk, array_pop(&c->pairings));
        }
        adopt_solutions(&walk);
    } while (c->pairings.count > 0 && store_step(store));
    bool has_binders =
        term_at(store, expected)->mask & term_at(store, actual.type)->mask & HAS_BINDER;
    if (walk.failed ||
        (walk.unfoldings > UNFOLDING_LIMIT && (has_binders || has_open_meta(store, expected)))) {
        leave_sites_alone(c, expected);
        leave_sites_alone(c, actual.type);
        diagnose(c->diagnostics, SEVERITY_NOTE, place_of(c, actual.node),
                 "the type of this could not be lined up with the type expected, so the kinds in "
                 "both are left as they are");
    }
    if (walk.seen.slot_count > 0) {
        names_free(&walk.seen);
    }
}

void match_types(Checker *c, TypeId expected, Typed actual)
{
    if (expected != 0 && c->looks_for_clashes) {
        note_clash(c, expected, actual.type);
    }
    if (expected != 0 && needs_walk(&c->store, expected, actual.type)) {
        walk_types(c, expected, actual);
    }
}
