/* Where two types must be equal, their `forall` binders must have the same kinds. This walks the
 * two side by side to pair the binders up. It is rarely needed, as both must hold a `forall`.
 *
 * The same walk finds where a partly applied constructor is used as an unrestricted function. */
#include "infer/state.h"
#include "types/substitute.h"

/* Context-free sessions can unfold for ever without repeating, so the walk has to give up. */
enum {
    STEP_LIMIT = 50000
};

typedef struct {
    TypeId expected, actual;
} Pairing;

typedef struct {
    Inference *in;
    NodeId node;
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

static void pair_up(Walk *walk, TypeId expected, TypeId actual)
{
    if (needs_walk(types_of(walk->in), expected, actual)) {
        array_push(&walk->waiting, (Pairing){expected, actual});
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

static void require_unrestricted_arrow(Walk *walk, TypeId holding, TypeId other)
{
    const Types *types = types_of(walk->in);
    if (type_at(types, holding)->flavour == ARROW_HOLDING &&
        type_at(types, other)->flavour == ARROW_UNRESTRICTED) {
        require_unrestricted(walk->in, holding, CAUSE_PARTIAL, walk->node);
    }
}

static void tie_binders(Walk *walk, TypeId expected, TypeId actual)
{
    Types *types = types_of(walk->in);
    Tie tie = {type_binder(types, expected)->unknown, type_binder(types, actual)->unknown,
               span_of(walk->in, walk->node)};
    if (tie.first != tie.second) {
        array_push(&walk->in->system->ties, tie);
    }
    TypeId body = type_open(types, expected, THE_BASIC_TYPE);
    pair_up(walk, body, type_open(types, actual, THE_BASIC_TYPE));
}

static bool pair_branches(Walk *walk, Head expected, Head actual)
{
    Types *types = types_of(walk->in);
    Type choice = *type_at(types, expected.type);
    for (uint32_t position = 0; position < choice.right; position++) {
        Name label = types->parts.items[choice.left + position].label;
        Pairing branches;
        if (!head_branch(types, expected, label, &branches.expected) ||
            !head_branch(types, actual, label, &branches.actual)) {
            return false;
        }
        pair_up(walk, branches.expected, branches.actual);
    }
    return true;
}

/* Returns false if the two do not line up. */
static bool step(Walk *walk, Pairing pairing)
{
    Types *types = types_of(walk->in);
    Head expected = type_head(types, pairing.expected);
    Head actual = type_head(types, pairing.actual);
    Type first = *type_at(types, expected.type);
    Type second = *type_at(types, actual.type);
    if (first.tag != second.tag) {
        return first.tag == TYPE_ERROR || second.tag == TYPE_ERROR || first.tag == TYPE_RIGID ||
               second.tag == TYPE_RIGID || !(first.flags & second.flags & HAS_FORALL);
    }
    switch ((TypeTag)first.tag) {
    case TYPE_FORALL:
        tie_binders(walk, expected.type, actual.type);
        return true;
    case TYPE_ARROW:
        require_unrestricted_arrow(walk, expected.type, actual.type);
        require_unrestricted_arrow(walk, actual.type, expected.type);
        /* fall through */
    case TYPE_PAIR:
        pair_up(walk, first.right, second.right);
        pair_up(walk, first.left, second.left);
        return true;
    case TYPE_CHOICE:
        return pair_branches(walk, expected, actual);
    case TYPE_END: /* nothing after it can happen */
        return true;
    case TYPE_MESSAGE:
        pair_up(walk, first.left, second.left);
        /* fall through */
    default:
        pair_up(walk, expected.rest, actual.rest);
        return true;
    }
}

static bool line_up(Walk *walk)
{
    while (walk->waiting.count > 0) {
        Pairing next = array_pop(&walk->waiting);
        uint64_t key[2];
        key[0] = fingerprint(walk, next.expected, 1);
        key[1] = fingerprint(walk, next.actual, 1);
        if (++walk->steps >= STEP_LIMIT ||
            (key[0] != key[1] && names_add(&walk->seen, key, sizeof key) && !step(walk, next))) {
            return false;
        }
    }
    return true;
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
            walk->in->system->unknowns.items[type_binder(types, next)->unknown].unaligned = true;
        } else if (type->tag == TYPE_NAME) {
            array_push(&waiting, type_name(types, next)->body);
        }
        for (uint32_t position = 0; position < type_child_count(type); position++) {
            array_push(&waiting, type_child(types, type, position));
        }
    }
    array_free(&waiting);
}

void tie_types(Inference *in, TypeId expected, Typed actual)
{
    if (!needs_walk(types_of(in), expected, actual.type)) {
        return;
    }
    Walk walk = {.in = in, .node = actual.node};
    pair_up(&walk, expected, actual.type);
    if (!line_up(&walk)) {
        leave_binders_alone(&walk, expected);
        leave_binders_alone(&walk, actual.type);
        diagnose(in->scope.diagnostics, SEVERITY_NOTE, span_of(in, actual.node),
                 "the type of this could not be lined up with the type expected, so the binders of "
                 "both are left as they are");
    }
    array_free(&walk.waiting);
    names_free(&walk.seen);
}
