#include "freest3/infer/expansion.h"

#include "freest3/infer/definitions.h"
#include "freest3/infer/type_rules.h"

enum {
    DEPTH_LIMIT = 4000,
    STEPS_FOR_A_DUAL = 1000000
};

/* A `rec` or a name that the walk is inside of. */
typedef struct Frame {
    uint32_t unknown;
    bool dual;
    uint32_t uses;
    bool in_session;    /* its variable has been required to be a session */
    uint32_t originals; /* in a dual, the uses that stand for the type that it is the dual of */
    TypeKind original;
} Frame;

/* As much of a type's form as it takes to recognise a shared channel. */
typedef enum {
    SHAPE_OTHER,
    SHAPE_MESSAGE,
    SHAPE_VARIABLE, /* of `frame` */
    SHAPE_LOOP,     /* `!T;x`, or a choice whose branches are all `x`, with `uses` of `x` */
} Shape;

typedef struct {
    TypeKind kind;
    Shape shape;
    Frame *frame;
    uint32_t uses;
} Expanded;

typedef struct {
    Inference *in;
    const Tree *tree; /* of the innermost name, while a group is expanded; otherwise NULL */
    bool demands;     /* bodies are required to fit their kinds */
    uint32_t depth;
    int64_t *steps_left;
} Walk;

static Expanded expand(Walk walk, TypeId id, bool dual);

static Expanded variable(const Walk *walk, Frame *frame, bool dual)
{
    Expanded it = {kind_of_variable(walk->in, frame->unknown), SHAPE_VARIABLE, frame, 1};
    it.kind.endless = true;
    it.kind.lopsided = false;
    frame->uses++;
    if (dual != frame->dual) {
        frame->originals += frame->dual;
        it.kind = frame->dual ? frame->original : kind_of_dual_variable();
        it.kind.lopsided = true;
        it.uses = 0;
    }
    return it;
}

/* Whatever else must be a session is so by its form, or has the kind that formation.c sees. */
static Expanded session(Walk walk, TypeId type, bool dual, Cause cause)
{
    Expanded it = expand(walk, type, dual);
    if (it.shape == SHAPE_VARIABLE && !it.frame->in_session && walk.tree != NULL && walk.demands) {
        it.frame->in_session = true;
        constraints_require(
            walk.in->system, term_variable(walk.in->system, it.frame->unknown, PREKIND),
            TERM_SESSION, cause, node_span(walk.tree, type_at(types_of(walk.in), type)->node));
    }
    it.shape = it.shape == SHAPE_VARIABLE && it.uses == 0 ? SHAPE_OTHER : it.shape;
    return it;
}

/* A type whose dual does not depend on where it stands, and so is worked out once. */
static bool is_fixed(const Walk *walk, TypeId type)
{
    return walk->tree == NULL && type_at(types_of(walk->in), type)->outermost == CLOSED;
}

static bool recall(const Walk *walk, TypeId type, bool dual, TypeKind *kind)
{
    if (!is_fixed(walk, type)) {
        return false;
    }
    *kind = walk->in->kinds.items[type];
    if (!dual || !kind->lopsided) {
        return true;
    }
    uint32_t known = kind->dual;
    *kind = known != 0 ? walk->in->duals.items[known - 1] : *kind;
    return known != 0;
}

static void remember(const Walk *walk, TypeId type, bool dual, TypeKind kind)
{
    if (dual && is_fixed(walk, type) && !walk->in->unreachable) {
        array_push(&walk->in->duals, kind);
        walk->in->kinds.items[type].dual = walk->in->duals.count;
    }
}

/* A sequence may be as long as a file, so its right spine waits on a stack. */
static Expanded sequence(Walk walk, TypeId type, bool dual)
{
    const Types *types = types_of(walk.in);
    Indices *waiting = &walk.in->scope.operands;
    uint32_t base = waiting->count;
    TypeKind known;
    for (; type_tag(types, type) == TYPE_SEQUENCE && !recall(&walk, type, dual, &known);
         type = type_at(types, type)->right) {
        array_push(waiting, type);
    }
    Expanded rest = session(walk, type, dual, CAUSE_SEQUENCE);
    while (waiting->count > base) {
        type = array_pop(waiting);
        Expanded first = session(walk, type_at(types, type)->left, dual, CAUSE_SEQUENCE);
        rest.kind = kind_of_sequence(walk.in, &first.kind, &rest.kind);
        bool loops = first.shape == SHAPE_MESSAGE && rest.shape == SHAPE_VARIABLE;
        rest.shape = loops ? SHAPE_LOOP : SHAPE_OTHER;
        remember(&walk, type, dual, rest.kind);
    }
    return rest;
}

static Expanded choice(Walk walk, const Type *type, bool dual)
{
    Expanded it = {kind_of_empty_choice(), SHAPE_LOOP, NULL, type->right};
    for (uint32_t position = 0; position < type->right; position++) {
        Expanded branch =
            session(walk, type_child(types_of(walk.in), type, position), dual, CAUSE_BRANCH);
        kind_add_branch(walk.in, &it.kind, &branch.kind);
        it.frame = position == 0 ? branch.frame : it.frame;
        it.shape =
            branch.shape == SHAPE_VARIABLE && branch.frame == it.frame ? it.shape : SHAPE_OTHER;
    }
    return it;
}

/* Any other type. `dualof` does not reach its parts, but names come round in them. */
static Expanded plain(Walk walk, TypeId id)
{
    Inference *in = walk.in;
    const Type *type = type_at(types_of(in), id);
    if (walk.tree != NULL) {
        for (uint32_t position = 0; position < type_child_count(type); position++) {
            TypeId part = type_child(types_of(in), type, position);
            TypeKind kind = expand(walk, part, false).kind;
            in->kinds.items[part] = kind;
        }
        kinds_from_parts(in, id, id);
    }
    return (Expanded){in->kinds.items[id], type->tag == TYPE_MESSAGE ? SHAPE_MESSAGE : SHAPE_OTHER,
                      NULL, 0};
}

/* Where the walk keeps the frame of a `rec` or a name. */
static Frame **frame_of(const Walk *walk, TypeTag tag, uint32_t index)
{
    return tag == TYPE_NAME ? &walk->in->names.items[index].frame
                            : &walk->in->rec_frames.items[index];
}

static Expanded enter(Walk walk, Frame **slot, Frame *frame, TypeId body)
{
    Frame *outer = *slot;
    *slot = frame;
    frame->uses = frame->originals = 0;
    Expanded it = expand(walk, body, frame->dual);
    *slot = outer;
    return it;
}

/* A `rec` may have no use of its variable, or its dual be left with none. Only 3.2 checks it then,
 * and only outside a declaration. */
static Expanded rec(Walk walk, TypeId type, bool dual)
{
    Inference *in = walk.in;
    const Binder *binder = type_binder(types_of(in), type);
    TypeId body = type_at(types_of(in), type)->right;
    Frame **slot = frame_of(&walk, TYPE_REC, type_at(types_of(in), type)->left);
    Frame frame = {.unknown = binder->unknown, .dual = dual};
    Expanded it = enter(walk, slot, &frame, body);
    if (frame.originals > 0) {
        frame.original = expand(walk, type, false).kind;
        it = enter(walk, slot, &frame, body);
    }
    bool unused =
        binder->uses == (in->dialect != DIALECT_3_2 && walk.tree == NULL ? frame.originals : 0);
    if (unused && !(in->dialect == DIALECT_3_2 && binder->checked)) {
        return it;
    }
    bool shared = in->system->unknowns.items[binder->unknown].shareable;
    if (walk.demands && walk.tree != NULL) {
        require_definition(in, walk.tree, (Definition){body, it.kind, binder->unknown, shared},
                           CAUSE_DEFINITION);
    } else if (walk.demands && dual) {
        require_definition(in, NULL, (Definition){body, it.kind, binder->unknown, shared},
                           CAUSE_DUAL_DEFINITION);
    }
    return unused ? it
                  : (Expanded){.kind = kind_of_recursion(in, binder->unknown, it.kind, shared)};
}

static Expanded body_of_name(Walk walk, uint32_t index, bool dual, bool is_root)
{
    Inference *in = walk.in;
    const TypeName *name = &types_of(in)->names.items[index];
    Frame **slot = frame_of(&walk, TYPE_NAME, index);
    Frame frame = {.unknown = name->unknown, .dual = dual};
    walk.tree = tree_of_name(in, name);
    Expanded it = enter(walk, slot, &frame, name->body);
    if (frame.originals > 0) {
        frame.original = body_of_name(walk, index, false, false).kind;
        it = enter(walk, slot, &frame, name->body);
    }
    Unknown *unknown = &in->system->unknowns.items[name->unknown];
    bool shared = it.shape == SHAPE_LOOP && it.frame == &frame && it.uses == frame.uses &&
                  may_be_shared(unknown);
    unknown->shareable |= shared && is_root;
    if (walk.demands && (is_root || frame.uses > 0)) {
        require_definition(in, walk.tree, (Definition){name->body, it.kind, name->unknown, shared},
                           CAUSE_DEFINITION);
    }
    return frame.uses > 0
               ? (Expanded){.kind = kind_of_recursion(in, name->unknown, it.kind, shared)}
               : it;
}

static Expanded name(Walk walk, TypeId type, bool dual)
{
    uint32_t index = type_at(types_of(walk.in), type)->left;
    const NameKind *state = &walk.in->names.items[index];
    if (state->done) {
        return (Expanded){dual ? state->dual : state->own,
                          is_message(types_of(walk.in), type) ? SHAPE_MESSAGE : SHAPE_OTHER, NULL,
                          0};
    }
    return state->frame != NULL ? variable(&walk, state->frame, dual)
                                : body_of_name(walk, index, dual, false);
}

static Expanded type_variable(Walk walk, TypeId type, bool dual)
{
    const Type *at = type_at(types_of(walk.in), type);
    Frame *frame = at->tag == TYPE_BOUND ? *frame_of(&walk, TYPE_REC, at->left) : NULL;
    if (frame != NULL) {
        return variable(&walk, frame, dual);
    }
    kinds_from_parts(walk.in, type, type);
    return (Expanded){.kind = dual ? kind_of_dual_variable() : walk.in->kinds.items[type]};
}

static Expanded expand(Walk walk, TypeId id, bool dual)
{
    Expanded it = {.kind = kind_of_dual_variable()};
    if (++walk.depth > DEPTH_LIMIT || --*walk.steps_left <= 0) {
        *walk.steps_left = 0;
        return it;
    }
    if (recall(&walk, id, dual, &it.kind)) {
        return it;
    }
    const Type *type = type_at(types_of(walk.in), id);
    switch ((TypeTag)type->tag) {
    case TYPE_SEQUENCE:
        return sequence(walk, id, dual);
    case TYPE_DUAL:
        return session(walk, type->left, !dual, CAUSE_DUAL);
    case TYPE_NAME:
        return name(walk, id, dual);
    case TYPE_BOUND:
    case TYPE_RIGID:
        return type_variable(walk, id, dual);
    case TYPE_CHOICE:
    case TYPE_REC:
        it = type->tag == TYPE_REC ? rec(walk, id, dual) : choice(walk, type, dual);
        remember(&walk, id, dual, it.kind);
        return it;
    default:
        return plain(walk, id);
    }
}

TypeKind expand_name(Inference *in, uint32_t index, bool dual, int64_t *steps_left)
{
    array_extend(&in->rec_frames, types_of(in)->binders.count);
    Walk walk = {.in = in, .demands = !dual};
    walk.steps_left = steps_left;
    return body_of_name(walk, index, dual, true).kind;
}

TypeKind kind_of_dual(Inference *in, TypeId session)
{
    array_extend(&in->rec_frames, types_of(in)->binders.count);
    int64_t steps_left = STEPS_FOR_A_DUAL + (int64_t)types_of(in)->list.count;
    TypeKind kind =
        expand((Walk){.in = in, .demands = true, .steps_left = &steps_left}, session, true).kind;
    kind.dual = 0;
    return kind;
}
