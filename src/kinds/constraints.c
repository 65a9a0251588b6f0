#include "kinds/constraints.h"

#include "base/names.h"

static Term add_term(Constraints *system, Form form, Dimension dimension, uint32_t left,
                     uint32_t right)
{
    array_push(&system->terms, (TermNode){(uint8_t)form, (uint8_t)dimension, left, right});
    return system->terms.count - 1;
}

void constraints_init(Constraints *system)
{
    *system = (Constraints){0};
    array_extend(&system->shapes, 1);
    for (uint32_t level = UNRESTRICTED; level <= LINEAR; level++) {
        add_term(system, FORM_CONSTANT, MULTIPLICITY, level, 0);
    }
    for (uint32_t level = ABSORBING; level <= TOP; level++) {
        add_term(system, FORM_CONSTANT, PREKIND, level, 0);
    }
}

void constraints_free(Constraints *system)
{
    array_free(&system->terms);
    array_free(&system->list);
    array_free(&system->unknowns);
    array_free(&system->shapes);
    array_free(&system->ties);
    arena_free(&system->arena);
}

static void add_unknown(Constraints *system, const Site *site, uint32_t speaker)
{
    Term variable = add_term(system, FORM_VARIABLE, MULTIPLICITY, system->unknowns.count, 0);
    add_term(system, FORM_VARIABLE, PREKIND, system->unknowns.count, 0);
    array_push(
        &system->unknowns,
        (Unknown){.site = site, .variable = variable, .speaker = speaker, .stay = site->stay});
}

uint32_t constraints_add_sites(Constraints *system, const Outline *outline)
{
    uint32_t first = system->unknowns.count;
    array_each (at, &outline->sites) {
        add_unknown(system, &outline->sites.items[at], first + at);
    }
    return first;
}

uint32_t constraints_add_twins(Constraints *system, uint32_t first, uint32_t count)
{
    for (uint32_t at = first; at < first + count; at++) {
        system->unknowns.items[at].apart = true;
        add_unknown(system, system->unknowns.items[at].site, at);
    }
    return system->unknowns.count - count;
}

uint32_t constraints_add_unlisted(Constraints *system, Site site)
{
    Site *kept = arena_allocate(&system->arena, sizeof *kept);
    *kept = site;
    add_unknown(system, kept, system->unknowns.count);
    return system->unknowns.count - 1;
}

void constraints_leave_alone(Constraints *system, Term root)
{
    Indices waiting = {0};
    Names seen = {0};
    array_push(&waiting, root);
    while (waiting.count > 0) {
        Term term = term_unaliased(system, array_pop(&waiting));
        const TermNode *node = &system->terms.items[term];
        if (node->form == FORM_VARIABLE && system->unknowns.items[node->left].stay == MAY_MOVE) {
            system->unknowns.items[node->left].stay = STAYS_UNALIGNED;
        } else if ((node->form == FORM_JOIN || node->form == FORM_MEET) &&
                   names_add(&seen, &term, sizeof term)) {
            array_push(&waiting, node->left);
            array_push(&waiting, node->right);
        }
    }
    array_free(&waiting);
    names_free(&seen);
}

Constraint *constraints_require(Constraints *system, Term lower, Term upper, Cause cause, Span span)
{
    if (lower == upper || lower == TERM_UNRESTRICTED || lower == TERM_ABSORBING ||
        upper == TERM_LINEAR || upper == TERM_TOP) {
        return NULL;
    }
    array_push(&system->list, (Constraint){lower, upper, span, 0, (uint8_t)cause});
    return &array_last(&system->list);
}

static bool is_least(Term term)
{
    return term == TERM_UNRESTRICTED || term == TERM_ABSORBING;
}

/* A constant that is not least is as high as an operand may be, so it decides a join. */
Term term_join(Constraints *system, Term left, Term right)
{
    if (is_least(left) || left == right) {
        return right;
    }
    if (is_least(right) || term_is_constant(left)) {
        return left;
    }
    if (term_is_constant(right)) {
        return right;
    }
    return add_term(system, FORM_JOIN, system->terms.items[left].dimension, left, right);
}

Term term_meet(Constraints *system, Term left, Term right)
{
    if (is_least(left) || is_least(right)) {
        return TERM_ABSORBING;
    }
    if (term_is_constant(left)) {
        return term_is_constant(right) ? TERM_SESSION : right;
    }
    if (term_is_constant(right) || left == right) {
        return left;
    }
    return add_term(system, FORM_MEET, PREKIND, left, right);
}

/* Both orders count from 0, so this is a meet too. */
Term term_unless_closed(Constraints *system, Term first_prekind, Term second)
{
    if (is_least(first_prekind) || is_least(second)) {
        return TERM_UNRESTRICTED;
    }
    return term_is_constant(first_prekind)
               ? second
               : add_term(system, FORM_MEET, MULTIPLICITY, first_prekind, second);
}

Term term_alias(Constraints *system, Term value, uint32_t unknown)
{
    return add_term(system, FORM_ALIAS, system->terms.items[value].dimension, value, unknown);
}

Term term_unaliased(const Constraints *system, Term term)
{
    while (system->terms.items[term].form == FORM_ALIAS) {
        term = system->terms.items[term].left;
    }
    return term;
}

const Site *term_site(const Constraints *system, Term term)
{
    const TermNode *node = &system->terms.items[term];
    if (node->form != FORM_VARIABLE && node->form != FORM_ALIAS) {
        return NULL;
    }
    return system->unknowns.items[node->form == FORM_VARIABLE ? node->left : node->right].site;
}

void constraints_note_primitive(Constraints *system, uint32_t first_unknown, const Outline *outline,
                                uint32_t declaration)
{
    for (uint32_t site = outline->declarations.items[declaration].first_site;
         site < outline_sites_end(outline, declaration); site++) {
        system->unknowns.items[first_unknown + site].stay = STAYS_PRIMITIVE;
    }
}
