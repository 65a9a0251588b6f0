#include "freest3/infer/definitions.h"

#include "freest3/infer/type_rules.h"

/* CG-Rec and CG-Rcd: a body must fit its declared kind. */
void require_definition(Inference *in, const Tree *tree, Definition definition, Cause cause)
{
    const Type *body = type_at(types_of(in), definition.body);
    const TypeKind *kind = &definition.kind;
    TypeKind declared = kind_of_variable(in, definition.unknown);
    Span span = tree != NULL && body->tag != TYPE_DATA
                    ? type_span(in, tree, definition.body)
                    : site_name(in->system->unknowns.items[definition.unknown].site);
    if (tree != NULL && body->tag == TYPE_DATA) {
        for (uint32_t position = 0; position < body->right; position++) {
            TypeId field = type_child(types_of(in), body, position);
            constraints_require(in->system, in->kinds.items[field].multiplicity,
                                declared.multiplicity, CAUSE_FIELD, type_span(in, tree, field));
        }
        cause = CAUSE_DATATYPE;
    } else if (!definition.shared) {
        constraints_require(in->system, kind->multiplicity, declared.multiplicity, cause, span);
    }
    constraints_require(in->system, kind->prekind, declared.prekind, cause, span);
    if (kind->exact != kind->prekind && tree != NULL) {
        constraints_require(in->system, kind->exact, declared.prekind, CAUSE_EXACT, span);
    }
}

bool is_message(const Types *types, TypeId type)
{
    while (type_tag(types, type) == TYPE_DUAL || type_tag(types, type) == TYPE_NAME) {
        type = type_tag(types, type) == TYPE_DUAL ? type_at(types, type)->left
                                                  : type_name(types, type)->meaning;
    }
    return type_tag(types, type) == TYPE_MESSAGE;
}

bool may_be_shared(const Unknown *unknown)
{
    return unknown->site->state != SITE_WRITTEN || kind_equals(unknown->site->written, KIND_SHARED);
}

/* `!T;x`, or a choice whose branches are all `x`, where `x` occurs nowhere else. */
static bool has_shared_shape(const Types *types, TypeId rec)
{
    const Type *body = type_at(types, type_at(types, rec)->right);
    if (body->tag != TYPE_CHOICE &&
        (body->tag != TYPE_SEQUENCE || !is_message(types, body->left))) {
        return false;
    }
    uint32_t first = body->tag == TYPE_SEQUENCE;
    for (uint32_t position = first; position < type_child_count(body); position++) {
        const Type *part = type_at(types, type_child(types, body, position));
        if (part->tag != TYPE_BOUND || part->left != type_at(types, rec)->left) {
            return false;
        }
    }
    return type_binder(types, rec)->uses == type_child_count(body) - first;
}

void note_shareable_recs(Inference *in, TypeId first, TypeId last)
{
    const Types *types = types_of(in);
    for (TypeId type = first; type <= last; type++) {
        if (type_tag(types, type) == TYPE_REC) {
            Unknown *unknown = &in->system->unknowns.items[type_binder(types, type)->unknown];
            unknown->shareable = may_be_shared(unknown) && has_shared_shape(types, type);
        }
    }
}
