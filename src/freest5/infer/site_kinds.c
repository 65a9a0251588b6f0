#include "freest5/infer/site_kinds.h"

#include "kinds/shapes.h"

static TypeId site_kind(Checker *c, uint32_t unknown, TypeId multiplicity)
{
    bool omitted = c->system->unknowns.items[unknown].site->state != SITE_WRITTEN;
    return make(&c->store, (Type){.tag = TYPE_PROPER_KIND,
                                  .flavour = omitted ? UNDECIDED : 0,
                                  .part = {multiplicity},
                                  .value = term_variable(c->system, unknown, PREKIND)});
}

TypeId kind_of_unknown(Checker *c, uint32_t unknown)
{
    return site_kind(c, unknown,
                     make_multiplicity(&c->store, term_variable(c->system, unknown, MULTIPLICITY)));
}

uint32_t unknown_of_kind(const Checker *c, TypeId kind)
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

Unknown *omitted_site(const Checker *c, TypeId kind)
{
    uint32_t found = unknown_of_kind(c, kind);
    Unknown *unknown = found != 0 ? &c->system->unknowns.items[found - 1] : NULL;
    return unknown != NULL && unknown->site->state != SITE_WRITTEN ? unknown : NULL;
}

/* Multiplicity variables */

static bool is_in_scope(const Checker *c, Multiplicity bound)
{
    return look_up(&c->bindings, SPACE_MULTIPLICITY, bound.name) == bound.variable;
}

/* Scopes end in the reverse of the order in which they begin. */
static void forget_ended(Checker *c)
{
    while (c->multiplicities.count > 0 && !is_in_scope(c, array_last(&c->multiplicities))) {
        c->multiplicities.count--;
    }
}

void bind_multiplicity(Checker *c, NodeId name, TypeId variable)
{
    forget_ended(c);
    bind_name(&c->bindings, SPACE_MULTIPLICITY, node_name(c->tree, name), variable);
    if (node_begins_with(c->tree, name) != TOKEN_WILDCARD) {
        array_push(&c->multiplicities,
                   (Multiplicity){node_name(c->tree, name), variable, place_of(c, name)});
    }
}

static bool may_follow(const Site *site)
{
    bool is_omitted = site->state != SITE_WRITTEN;
    return site->stay == MAY_MOVE && !site->outline->source->built_in &&
           (site_is_binder(site) ? is_omitted || site->written.in[MULTIPLICITY] == UNRESTRICTED
                                 : is_omitted && site_role(site) == ROLE_PATTERN);
}

static TypeId make_follower(Checker *c, uint32_t unknown)
{
    Store *store = &c->store;
    Span names[CHOICE_LIMIT];
    uint32_t base = store->stack.count;
    uint32_t end = c->multiplicities.count;
    for (uint32_t at = end > CHOICE_LIMIT ? end - CHOICE_LIMIT : 0; at < end; at++) {
        if (is_in_scope(c, c->multiplicities.items[at])) {
            names[store->stack.count - base] = c->multiplicities.items[at].place;
            array_push(&store->stack, c->multiplicities.items[at].variable);
        }
    }
    if (unknown_shape(c->system, unknown)->linearity == 0) {
        shape_add_linearity(c->system, unknown, names, store->stack.count - base);
    }
    constraints_require(c->system,
                        term_variable(c->system, shape_linearity(c->system, unknown), MULTIPLICITY),
                        term_variable(c->system, unknown, MULTIPLICITY), CAUSE_LINEARITY,
                        site_name(c->system->unknowns.items[unknown].site));
    TypeId variables = make_tuple(store, base);
    return make(store, (Type){.tag = TYPE_FOLLOWER,
                              .mask = HAS_HOLDING_ARROW,
                              .part = {variables},
                              .value = unknown});
}

TypeId kind_of_binder(Checker *c, uint32_t unknown)
{
    forget_ended(c);
    return c->multiplicities.count > 0 && may_follow(c->system->unknowns.items[unknown].site)
               ? site_kind(c, unknown, make_follower(c, unknown))
               : kind_of_unknown(c, unknown);
}

/* Arrows. Shapes are kept in the system, since several programs may use one site. If they need it
 * with different numbers of arguments, no one kind serves. */

/* The unknown of the domain before an undecided kind, or 0 if it is a whole one. */
static uint32_t previous_domain(const Checker *c, TypeId kind)
{
    TypeId domain = part_of(&c->store, kind, 1);
    while (tag_of(&c->store, domain) == TYPE_ARROW_KIND) {
        domain = part_of(&c->store, domain, 1);
    }
    return domain != 0 && domain != THE_ERROR ? unknown_of_kind(c, domain) - 1 : 0;
}

static uint32_t next_domain(const Checker *c, TypeId kind)
{
    return shape_domain_after(c->system, unknown_of_kind(c, kind) - 1, previous_domain(c, kind));
}

bool kind_is_known_arrow(const Checker *c, TypeId kind)
{
    return is_undecided(c, kind) ? next_domain(c, kind) != 0
                                 : tag_of(&c->store, kind) == TYPE_ARROW_KIND;
}

NEVER_INLINE void decide_proper(Checker *c, TypeId kind)
{
    Unknown *unknown = omitted_site(c, kind);
    if (unknown->shape != 0 && next_domain(c, kind) != 0) {
        unknown->stay = STAYS_UNSERVED;
    }
    unknown->is_proper = true;
    store_change(&c->store, kind)->flavour &= (uint8_t)~UNDECIDED;
}

/* Returns 0 if the kind has grown too large. */
static uint32_t find_domain(Checker *c, TypeId kind)
{
    uint32_t domain = next_domain(c, kind);
    if (domain != 0 || c->has_huge_kind) {
        return c->has_huge_kind ? 0 : domain;
    }
    Unknown *unknown = omitted_site(c, kind);
    Span name = site_name(unknown->site);
    unknown->stay = unknown->is_proper ? STAYS_UNSERVED : unknown->stay;
    domain = shape_add_domain(c->system, unknown_of_kind(c, kind) - 1, previous_domain(c, kind));
    if (domain == 0) {
        c->has_huge_kind = true;
        c->untyped = name;
    }
    return domain;
}

bool kind_takes_argument(Checker *c, TypeId kind)
{
    Store *store = &c->store;
    if (is_undecided(c, kind)) {
        uint32_t domain = find_domain(c, kind);
        Type arrow = {.tag = TYPE_ARROW_KIND, .part = {THE_ERROR, THE_ERROR}};
        if (domain != 0) {
            Type rest = *term_at(store, kind);
            rest.part[1] = arrow.part[0] = kind_of_unknown(c, domain);
            arrow.part[1] = make(store, rest);
            arrow.mask = rest.mask;
        }
        *store_change(store, kind) = arrow;
        store->pinned |= kind < store->mark.types;
    }
    return tag_of(store, kind) == TYPE_ARROW_KIND;
}

/* What the compiler's inference goes by */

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
