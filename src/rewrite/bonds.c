#include "rewrite/bonds.h"

#include "base/memory.h"

typedef struct {
    uint32_t from, to;
} Pair;

typedef Array(Pair) Pairs;

static int compare_pairs(const void *left, const void *right)
{
    return compare_numbers(((const Pair *)left)->from, ((const Pair *)right)->from);
}

/* It takes the pairs. */
static Lists lists_of(Pairs *pairs, uint32_t count)
{
    Lists lists = {0};
    array_sort(pairs, compare_pairs);
    for (uint32_t from = 0, next = 0; from < count; from++) {
        for (; next < pairs->count && pairs->items[next].from == from; next++) {
            array_push(&lists.items, pairs->items[next].to);
        }
        lists_end(&lists);
    }
    array_free(pairs);
    return lists;
}

static bool is_left_to_compiler(const Constraints *system, Term term)
{
    const Site *site = term_site(system, term);
    return system->terms.items[term].form == FORM_VARIABLE && site->state != SITE_WRITTEN &&
           site->outline->release->opaque_names;
}

/* It finds a recursive type to be C only if the names in it have no kinds either. */
static void bond_reliants(Pairs *bonds, const Constraints *system, const Inferred *inferred)
{
    bool *is_relied_on = memory_zeroed(system->unknowns.count, sizeof *is_relied_on);
    for (uint32_t at = system->reliances.count; at-- > 0;) {
        Reliance reliance = system->reliances.items[at];
        if (is_relied_on[reliance.reliant] ||
            (system->unknowns.items[reliance.reliant].recursive &&
             inferred->present[reliance.reliant].in[PREKIND] == ABSORBING)) {
            is_relied_on[reliance.relied_on] = true;
            array_push(bonds, (Pair){reliance.relied_on, reliance.reliant});
        }
    }
    free(is_relied_on);
}

/* It checks a datatype that is declared * before it has inferred the names in its fields. */
static void bond_fields(Pairs *bonds, const Decision *decision)
{
    const Constraints *system = decision->system;
    uint32_t *seen_in = memory_zeroed(system->terms.count, sizeof *seen_in);
    Indices waiting = {0};
    array_each (at, &system->list) {
        const Constraint *field = &system->list.items[at];
        const TermNode *datatype = &system->terms.items[field->upper];
        if (field->cause == CAUSE_FIELD && is_left_to_compiler(system, field->upper) &&
            datatype->dimension == MULTIPLICITY &&
            decision->solution.low[field->upper] == UNRESTRICTED) {
            array_push(&waiting, field->lower);
        }
        while (waiting.count > 0) {
            Term term = array_pop(&waiting);
            const TermNode *node = &system->terms.items[term];
            if (seen_in[term] == field->upper) {
                continue;
            }
            seen_in[term] = field->upper;
            if (node->form == FORM_JOIN || node->form == FORM_MEET) {
                array_push(&waiting, node->left);
                array_push(&waiting, node->right);
            } else if (is_left_to_compiler(system, term)) {
                array_push(bonds, (Pair){datatype->left, node->left});
            }
        }
    }
    array_free(&waiting);
    free(seen_in);
}

/* Both ways along a chain of those that change. */
static void bond_all(Pairs *bonds, const Decision *decision, const uint32_t *members,
                     uint32_t count)
{
    const uint32_t *last = NULL;
    for (const uint32_t *member = members; member < members + count; member++) {
        if (!decision_changes(decision, *member)) {
            continue;
        }
        if (last != NULL) {
            array_push(bonds, (Pair){*last, *member});
            array_push(bonds, (Pair){*member, *last});
        }
        last = member;
    }
}

/* It gives a type's parameter and the variables that are passed for it one kind. That matters where
 * we give them several. */
static void bond_arguments(Pairs *bonds, const Decision *decision)
{
    const Constraints *system = decision->system;
    Pairs passes = {0};
    array_each (at, &system->list) {
        const Constraint *pass = &system->list.items[at];
        if (pass->cause == CAUSE_ARGUMENT && is_left_to_compiler(system, pass->lower) &&
            is_left_to_compiler(system, pass->upper)) {
            uint32_t argument = system->terms.items[pass->lower].left;
            uint32_t parameter = system->terms.items[pass->upper].left;
            array_push(&passes, (Pair){argument, parameter});
            array_push(&passes, (Pair){parameter, argument});
        }
    }
    Lists edges = lists_of(&passes, passes.count > 0 ? system->unknowns.count : 0);
    Lists groups = components_of(&edges);
    array_each (group, &groups.ends) {
        const uint32_t *members = groups.items.items + lists_start(&groups, group);
        uint32_t count = groups.ends.items[group] - lists_start(&groups, group);
        bool differ = false;
        for (uint32_t at = 1; at < count; at++) {
            differ |= !kind_equals(decision_kind(decision, members[0]),
                                   decision_kind(decision, members[at]));
        }
        if (differ) {
            bond_all(bonds, decision, members, count);
        }
    }
    lists_free(&groups);
    lists_free(&edges);
}

Lists bonds_find(const Decision *decision, const Inferred *inferred)
{
    Pairs bonds = {0};
    bond_reliants(&bonds, decision->system, inferred);
    bond_fields(&bonds, decision);
    bond_arguments(&bonds, decision);
    return lists_of(&bonds, decision->system->unknowns.count);
}
