#include "freest3/infer/constructors.h"

#include "freest3/infer/kinding.h"
#include "freest3/types/make.h"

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

TypeId constructor_field(Inference *in, const Value *constructor, uint32_t position)
{
    return types_of(in)->parts.items[constructor->first_field + position].type;
}

void hold_fields(Inference *in, const Value *constructor, Cause cause, NodeId node)
{
    for (uint32_t position = 0; position < constructor->field_count; position++) {
        TypeId field = constructor_field(in, constructor, position);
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
        TypeId field = constructor_field(in, constructor, position);
        array_push(held, so_far);
        so_far = term_join(in->system, so_far,
                           in->dialect == DIALECT_3_2 ? kind_of(in, field)->multiplicity
                                                      : declared_multiplicity(in, field));
    }
    for (uint32_t position = constructor->field_count; position-- > 0;) {
        Term multiplicity = array_pop(held);
        int flavour = multiplicity == TERM_UNRESTRICTED ? ARROW_UNRESTRICTED : ARROW_HOLDING;
        result = type_make(types_of(in), TYPE_ARROW, flavour,
                           constructor_field(in, constructor, position), result, 0);
        kind_of(in, result);
        in->kinds.items[result].multiplicity = multiplicity;
    }
    return result;
}

/* The 3.2 compiler's inference knows the kinds of these by their form. */
static bool has_plain_kind(Inference *in, TypeId type)
{
    const Types *types = types_of(in);
    TypeTag tag = type_tag(
        types, type_tag(types, type) == TYPE_NAME ? type_name(types, type)->meaning : type);
    return tag == TYPE_BASIC || tag == TYPE_ARROW || tag == TYPE_SKIP || tag == TYPE_END ||
           tag == TYPE_MESSAGE || tag == TYPE_SHARED;
}

static bool is_surely_unrestricted(Inference *in, TypeId type)
{
    Term multiplicity = term_unaliased(in->system, kind_of(in, type)->multiplicity);
    const TermNode *node = &in->system->terms.items[multiplicity];
    if (node->form != FORM_VARIABLE) {
        return multiplicity == TERM_UNRESTRICTED;
    }
    const Unknown *unknown = &in->system->unknowns.items[node->left];
    return unknown->site->state == SITE_WRITTEN
               ? unknown->site->written.in[MULTIPLICITY] == UNRESTRICTED
               : clues_of(in->evidence, node->left).always_unrestricted;
}

/* If a constructor has fields of plain kinds, that inference looks at no others. */
static bool looks_unrestricted(Inference *in, const Value *constructor)
{
    bool any_plain = false;
    bool all_sure = true;
    for (uint32_t position = 0; position < constructor->field_count; position++) {
        TypeId field = constructor_field(in, constructor, position);
        bool sure = is_surely_unrestricted(in, field);
        if (has_plain_kind(in, field) && !sure) {
            return false;
        }
        any_plain |= has_plain_kind(in, field);
        all_sure &= sure;
    }
    return any_plain || all_sure;
}

/* For the same reason, it takes a datatype for unrestricted if a constructor has no fields. */
void infer_constructors(Inference *in, uint32_t index, bool recursive)
{
    const TypeName *name = &types_of(in)->names.items[index];
    TypeId result = type_make(types_of(in), TYPE_NAME, 0, index, 0, 0);
    bool all_unrestricted = true;
    bool any_empty = false;
    for (uint32_t at = 0; at < name->constructor_count; at++) {
        Value *constructor = &in->scope.values.items[name->first_constructor + at];
        constructor->type = constructor_type(in, constructor, result);
        all_unrestricted = all_unrestricted && looks_unrestricted(in, constructor);
        any_empty = any_empty || constructor->field_count == 0;
        if (member_of_name(in, name)->declared_kinds && constructor->field_count == 0) {
            constraints_require(in->system, term_variable(in->system, name->unknown, MULTIPLICITY),
                                TERM_UNRESTRICTED, CAUSE_CONSTRUCTOR,
                                node_span(tree_of_name(in, name), constructor->node));
        }
    }
    clues_for(in->evidence, name->unknown)->always_unrestricted =
        recursive && (all_unrestricted || any_empty);
}
