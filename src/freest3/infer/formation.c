#include "freest3/infer/formation.h"

#include "freest3/infer/definitions.h"
#include "freest3/infer/expansion.h"
#include "freest3/infer/kinding.h"
#include "freest3/types/lower.h"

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
