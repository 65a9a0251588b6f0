#include "freest5/infer/signatures.h"

#include "freest5/infer/misspelling.h"
#include "freest5/infer/site_kinds.h"
#include "freest5/infer/written.h"

/* At the top level, the outline lists the free variables in their order, but for those that the
 * file's own patterns bind. Returns the unknown of this one plus one, or else 0. */
static uint32_t listed_unknown(const Checker *c, Span name, uint32_t *listed)
{
    const Outline *outline = &c->member->module->outline;
    uint32_t declaration = outline_declaration_at(outline, name.start);
    uint32_t site = outline->declarations.items[declaration].first_site + *listed;
    if (site == outline_sites_end(outline, declaration) ||
        outline->sites.items[site].name_start != name.start) {
        return 0;
    }
    ++*listed;
    return c->member->first_unknown + site + 1;
}

/* In a local signature the compiler chooses. */
static uint32_t local_unknown(Checker *c, Span name)
{
    const Outline *outline = &c->member->module->outline;
    return constraints_add_unlisted(
        c->system, (Site){.outline = outline,
                          .declaration = outline_declaration_at(outline, name.start),
                          .name_start = name.start,
                          .name_end = name.end,
                          .category = CATEGORY_FORALL,
                          .state = SITE_OMITTED,
                          .stay = STAYS_LOCAL});
}

static bool is_free(const Checker *c, Space space, NodeId name)
{
    return look_up(&c->bindings, space, node_name(c->tree, name)) == 0;
}

/* A pattern in another file may bind it, in some of the programs that this file is in. */
static void note_whether_free(Unknown *unknown, bool is_free_here)
{
    if (is_free_here ? unknown->stay == STAYS_OPENED : unknown->is_proper) {
        unknown->stay = STAYS_UNSERVED;
    } else if (!is_free_here) {
        unknown->stay = STAYS_OPENED;
    }
}

static void push_variable(Checker *c, NodeId name, TypeId kind)
{
    TypeId variable = bind_variable_of_kind(c, name, kind);
    array_push(&c->store.stack, variable);
}

/* Pushes them, multiplicities first. One that it leaves unbound is an error where it is read. */
static void bind_free_variables(Checker *c, NodeId signature)
{
    NodeId type = node_bare(c->tree, node_last_child(signature));
    bool has_forall = node_kind(c->tree, type) == NODE_FORALL_TYPE;
    array_each (at, &c->free.multiplicities) {
        NodeId name = c->free.multiplicities.items[at];
        if (!has_forall && is_free(c, SPACE_MULTIPLICITY, name) &&
            depends_on(c, FEATURE_FREE_MULTIPLICITIES)) {
            push_variable(c, name, 0);
        }
    }
    uint32_t listed = 0;
    array_each (at, &c->free.types) {
        NodeId name = c->free.types.items[at];
        uint32_t found = listed_unknown(c, place_of(c, name), &listed);
        if (found != 0) {
            note_whether_free(&c->system->unknowns.items[found - 1], is_free(c, SPACE_TYPE, name));
        }
        if (is_a_word(place_of(c, name)) && is_free(c, SPACE_TYPE, name) &&
            !check_free_word(c, node_first_token(c->tree, name))) {
            bind_name(&c->bindings, SPACE_TYPE, node_name(c->tree, name), THE_ERROR);
        }
        if (is_free(c, SPACE_TYPE, name) && !(has_forall && enforces(c, FEATURE_CLOSED_FORALL))) {
            uint32_t unknown = found != 0 ? found - 1 : local_unknown(c, place_of(c, name));
            push_variable(c, name, kind_of_binder(c, unknown));
            c->repeats_free |= c->free.repeats;
        }
    }
}

TypeId read_signature(Checker *c, NodeId signature)
{
    const Outline *outline = &c->member->module->outline;
    if (outline->declarations.items[outline_declaration_at(outline, node_start(c->tree, signature))]
            .is_closed) {
        return read_proper_type(c, node_last_child(signature));
    }
    Store *store = &c->store;
    uint32_t base = store->stack.count;
    uint32_t scope = c->bindings.trail.count;
    free_variables_find(&c->free, c->tree, signature, c->bindings.lexicon->scratch.items);
    c->differs_in |= c->free.differs_in;
    c->looks_for_clashes |= c->free.differs_in != 0;
    bind_free_variables(c, signature);
    TypeId type = read_proper_type(c, node_last_child(signature));
    bindings_unwind(&c->bindings, scope);
    while (store->stack.count > base) {
        type = make_function(store, TYPE_FORALL, array_pop(&store->stack), type, THE_UNRESTRICTED);
    }
    return type;
}
