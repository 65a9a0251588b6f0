#include "freest5/infer/signatures.h"

#include "freest5/infer/kinding.h"
#include "freest5/infer/written.h"

/* At the top level, the outline has a site for each. In a local signature the compiler chooses. */
static uint32_t unknown_of(Checker *c, NodeId signature, uint32_t position)
{
    const Outline *outline = &c->member->module->outline;
    Span name = place_of(c, c->free.types.items[position]);
    uint32_t declaration = outline_declaration_at(outline, name.start);
    if (outline->declarations.items[declaration].start == node_start(c->tree, signature)) {
        return c->member->first_unknown + outline->declarations.items[declaration].first_site +
               position;
    }
    return constraints_add_unlisted(c->system, (Site){.outline = outline,
                                                      .declaration = declaration,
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
    array_each (at, &c->free.types) {
        NodeId name = c->free.types.items[at];
        if (is_free(c, SPACE_TYPE, name) && !(has_forall && enforces(c, FEATURE_CLOSED_FORALL))) {
            push_variable(c, name, kind_of_unknown(c, unknown_of(c, signature, at)));
            c->repeats_free |= c->free.repeats;
        }
    }
}

TypeId read_signature(Checker *c, NodeId signature)
{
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
