/* What a written type demands of its parts: the side conditions of the paper's rules CG-*. */
#include "freest3/infer/state.h"
#include "freest3/types/lower.h"

static Span type_span(Inference *in, const Tree *tree, TypeId type)
{
    return node_span(tree, type_at(types_of(in), type)->node);
}

/* Only a part of a sequence or a choice shows that a program is not for 3.0 or 3.1, and what a
 * clause that nothing reaches says may be dropped. So neither makes a later demand needless. */
static bool needs_saying(Inference *in, Term prekind, Cause cause)
{
    return cause == CAUSE_DUAL || in->unreachable ? prekind != TERM_SESSION
                                                  : constraints_note_session(in->system, prekind);
}

/* Only a part that is not a session by its very form can fail to be one. */
static void require_sessions(Inference *in, const Tree *tree, const Type *whole, Cause cause)
{
    const Types *types = types_of(in);
    uint32_t count = type_child_count(whole);
    for (uint32_t position = 0; position < count; position++) {
        TypeId part = type_child(types, whole, position);
        TypeTag tag = type_tag(types, part);
        Term prekind = in->kinds.items[part].prekind;
        if (tag != TYPE_SEQUENCE && tag != TYPE_CHOICE && tag != TYPE_DUAL &&
            needs_saying(in, prekind, cause)) {
            constraints_require(in->system, prekind, TERM_SESSION, cause,
                                type_span(in, tree, part));
        }
    }
}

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

/* Where the compiler ignores the kind of a `rec`, its body only makes a missing one exact. One that
 * is written under `dualof` has a dual in turn: the type as it is written. */
static void require_recursion(Inference *in, const Tree *tree, TypeId rec, bool in_type_declaration)
{
    Binder *binder = type_binder(types_of(in), rec);
    TypeId body = type_at(types_of(in), rec)->right;
    uint32_t copies = binder->dual && !in_type_declaration ? binder->opposed : 0;
    binder->checked = binder->uses > copies || (in->dialect == DIALECT_3_2 && !in_type_declaration);
    Definition definition = {body, in->kinds.items[body], binder->unknown,
                             in->system->unknowns.items[binder->unknown].shareable};
    require_definition(in, tree, definition, binder->checked ? CAUSE_DEFINITION : CAUSE_VACUOUS);
    if (binder->dual && binder->opposed > 0) {
        kind_of_dual(in, rec);
    }
}

void require_formed(Inference *in, const Tree *tree, TypeId first, TypeId last,
                    bool in_type_declaration)
{
    for (TypeId id = first; id <= last; id++) {
        const Type *type = type_at(types_of(in), id);
        if (type->tag == TYPE_SEQUENCE) {
            require_sessions(in, tree, type, CAUSE_SEQUENCE);
        } else if (type->tag == TYPE_CHOICE) {
            require_sessions(in, tree, type, CAUSE_BRANCH);
        } else if (type->tag == TYPE_DUAL) {
            require_sessions(in, tree, type, CAUSE_DUAL);
        } else if (type->tag == TYPE_REC) {
            require_recursion(in, tree, id, in_type_declaration);
        }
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

static TypeId check_written(Inference *in, TypeId first, TypeId type)
{
    if (type_at(types_of(in), type)->flags & HAS_REC) {
        note_shareable_recs(in, first, type);
    }
    kind_of(in, type);
    require_formed(in, in->scope.tree, first, type, false);
    return type;
}

TypeId infer_written_type(Inference *in, NodeId node)
{
    TypeId first = types_of(in)->list.count;
    return check_written(in, first, lower_type(&in->scope, node));
}

TypeId infer_signature(Inference *in, NodeId signature, uint32_t first_free)
{
    TypeId first = types_of(in)->list.count;
    return check_written(in, first, lower_signature(&in->scope, signature, first_free));
}
