#include "freest3/infer/type_rules.h"

static TypeKind constant(Term multiplicity, Term prekind)
{
    return (TypeKind){.multiplicity = multiplicity, .prekind = prekind, .exact = prekind};
}

/* 3.0 has no A. */
static Term absorbing(const Inference *in)
{
    return in->dialect == DIALECT_3_0 ? TERM_SESSION : TERM_ABSORBING;
}

static const TypeKind *part(const Inference *in, const Type *type, uint32_t position)
{
    return &in->kinds.items[type_child(&in->scope.types, type, position)];
}

/* CG-Var */
TypeKind kind_of_variable(const Inference *in, uint32_t unknown)
{
    TypeKind kind = constant(term_variable(in->system, unknown, MULTIPLICITY),
                             term_variable(in->system, unknown, PREKIND));
    kind.ends = kind.lopsided = true;
    return kind;
}

TypeKind kind_of_dual_variable(void)
{
    TypeKind kind = constant(TERM_LINEAR, TERM_SESSION);
    kind.ends = kind.lopsided = true;
    return kind;
}

/* In the dual of a `rec`, its variable stands for the dual. */
static TypeKind variable_kind(const Inference *in, const Binder *binder)
{
    TypeKind kind = kind_of_variable(in, binder->unknown);
    kind.endless = binder->recursive;
    kind.lopsided = !binder->recursive;
    return kind;
}

/* CG-Seq: linear if either side is, and A if either side is. */
TypeKind kind_of_sequence(Inference *in, const TypeKind *first, const TypeKind *second)
{
    Constraints *system = in->system;
    TypeKind kind = constant(term_join(system, first->multiplicity, second->multiplicity),
                             term_meet(system, first->prekind, second->prekind));
    if (first->exact != first->prekind || second->exact != second->prekind) {
        kind.exact = term_meet(system, first->exact, second->exact);
    }
    kind.endless = first->endless || second->endless;
    kind.ends = first->ends || second->ends;
    kind.lopsided = first->lopsided || second->lopsided;
    return kind;
}

/* CG-Ch: always linear. */
TypeKind kind_of_empty_choice(void)
{
    TypeKind kind = constant(TERM_LINEAR, TERM_SESSION);
    kind.exact = TERM_ABSORBING;
    kind.endless = kind.ends = true;
    return kind;
}

void kind_add_branch(Inference *in, TypeKind *choice, const TypeKind *branch)
{
    choice->prekind = term_meet(in->system, choice->prekind, branch->prekind);
    choice->exact = term_join(in->system, choice->exact, branch->exact);
    choice->endless &= branch->endless;
    choice->ends &= branch->ends;
    choice->lopsided |= branch->lopsided;
}

static TypeKind choice_kind(Inference *in, const Type *choice)
{
    TypeKind kind = kind_of_empty_choice();
    for (uint32_t position = 0; position < choice->right; position++) {
        kind_add_branch(in, &kind, part(in, choice, position));
    }
    return kind;
}

/* CG-Rcd for pairs and datatypes, and CG-TAbs for `forall`: linear if any part is. */
static TypeKind container_kind(Inference *in, const Type *type)
{
    Term multiplicity = TERM_UNRESTRICTED;
    uint32_t count = type_child_count(type);
    for (uint32_t position = 0; position < count; position++) {
        multiplicity = term_join(in->system, multiplicity, part(in, type, position)->multiplicity);
    }
    return constant(multiplicity, TERM_TOP);
}

static TypeKind shared_kind(const Inference *in, Term multiplicity)
{
    TypeKind kind = constant(multiplicity, absorbing(in));
    kind.endless = kind.ends = true;
    return kind;
}

/* CG-Rec, for a variable or a name that does occur in the body. */
TypeKind kind_of_recursion(const Inference *in, uint32_t unknown, TypeKind body, bool shared)
{
    TypeKind declared = kind_of_variable(in, unknown);
    if (shared) {
        return shared_kind(in, declared.multiplicity);
    }
    if (in->dialect == DIALECT_3_0) {
        body.multiplicity = declared.multiplicity;
        body.prekind = body.exact = declared.prekind;
    } else if (body.endless) {
        body.prekind = body.exact = TERM_ABSORBING;
    }
    return body;
}

static TypeKind rec_kind(const Inference *in, const Binder *binder, TypeKind body)
{
    bool shared = in->system->unknowns.items[binder->unknown].shareable;
    return binder->uses > 0 ? kind_of_recursion(in, binder->unknown, body, shared) : body;
}

TypeKind kind_of_name(Inference *in, uint32_t index)
{
    if (in->names.items[index].done) {
        return in->names.items[index].own;
    }
    TypeKind kind = kind_of_variable(in, types_of(in)->names.items[index].unknown);
    kind.endless = true;
    return kind;
}

static void apply_rule(Inference *in, TypeId id, TypeKind *kind)
{
    const Types *types = types_of(in);
    const Type *type = type_at(types, id);
    switch ((TypeTag)type->tag) {
    case TYPE_BASIC: /* CG-Unit */
        *kind = constant(TERM_UNRESTRICTED, TERM_TOP);
        break;
    case TYPE_SKIP: /* CG-Skip */
        *kind = constant(TERM_UNRESTRICTED, TERM_SESSION);
        break;
    case TYPE_END: /* CG-End */
        *kind = constant(TERM_LINEAR, absorbing(in));
        kind->ends = true;
        break;
    case TYPE_MESSAGE: /* CG-Msg */
        *kind = constant(TERM_LINEAR, TERM_SESSION);
        break;
    case TYPE_ARROW: /* CG-Arrow */
        *kind = constant(type->flavour == ARROW_UNRESTRICTED ? TERM_UNRESTRICTED : TERM_LINEAR,
                         TERM_TOP);
        break;
    case TYPE_SEQUENCE:
        *kind = kind_of_sequence(in, &in->kinds.items[type->left], &in->kinds.items[type->right]);
        break;
    case TYPE_CHOICE:
        *kind = choice_kind(in, type);
        break;
    case TYPE_PAIR:
    case TYPE_DATA:
    case TYPE_FORALL:
        *kind = container_kind(in, type);
        break;
    case TYPE_BOUND:
    case TYPE_RIGID:
        *kind = variable_kind(in, type_binder(types, id));
        break;
    case TYPE_REC:
        *kind = rec_kind(in, type_binder(types, id), *part(in, type, 0));
        break;
    case TYPE_NAME:
        *kind = kind_of_name(in, type->left);
        break;
    case TYPE_DUAL: /* it has no rule here */
    case TYPE_SHARED:
    case TYPE_ERROR: /* as low as can be, so that nothing more is reported */
        *kind = shared_kind(in, TERM_UNRESTRICTED);
        break;
    }
    kind->dual = 0;
}

TypeId kinds_from_parts(Inference *in, TypeId first, TypeId last)
{
    for (; first <= last && type_tag(types_of(in), first) != TYPE_DUAL; first++) {
        apply_rule(in, first, &in->kinds.items[first]);
    }
    return first;
}
