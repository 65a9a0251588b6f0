/* What a written type demands of its parts: the side conditions of the paper's rules CG-*. */
#include "infer/state.h"
#include "types/lower.h"

static Span type_span(Inference *in, const Tree *tree, TypeId type)
{
    return node_span(tree, type_at(types_of(in), type)->node);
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
        if (prekind != TERM_SESSION && tag != TYPE_SEQUENCE && tag != TYPE_CHOICE &&
            tag != TYPE_DUAL) {
            constraints_require(in->system, prekind, TERM_SESSION, cause,
                                type_span(in, tree, part));
        }
    }
}

/* CG-Rec and CG-Rcd: a body must fit its declared kind. Where the compiler ignores that kind, the
 * constraint is not `binding`, and only makes a missing kind exact. */
void require_definition(Inference *in, const Tree *tree, TypeId body, uint32_t unknown,
                        bool binding)
{
    const Types *types = types_of(in);
    const TypeKind *kind = &in->kinds.items[body];
    TypeKind declared = kind_of_variable(in, unknown);
    Cause cause = binding ? CAUSE_DEFINITION : CAUSE_VACUOUS;
    Span span = type_span(in, tree, body);
    if (type_tag(types, body) == TYPE_DATA) {
        for (uint32_t position = 0; position < type_at(types, body)->right; position++) {
            TypeId field = type_child(types, type_at(types, body), position);
            constraints_require(in->system, in->kinds.items[field].multiplicity,
                                declared.multiplicity, CAUSE_FIELD, type_span(in, tree, field));
        }
        cause = CAUSE_DATATYPE;
        span = site_name(in->system->unknowns.items[unknown].site);
    } else if (!in->system->unknowns.items[unknown].shareable) {
        constraints_require(in->system, kind->multiplicity, declared.multiplicity, cause, span);
    }
    constraints_require(in->system, kind->prekind, declared.prekind, cause, span);
    if (kind->exact != kind->prekind) {
        constraints_require(in->system, kind->exact, declared.prekind, CAUSE_EXACT, span);
    }
}

static void require_recursion(Inference *in, const Tree *tree, TypeId rec, bool in_type_declaration)
{
    const Binder *binder = type_binder(types_of(in), rec);
    bool checked = binder->uses > 0 || (in->dialect == DIALECT_3_2 && !in_type_declaration);
    require_definition(in, tree, type_at(types_of(in), rec)->right, binder->unknown, checked);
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

static bool is_message(const Types *types, TypeId type)
{
    while (type_tag(types, type) == TYPE_DUAL || type_tag(types, type) == TYPE_NAME) {
        type = type_tag(types, type) == TYPE_DUAL ? type_at(types, type)->left
                                                  : type_name(types, type)->meaning;
    }
    return type_tag(types, type) == TYPE_MESSAGE;
}

/* `!T;x`, or a choice whose branches are all `x`, where `x` occurs nowhere else. */
static bool has_shared_shape(const Types *types, const Type *body, Recursion self)
{
    if (body->tag != TYPE_CHOICE &&
        (body->tag != TYPE_SEQUENCE || !is_message(types, body->left))) {
        return false;
    }
    uint32_t first = body->tag == TYPE_SEQUENCE;
    for (uint32_t position = first; position < type_child_count(body); position++) {
        const Type *part = type_at(types, type_child(types, body, position));
        if (part->tag != self.tag || part->left != self.index) {
            return false;
        }
    }
    return self.uses == type_child_count(body) - first;
}

void note_if_shareable(Inference *in, TypeId body, Recursion self, uint32_t unknown)
{
    Unknown *it = &in->system->unknowns.items[unknown];
    bool may_be_shared =
        it->site->state != SITE_WRITTEN || kind_equals(it->site->written, KIND_SHARED);
    it->shareable =
        may_be_shared && has_shared_shape(types_of(in), type_at(types_of(in), body), self);
}

void note_shareable_recs(Inference *in, TypeId first, TypeId last)
{
    const Types *types = types_of(in);
    for (TypeId id = first; id <= last; id++) {
        const Type *type = type_at(types, id);
        if (type->tag == TYPE_REC) {
            const Binder *binder = type_binder(types, id);
            note_if_shareable(in, type->right, (Recursion){TYPE_BOUND, type->left, binder->uses},
                              binder->unknown);
        }
    }
}

TypeId infer_written_type(Inference *in, NodeId node)
{
    Scope *scope = &in->scope;
    TypeId first = scope->types.list.count;
    TypeId type = node_kind(scope->tree, node) == NODE_SIGNATURE ? lower_signature(scope, node)
                                                                 : lower_type(scope, node);
    note_shareable_recs(in, first, type);
    kind_of(in, type);
    require_formed(in, scope->tree, first, type, false);
    return type;
}
