#include "freest5/infer/kinding.h"

#include "freest5/infer/multiplicities.h"
#include "freest5/infer/site_kinds.h"

static ALWAYS_INLINE const Type *as_proper(Checker *c, TypeId kind)
{
    const Type *at = term_at(&c->store, kind);
    if (at->flavour & UNDECIDED) {
        decide_proper(c, kind);
    }
    return at->tag == TYPE_PROPER_KIND ? at
                                       : term_at(&c->store, constant_kind(UNRESTRICTED, ABSORBING));
}

TypeId kind_multiplicity(Checker *c, TypeId kind)
{
    return as_proper(c, kind)->part[0];
}

Term kind_prekind(Checker *c, TypeId kind)
{
    return as_proper(c, kind)->value;
}

/* The rules */

static Term prekind_of(Checker *c, TypeId type)
{
    return kind_prekind(c, kind_of_type(c, type));
}

/* CG-Seq: it is C if either side is, and after a C the rest does not count. */
static TypeId sequence_kind(Checker *c, TypeId first, TypeId second)
{
    TypeId left = kind_of_type(c, first);
    TypeId right = kind_of_type(c, second);
    TypeId multiplicity = multiplicity_of_sequence(
        c, kind_multiplicity(c, left), kind_prekind(c, left), kind_multiplicity(c, right));
    return make_proper_kind(&c->store, multiplicity,
                            term_meet(c->system, kind_prekind(c, left), kind_prekind(c, right)));
}

/* CG-Rcd: a tuple is linear if any part is. CG-Ch: a choice is C if every branch is. */
static TypeId parts_kind(Checker *c, TypeId first, TypeId second)
{
    TypeId left = kind_of_type(c, first);
    TypeId right = kind_of_type(c, second);
    TypeId some = first;
    while (tag_of(&c->store, some) == TYPE_PARTS) {
        some = part_of(&c->store, some, 0);
    }
    if (tag_of(&c->store, some) == TYPE_BRANCH) {
        return make_proper_kind(
            &c->store, THE_LINEAR,
            term_join(c->system, kind_prekind(c, left), kind_prekind(c, right)));
    }
    return make_proper_kind(
        &c->store, multiplicity_join(c, kind_multiplicity(c, left), kind_multiplicity(c, right)),
        TERM_TOP);
}

/* Nothing determines an unsolved meta, so its values count as linear if its binder is. But it fits
 * wherever what it has been taken for does. */
static NEVER_INLINE TypeId meta_kind(Checker *c, TypeId type)
{
    Meta meta = *meta_of(&c->store, type);
    if (meta.solution != 0 || !c->settles_demands) {
        return meta.solution != 0 ? kind_of_type(c, meta.solution) : meta.kind;
    }
    return meta.hint != 0
               ? kind_of_type(c, meta.hint)
               : make_proper_kind(&c->store, THE_UNRESTRICTED, kind_prekind(c, meta.kind));
}

static TypeId compute_kind(Checker *c, TypeId type)
{
    Store *store = &c->store;
    Type at = *term_at(store, type);
    switch ((TypeTag)at.tag) {
    case TYPE_APPLY: {
        if (at.flavour & DELAYED) {
            return kind_of_type(c, at.flavour & KIND_FIXED ? unfilled_parts(store, type)
                                                           : reduct(store, type));
        }
        TypeId function = kind_of_type(c, at.part[0]);
        return kind_takes_argument(c, function) ? part_of(store, function, 1) : THE_ERROR;
    }
    case TYPE_OPERATOR:
        return make_of(store, TYPE_ARROW_KIND, part_of(store, at.part[0], 0),
                       kind_of_type(c, at.part[1]));
    case TYPE_ARROW:
    case TYPE_FORALL:
        return make_proper_kind(store, at.part[2], TERM_TOP);
    case TYPE_EXISTS:
        return make_proper_kind(store, multiplicity_of(c, at.part[1]), TERM_TOP);
    case TYPE_LIST:
        return make_proper_kind(
            store, at.flavour & PRIMED ? THE_LINEAR : multiplicity_of(c, at.part[0]), TERM_TOP);
    case TYPE_TUPLE:
        return at.value == 0 ? constant_kind(UNRESTRICTED, TOP) : kind_of_type(c, at.part[0]);
    case TYPE_EXCHANGE:
        return make_proper_kind(store, THE_LINEAR, prekind_of(c, at.part[1]));
    case TYPE_BRANCH:
        return make_proper_kind(store, THE_LINEAR, prekind_of(c, at.part[0]));
    case TYPE_CHOICE:
        return at.flavour & SHARED ? constant_kind(UNRESTRICTED, ABSORBING)
                                   : kind_of_type(c, at.part[0]);
    case TYPE_PARTS:
        return parts_kind(c, at.part[0], at.part[1]);
    case TYPE_SEQUENCE:
        return sequence_kind(c, at.part[0], at.part[1]);
    case TYPE_DUAL:
        return kind_of_type(c, at.part[0]);
    default:
        return THE_ERROR;
    }
}

static NEVER_INLINE TypeId work_out_kind(Checker *c, TypeId type)
{
    Store *store = &c->store;
    TypeId kind = store_step(store) ? compute_kind(c, type) : THE_ERROR;
    if (!(term_at(store, type)->mask & HAS_META)) {
        store_remember(store, type);
        term_at(store, type)->kind = kind;
    }
    return kind;
}

TypeId kind_of_type(Checker *c, TypeId type)
{
    Store *store = &c->store;
    const Type *at = term_at(store, type);
    switch ((TypeTag)at->tag) {
    case TYPE_BASIC:
        return constant_kind(UNRESTRICTED, TOP);
    case TYPE_SKIP:
        return constant_kind(UNRESTRICTED, SESSION);
    case TYPE_END:
        return constant_kind(LINEAR, ABSORBING);
    case TYPE_MESSAGE:
        return at->flavour & SHARED ? constant_kind(UNRESTRICTED, ABSORBING)
                                    : constant_kind(LINEAR, SESSION);
    case TYPE_VOID:
    case TYPE_VARIABLE:
        return at->part[0];
    case TYPE_NAME:
        return name_of(store, type)->kind;
    case TYPE_META:
        return meta_kind(c, type);
    default:
        break;
    }
    return at->kind != 0 ? at->kind : work_out_kind(c, type);
}
