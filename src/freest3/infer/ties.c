#include "freest3/infer/ties.h"

#include "freest3/infer/kinding.h"
#include "freest3/types/make.h"
#include "freest3/types/substitute.h"
#include "frontend/arrows.h"

/* Context-free sessions can unfold for ever without repeating, so the walk has to give up. */
enum {
    STEP_LIMIT = 50000
};

typedef struct {
    TypeId expected, actual;
    bool reversed; /* values go from the expected side to the actual one, as a parameter's do */
} Pairing;

typedef struct {
    Inference *in;
    NodeId node;
    TypeId any_arrow; /* an expected arrow that an unrestricted function may stand for */
    bool by_names;    /* it supposes that names in the same place stand for the same protocol */
    bool failed;
    Array(Pairing) waiting;
    Names seen; /* as a set of byte strings */
    uint32_t steps;
} Walk;

static bool needs_walk(const Types *types, TypeId expected, TypeId actual)
{
    unsigned first = type_at(types, expected)->flags;
    unsigned second = type_at(types, actual)->flags;
    return expected != actual &&
           ((first & second & HAS_FORALL) || ((first | second) & HAS_HOLDING_ARROW));
}

/* A `forall` on one side only shows that the supposition was wrong. */
static void pair_up(Walk *walk, TypeId expected, TypeId actual, bool reversed)
{
    const Types *types = types_of(walk->in);
    if (needs_walk(types, expected, actual)) {
        array_push(&walk->waiting, (Pairing){expected, actual, reversed});
    } else if ((type_at(types, expected)->flags ^ type_at(types, actual)->flags) & HAS_FORALL) {
        walk->failed |= walk->by_names;
    }
}

/* Identifies a type up to what does not affect its binders: Skips, duality, the bracketing of
 * sequences, and which occurrence of a name it is. */
static uint64_t fingerprint(Walk *walk, TypeId type, uint64_t so_far)
{
    const Types *types = types_of(walk->in);
    for (; walk->steps < STEP_LIMIT; walk->steps++) {
        const Type *at = type_at(types, type);
        if (at->flags & IS_TERMINATED) {
            break;
        }
        if (at->tag == TYPE_SEQUENCE) {
            so_far = fingerprint(walk, at->left, so_far);
        } else if (at->tag != TYPE_DUAL) {
            TypeId identity = at->tag == TYPE_NAME ? type_name(types, type)->meaning : type;
            so_far = (so_far ^ identity) * 0x9E3779B97F4A7C15U;
            return so_far ^ (so_far >> 32);
        }
        type = at->tag == TYPE_DUAL ? at->left : at->right;
    }
    return so_far;
}

/* Written arrows that differ are the compiler's business. */
static void tie_arrows(Walk *walk, TypeId expected, TypeId actual)
{
    Inference *in = walk->in;
    Constraints *system = in->system;
    if ((type_at(types_of(in), expected)->flavour != ARROW_HOLDING &&
         type_at(types_of(in), actual)->flavour != ARROW_HOLDING) ||
        expected == walk->any_arrow) {
        return;
    }
    Term first = term_unaliased(system, kind_of(in, expected)->multiplicity);
    Term second = term_unaliased(system, kind_of(in, actual)->multiplicity);
    arrows_equate(system, first, second, span_of(in, walk->node), in->scope.diagnostics);
}

static void tie_binders(Walk *walk, TypeId expected, TypeId actual, bool reversed)
{
    Types *types = types_of(walk->in);
    Tie tie = {type_binder(types, reversed ? actual : expected)->unknown,
               type_binder(types, reversed ? expected : actual)->unknown,
               span_of(walk->in, walk->node)};
    if (tie.promised != tie.given) {
        array_push(&walk->in->system->ties, tie);
    }
    TypeId body = type_open(types, expected, THE_BASIC_TYPE);
    pair_up(walk, body, type_open(types, actual, THE_BASIC_TYPE), reversed);
}

static void pair_branches(Walk *walk, Head expected, Head actual, bool reversed)
{
    Types *types = types_of(walk->in);
    Type choice = *type_at(types, expected.type);
    for (uint32_t position = 0; position < choice.right && !walk->failed; position++) {
        Name label = types->parts.items[choice.left + position].label;
        TypeId first = THE_ERROR_TYPE;
        TypeId second = THE_ERROR_TYPE;
        walk->failed |= !head_branch(types, expected, label, &first) ||
                        !head_branch(types, actual, label, &second);
        pair_up(walk, first, second, reversed);
    }
}

static void step(Walk *walk, Pairing pairing)
{
    Types *types = types_of(walk->in);
    Head expected = type_head(types, pairing.expected);
    Head actual = type_head(types, pairing.actual);
    Type first = *type_at(types, expected.type);
    Type second = *type_at(types, actual.type);
    bool reversed = pairing.reversed;
    if (first.tag != second.tag) {
        walk->failed |= walk->by_names || (first.flags & second.flags & HAS_FORALL);
        return;
    }
    switch ((TypeTag)first.tag) {
    case TYPE_FORALL:
        tie_binders(walk, expected.type, actual.type, reversed);
        break;
    case TYPE_ARROW:
        tie_arrows(walk, expected.type, actual.type);
        /* fall through */
    case TYPE_PAIR:
        pair_up(walk, first.right, second.right, reversed);
        pair_up(walk, first.left, second.left, reversed != (first.tag == TYPE_ARROW));
        break;
    case TYPE_CHOICE:
        pair_branches(walk, expected, actual, reversed);
        break;
    case TYPE_END: /* nothing after it can happen */
        break;
    case TYPE_MESSAGE:
        pair_up(walk, first.left, second.left,
                reversed != head_is(types, expected, TYPE_MESSAGE, FLOW_OUT));
        /* fall through */
    default:
        pair_up(walk, expected.rest, actual.rest, reversed);
    }
}

/* Unfolding `T;a` against `U;b` never repeats if T and U are context-free. So T is walked against U
 * on its own, and `a` against `b`. Returns false if the two do not begin like that. */
static bool step_by_names(Walk *walk, Pairing pairing)
{
    Types *types = types_of(walk->in);
    Head expected = type_first_name(types, pairing.expected);
    Head actual = type_first_name(types, pairing.actual);
    if (!head_is_folded(types, expected) || !head_is_folded(types, actual) ||
        (expected.rest == THE_SKIP_TYPE && actual.rest == THE_SKIP_TYPE)) {
        return false;
    }
    pair_up(walk, expected.rest, actual.rest, pairing.reversed);
    TypeId first = expected.dual ? type_dual(types, expected.type) : expected.type;
    pair_up(walk, first, actual.dual ? type_dual(types, actual.type) : actual.type,
            pairing.reversed);
    return true;
}

/* Returns false if the two do not line up. */
static bool line_up(Walk *walk, TypeId expected, TypeId actual)
{
    walk->waiting.count = walk->steps = 0;
    walk->failed = false;
    names_free(&walk->seen);
    pair_up(walk, expected, actual, false);
    while (walk->waiting.count > 0 && !walk->failed) {
        Pairing next = array_pop(&walk->waiting);
        uint64_t key[3] = {0, 0, next.reversed};
        key[0] = fingerprint(walk, next.expected, 1);
        key[1] = fingerprint(walk, next.actual, 1);
        walk->failed = ++walk->steps >= STEP_LIMIT;
        if (key[0] != key[1] && names_add(&walk->seen, key, sizeof key) &&
            !(walk->by_names && step_by_names(walk, next))) {
            step(walk, next);
        }
    }
    return !walk->failed;
}

static void leave_binders_alone(Walk *walk, TypeId root)
{
    const Types *types = types_of(walk->in);
    Indices waiting = {0};
    array_push(&waiting, root);
    while (waiting.count > 0) {
        TypeId next = array_pop(&waiting);
        const Type *type = type_at(types, next);
        if (!(type->flags & HAS_FORALL) || !names_add(&walk->seen, &next, sizeof next)) {
            continue;
        }
        if (type->tag == TYPE_FORALL) {
            walk->in->system->unknowns.items[type_binder(types, next)->unknown].stay =
                STAYS_UNALIGNED;
        } else if (type->tag == TYPE_NAME) {
            array_push(&waiting, type_name(types, next)->body);
        }
        for (uint32_t position = 0; position < type_child_count(type); position++) {
            array_push(&waiting, type_child(types, type, position));
        }
    }
    array_free(&waiting);
}

static void tie(Inference *in, TypeId expected, Typed actual, TypeId any_arrow)
{
    Walk walk = {.in = in, .node = actual.node, .any_arrow = any_arrow, .by_names = true};
    uint32_t ties = in->system->ties.count;
    if (!line_up(&walk, expected, actual.type)) {
        in->system->ties.count = ties;
        walk.by_names = false;
    }
    if (!walk.by_names && !line_up(&walk, expected, actual.type)) {
        leave_binders_alone(&walk, expected);
        leave_binders_alone(&walk, actual.type);
        diagnose(in->scope.diagnostics, SEVERITY_NOTE, span_of(in, actual.node),
                 "the type of this could not be lined up with the type expected, so the binders of "
                 "both are left as they are");
    }
    array_free(&walk.waiting);
    names_free(&walk.seen);
}

void tie_types(Inference *in, TypeId expected, Typed actual)
{
    if (needs_walk(types_of(in), expected, actual.type) && !in->unreachable) {
        tie(in, expected, actual, THE_ERROR_TYPE);
    }
}

void tie_argument(Inference *in, TypeId expected, Typed actual)
{
    if (needs_walk(types_of(in), expected, actual.type) && !in->unreachable) {
        TypeId head = type_head(types_of(in), expected).type;
        bool linear = type_at(types_of(in), head)->flavour == ARROW_LINEAR;
        tie(in, expected, actual, linear ? head : THE_ERROR_TYPE);
    }
}
