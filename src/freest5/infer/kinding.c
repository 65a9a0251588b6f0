#include "freest5/infer/kinding.h"

#include "freest5/infer/multiplicities.h"

static const Type *as_proper(Checker *c, TypeId kind)
{
    Type *at = term_at(&c->store, kind);
    at->flavour &= (uint8_t)~UNDECIDED;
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
static TypeId meta_kind(Checker *c, TypeId type)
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
        TypeId function = kind_of_type(c, at.part[0]);
        return tag_of(store, function) == TYPE_ARROW_KIND ? part_of(store, function, 1) : THE_ERROR;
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
    if (at->kind != 0 || !store_step(store)) {
        return at->kind != 0 ? at->kind : THE_ERROR;
    }
    TypeId kind = compute_kind(c, type);
    if (!(term_at(store, type)->mask & HAS_META)) {
        store_remember(store, type);
        term_at(store, type)->kind = kind;
    }
    return kind;
}

/* Kinds of sites */

TypeId kind_of_unknown(Checker *c, uint32_t unknown)
{
    bool omitted = c->system->unknowns.items[unknown].site->state != SITE_WRITTEN;
    TypeId multiplicity =
        make_multiplicity(&c->store, term_variable(c->system, unknown, MULTIPLICITY));
    return make(&c->store, (Type){.tag = TYPE_PROPER_KIND,
                                  .flavour = omitted ? UNDECIDED : 0,
                                  .part = {multiplicity},
                                  .value = term_variable(c->system, unknown, PREKIND)});
}

/* The unknown that a kind stands for, plus one; or 0 if it is not a site's. */
static uint32_t unknown_of_kind(const Checker *c, TypeId kind)
{
    const Type *at = term_at(&c->store, kind);
    const TermNode *prekind = &c->system->terms.items[at->tag == TYPE_PROPER_KIND ? at->value : 0];
    return prekind->form == FORM_VARIABLE ? prekind->left + 1 : 0;
}

bool kind_limits_nothing(const Checker *c, TypeId kind)
{
    uint32_t found = unknown_of_kind(c, kind);
    const Site *site = found != 0 ? c->system->unknowns.items[found - 1].site : NULL;
    return site != NULL && site->outline->source->built_in &&
           kind_equals(site->written, KIND_GREATEST) &&
           term_at(&c->store, part_of(&c->store, kind, 0))->value ==
               c->system->unknowns.items[found - 1].variable;
}

static Unknown *omitted_site(const Checker *c, TypeId kind)
{
    uint32_t found = unknown_of_kind(c, kind);
    Unknown *unknown = found != 0 ? &c->system->unknowns.items[found - 1] : NULL;
    return unknown != NULL && unknown->site->state != SITE_WRITTEN ? unknown : NULL;
}

/* The parts of an omitted arrow kind are the compiler's to choose, like those of any site that is
 * left alone. */
bool kind_takes_argument(Checker *c, TypeId kind)
{
    if (term_at(&c->store, kind)->flavour & UNDECIDED) {
        Unknown *unknown = omitted_site(c, kind);
        unknown->stay = STAYS_EXOTIC;
        Site part = *unknown->site;
        part.stay = STAYS_EXOTIC;
        part.joined = false;
        part.category = CATEGORY_FORALL;
        TypeId domain = kind_of_unknown(c, constraints_add_unlisted(c->system, part));
        TypeId codomain = kind_of_unknown(c, constraints_add_unlisted(c->system, part));
        *term_at(&c->store, kind) = (Type){.tag = TYPE_ARROW_KIND, .part = {domain, codomain}};
        c->store.pinned |= kind < c->store.mark.types;
    }
    return tag_of(&c->store, kind) == TYPE_ARROW_KIND;
}

TypeId adopt_if_exotic(Checker *c, TypeId own, TypeId other)
{
    Unknown *unknown = omitted_site(c, own);
    if (unknown == NULL || (tag_of(&c->store, other) != TYPE_ARROW_KIND &&
                            multiplicity_is_plain(c, kind_multiplicity(c, other)))) {
        return own;
    }
    unknown->stay = STAYS_EXOTIC;
    return other;
}

TypeId note_operand(Checker *c, TypeId type, FirstUse use)
{
    const Type *at = term_at(&c->store, type);
    if (at->tag == TYPE_VARIABLE && omitted_site(c, at->part[0]) != NULL) {
        Clues *clues = clues_for(c->evidence, unknown_of_kind(c, at->part[0]) - 1);
        clues->first_use = clues->first_use == NOT_YET_USED ? (uint8_t)use : clues->first_use;
    }
    return type;
}

static bool must_be_session(const Checker *c, TypeId kind)
{
    uint32_t found = unknown_of_kind(c, kind);
    const Unknown *unknown = found != 0 ? &c->system->unknowns.items[found - 1] : NULL;
    return unknown != NULL && (unknown->in_session || (unknown->site->state == SITE_WRITTEN &&
                                                       unknown->site->written.in[PREKIND] != TOP));
}

bool is_unsolved_for_unseen_session(Checker *c, TypeId type, TypeId binder)
{
    type = resolved(&c->store, type);
    if (tag_of(&c->store, type) != TYPE_META || meta_of(&c->store, type)->hint != 0) {
        return false;
    }
    const Unknown *unknown = omitted_site(c, binder);
    return unknown != NULL && unknown->in_session &&
           clues_of(c->evidence, unknown_of_kind(c, binder) - 1).first_use == FIRST_AS_VALUE &&
           !must_be_session(c, meta_of(&c->store, type)->kind);
}

/* Fitting */

static bool is_inside(Store *store, TypeId part, TypeId kind)
{
    return part == kind || (tag_of(store, kind) == TYPE_ARROW_KIND && store_step(store) &&
                            (is_inside(store, part, part_of(store, kind, 0)) ||
                             is_inside(store, part, part_of(store, kind, 1))));
}

/* An omitted kind takes the shape of the other, which it cannot if it is a part of that. */
static bool would_hold_itself(Store *store, TypeId kind, TypeId other)
{
    return (term_at(store, kind)->flavour & UNDECIDED) && is_inside(store, kind, other);
}

void require_subkind(Checker *c, TypeId lower, TypeId upper, Cause cause, NodeId node)
{
    Store *store = &c->store;
    if (lower == upper || lower == THE_ERROR || upper == THE_ERROR || !store_step(store)) {
        return;
    }
    if (tag_of(store, lower) != TYPE_ARROW_KIND && tag_of(store, upper) != TYPE_ARROW_KIND) {
        Span span = place_of(c, node);
        multiplicity_require(c, kind_multiplicity(c, lower), kind_multiplicity(c, upper), cause,
                             span);
        constraints_require(c->system, kind_prekind(c, lower), kind_prekind(c, upper), cause, span);
    } else if (would_hold_itself(store, lower, upper) || would_hold_itself(store, upper, lower)) {
        report_error(c, node, "%s is passed to itself, so its kind would have no end",
                     quote_of(c, node).text);
    } else if (kind_takes_argument(c, lower) && kind_takes_argument(c, upper)) {
        require_subkind(c, part_of(store, upper, 0), part_of(store, lower, 0), cause, node);
        require_subkind(c, part_of(store, lower, 1), part_of(store, upper, 1), cause, node);
    } else {
        report_error(c, node, "%s takes %s type arguments than its place calls for",
                     quote_of(c, node).text,
                     tag_of(store, lower) == TYPE_ARROW_KIND ? "more" : "fewer");
    }
}

void require_same_kind(Checker *c, TypeId first, TypeId second, Cause cause, NodeId node)
{
    uint32_t errors = c->diagnostics->errors;
    require_subkind(c, first, second, cause, node);
    if (c->diagnostics->errors == errors) {
        require_subkind(c, second, first, cause, node);
    }
}

void require_rebinding(Checker *c, TypeId inner, TypeId outer, NodeId node)
{
    if (omitted_site(c, inner) != NULL) {
        require_same_kind(c, inner, outer, CAUSE_TIE, node);
        return;
    }
    require_subkind(c, inner, outer, CAUSE_REBOUND, node);
    uint32_t given = unknown_of_kind(c, inner);
    uint32_t promised = unknown_of_kind(c, outer);
    if (given != 0 && promised != 0) {
        array_push(&c->system->ties, (Tie){promised - 1, given - 1, place_of(c, node)});
    } else {
        require_subkind(c, outer, inner, CAUSE_TIE, node);
    }
}

void leave_sites_alone(Checker *c, TypeId root)
{
    Store *store = &c->store;
    Indices waiting = {0};
    Names seen = {0};
    array_push(&waiting, root);
    while (waiting.count > 0) {
        TypeId next = resolved(store, array_pop(&waiting));
        const Type *at = term_at(store, next);
        if (next == 0 || !names_add(&seen, &next, sizeof next)) {
            continue;
        }
        if (at->tag == TYPE_MULTIPLICITY || at->tag == TYPE_PROPER_KIND) {
            constraints_leave_alone(c->system, at->value);
        } else if (at->tag == TYPE_META) {
            array_push(&waiting, meta_of(store, next)->kind);
            array_push(&waiting, meta_of(store, next)->binder);
        } else if (at->tag == TYPE_NAME) {
            array_push(&waiting, name_of(store, next)->kind);
            array_push(&waiting, name_of(store, next)->body);
        }
        for (size_t position = 0; position < COUNT_OF(at->part); position++) {
            array_push(&waiting, at->part[position]);
        }
    }
    array_free(&waiting);
    names_free(&seen);
}
