/* The kinds of declared types, and the types of constructors.
 *
 * The compilers expand a name into its body until a name comes round again. That inner
 * occurrence has the declared kind; every other use sees the kind of the body. So each name of a
 * recursive group is visited as the root of such an expansion, without copying anything. */
#include "infer/state.h"
#include "types/lower.h"

/* Visiting every root is quadratic. In a larger group, each inner occurrence is simply taken at
 * its declared kind, which is safe but may ask for more than the compiler does. */
enum {
    EXPANSION_LIMIT = 64
};

static const Member *member_of(const Inference *in, const TypeName *name)
{
    return &in->scope.units.items[name->unit].member;
}

static TypeKind expand(Inference *in, uint32_t index, bool is_root)
{
    const TypeName *name = &types_of(in)->names.items[index];
    const Tree *tree = &member_of(in, name)->module->tree;
    NameKind *state = &in->names.items[index];
    state->visit = in->visit;
    state->on_path = true;
    state->recurs = !in->expanding;
    kinds_compute(in, name->first, name->body);
    require_formed(in, tree, name->first, name->body, true);
    if (is_root || state->recurs) {
        require_definition(in, tree, name->body, name->unknown, true);
    }
    state->on_path = false;
    state->expansion = in->kinds.items[name->body];
    if (state->recurs) {
        state->expansion = kind_of_recursion(in, name->unknown, state->expansion);
    }
    return state->expansion;
}

TypeKind kind_of_name(Inference *in, uint32_t index)
{
    NameKind *state = &in->names.items[index];
    if (state->done) {
        return state->outer;
    }
    if (in->expanding && state->visit != in->visit) {
        return expand(in, index, false);
    }
    if (in->expanding && !state->on_path) {
        return state->expansion;
    }
    state->recurs = true;
    TypeKind kind = kind_of_variable(in, types_of(in)->names.items[index].unknown);
    kind.endless = in->expanding;
    return kind;
}

/* Under the paper's policy, what a use demands of a name is demanded of its declared kind too. */
static Term through_name(Inference *in, const TypeName *name, Term value, Dimension dimension)
{
    Term alias = term_alias(in->system, value, name->unknown);
    if (member_of(in, name)->declared_kinds) {
        Span span = site_name(in->system->unknowns.items[name->unknown].site);
        constraints_require(in->system, term_variable(in->system, name->unknown, dimension), alias,
                            CAUSE_DECLARED_USE, span);
    }
    return alias;
}

static void publish(Inference *in, uint32_t index)
{
    const TypeName *name = &types_of(in)->names.items[index];
    TypeKind *outer = &in->names.items[index].outer;
    outer->open = false;
    if (in->trace_names || member_of(in, name)->declared_kinds) {
        bool exact = outer->exact == outer->prekind;
        outer->multiplicity = through_name(in, name, outer->multiplicity, MULTIPLICITY);
        outer->prekind = through_name(in, name, outer->prekind, PREKIND);
        outer->exact = exact ? outer->prekind : term_alias(in->system, outer->exact, name->unknown);
    }
    outer->dual_multiplicity = outer->multiplicity;
    in->names.items[index].done = true;
}

/* A type's multiplicity with each name in it at its declared kind. */
static Term declared_multiplicity(Inference *in, TypeId type)
{
    const Types *types = types_of(in);
    Term joined = TERM_UNRESTRICTED;
    for (;; type = type_at(types, type)->right) {
        TypeTag tag = type_tag(types, type);
        if (tag == TYPE_PAIR || tag == TYPE_SEQUENCE) {
            joined = term_join(in->system, joined,
                               declared_multiplicity(in, type_at(types, type)->left));
        } else if (tag != TYPE_FORALL) {
            Term last =
                tag == TYPE_NAME
                    ? term_variable(in->system, type_name(types, type)->unknown, MULTIPLICITY)
                    : kind_of(in, type)->multiplicity;
            return term_join(in->system, joined, last);
        }
    }
}

static TypeId field_of(Inference *in, const Value *constructor, uint32_t position)
{
    return types_of(in)->parts.items[constructor->first_field + position].type;
}

void hold_fields(Inference *in, const Value *constructor, Cause cause, NodeId node)
{
    for (uint32_t position = 0; position < constructor->field_count; position++) {
        TypeId field = field_of(in, constructor, position);
        Term multiplicity = cause == CAUSE_CONSTRUCTOR ? declared_multiplicity(in, field)
                                                       : kind_of(in, field)->multiplicity;
        constraints_require(in->system, multiplicity, TERM_UNRESTRICTED, cause, span_of(in, node));
    }
}

/* Inf-Variant: a constructor is a function of its fields. Each arrow is linear if a field before
 * it is. Before 3.2, a field that is a name counts at its declared kind here. */
static TypeId constructor_type(Inference *in, const Value *constructor, TypeId result)
{
    Indices *held = &in->scope.operands;
    Term so_far = TERM_UNRESTRICTED;
    for (uint32_t position = 0; position < constructor->field_count; position++) {
        TypeId field = field_of(in, constructor, position);
        array_push(held, so_far);
        so_far = term_join(in->system, so_far,
                           in->dialect == DIALECT_3_2 ? kind_of(in, field)->multiplicity
                                                      : declared_multiplicity(in, field));
    }
    for (uint32_t position = constructor->field_count; position-- > 0;) {
        Term multiplicity = array_pop(held);
        int flavour = multiplicity == TERM_UNRESTRICTED ? ARROW_UNRESTRICTED : ARROW_HOLDING;
        result = type_make(types_of(in), TYPE_ARROW, flavour, field_of(in, constructor, position),
                           result, 0);
        kind_of(in, result);
        in->kinds.items[result].multiplicity = multiplicity;
    }
    return result;
}

/* The 3.2 compiler takes a constructor for unrestricted as soon as one field plainly is, and a
 * whole datatype as soon as one constructor has no fields. */
static bool is_plainly_unrestricted(Inference *in, const Value *constructor)
{
    bool in_doubt = false;
    for (uint32_t position = 0; position < constructor->field_count; position++) {
        TypeId field = field_of(in, constructor, position);
        if (type_tag(types_of(in), field) == TYPE_BASIC) {
            return true;
        }
        in_doubt |= kind_of(in, field)->multiplicity != TERM_UNRESTRICTED;
    }
    return !in_doubt;
}

static void infer_constructors(Inference *in, uint32_t index)
{
    const TypeName *name = &types_of(in)->names.items[index];
    const Member *member = member_of(in, name);
    TypeId result = type_make(types_of(in), TYPE_NAME, 0, index, 0, 0);
    bool all_plain = true;
    bool any_empty = false;
    for (uint32_t at = 0; at < name->constructor_count; at++) {
        Value *constructor = &in->scope.values.items[name->first_constructor + at];
        constructor->type = constructor_type(in, constructor, result);
        all_plain = all_plain && is_plainly_unrestricted(in, constructor);
        any_empty = any_empty || constructor->field_count == 0;
        if (member->declared_kinds && constructor->field_count == 0) {
            constraints_require(in->system, term_variable(in->system, name->unknown, MULTIPLICITY),
                                TERM_UNRESTRICTED, CAUSE_CONSTRUCTOR,
                                node_span(&member->module->tree, constructor->node));
        }
    }
    in->system->unknowns.items[name->unknown].self_evident = all_plain || any_empty;
}

void infer_type_group(Inference *in, const uint32_t *names, uint32_t count)
{
    Types *types = types_of(in);
    TypeId first = types->list.count;
    kind_of(in, first - 1);
    lower_group(&in->scope, names, count);
    TypeId last = types->list.count - 1;
    array_extend(&in->kinds, last + 1);

    const TypeName *only = &types->names.items[names[0]];
    note_shareable_recs(in, first, last);
    if (count == 1 && only->uses > 0) {
        note_if_shareable(in, only->body, (Recursion){TYPE_NAME, names[0], only->uses},
                          only->unknown);
    }
    in->expanding = count <= EXPANSION_LIMIT;
    for (uint32_t at = 0; at < count; at++) {
        in->visit++;
        in->names.items[names[at]].outer = expand(in, names[at], true);
    }
    for (uint32_t at = 0; at < count; at++) {
        publish(in, names[at]);
    }
    /* From now on the bodies are seen only once unfolded, when their names stand for the whole. */
    if (only->uses > 0) {
        kinds_compute(in, first, last);
    }
    for (uint32_t at = 0; at < count; at++) {
        if (types->names.items[names[at]].constructor_count > 0) {
            infer_constructors(in, names[at]);
        }
    }
}
