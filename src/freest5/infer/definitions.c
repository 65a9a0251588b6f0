/* Signatures, functions and bindings, in a file or in a block. A value is in scope only below its
 * definition, but a function also sees itself and all of its `mutual` block. From such a block on,
 * the compiler puts every name in scope at its signature. */
#include "freest5/infer/expressions.h"
#include "freest5/infer/lasting.h"
#include "freest5/infer/misspelling.h"
#include "freest5/infer/patterns.h"
#include "freest5/infer/signatures.h"
#include "freest5/infer/variables.h"

/* The store may take this many steps for one clause at the top level, and more for a long one. */
enum {
    STEPS_FOR_ANY = 1000000,
    STEPS_FOR_EACH_TOKEN = 100
};

/* A signature is opened for each clause and binder, which is quadratic if it grows with them. */
enum {
    MANY_CLAUSES = 8,
    MANY_BINDERS = 32
};

typedef struct {
    uint32_t first_signature;
    bool is_top_level, after_mutual;
} Block;

/* Signatures */

/* In a Prelude, a signature alone is a primitive. */
static void define_primitive(Checker *c, Signature signature)
{
    const Outline *outline = &c->member->module->outline;
    uint32_t declaration = outline_declaration_at(outline, node_start(c->tree, signature.name));
    bind_value(c, signature.name, signature.type);
    constraints_note_primitive(c->system, c->member->first_unknown, outline, declaration);
}

/* In a salvaged file, one may have been taken out for its errors. Its users are none the worse. */
static bool has_lost_definition(const Checker *c, NodeId signature)
{
    const Outline *outline = &c->member->module->outline;
    uint32_t own = outline_declaration_at(outline, node_start(c->tree, signature));
    uint32_t at = own + 1;
    while (at < outline->declarations.count && outline->declarations.items[at].leader != own) {
        at++;
    }
    return at == outline->declarations.count;
}

/* In a `mutual` block the names are in scope at once, and may be used any number of times. */
static void add_signature(Checker *c, Block block, NodeId node, bool is_mutual)
{
    TypeId type = read_signature(c, node);
    for (NodeId name = node_child(c->tree, node); name != node_last_child(node);
         name = node_next(c->tree, name)) {
        Signature signature = {.type = type, .name = name};
        if (c->member->is_salvaged && block.is_top_level && has_lost_definition(c, node)) {
            define_primitive(c, signature);
            continue;
        }
        if (is_mutual) {
            require_droppable(c, type, CAUSE_MUTUAL, name);
            signature.variable = bind_value(c, name, type);
            c->usage.tallies.items[signature.variable].multiplicity = TERM_UNRESTRICTED;
        } else if (block.after_mutual) {
            bind_name(&c->bindings, SPACE_VALUE, node_name(c->tree, name), 0);
        }
        bind_name(&c->bindings, SPACE_SIGNATURE, node_name(c->tree, name), c->signatures.count);
        array_push(&c->signatures, signature);
    }
}

static void finish_signatures(Checker *c, Block block)
{
    for (uint32_t at = block.first_signature; at < c->signatures.count; at++) {
        Signature signature = c->signatures.items[at];
        if (!signature.defined && block.is_top_level && c->member->is_prelude) {
            define_primitive(c, signature);
        } else if (!signature.defined) {
            report_error(c, signature.name,
                         "%s has a signature, but no definition below it in the same block",
                         quote_of(c, signature.name).text);
        }
        c->signatures.items[at].defined = true;
    }
}

/* Bodies. At the top level, all that one leaves behind is its constraints. */

typedef struct {
    uint32_t variables, signatures, trail;
} Footprint;

static void allow_steps(Checker *c, Block block, NodeId node)
{
    if (block.is_top_level && !store_is_overwhelmed(&c->store)) {
        uint32_t tokens = node_last_token(c->tree, node) - node_first_token(c->tree, node);
        c->store.steps_left = STEPS_FOR_ANY + (int64_t)tokens * STEPS_FOR_EACH_TOKEN;
    }
}

static void end_body(Checker *c, Block block, NodeId node)
{
    if (block.is_top_level) {
        frame_finish(c, (Frame){0});
        c->store.pinned |= c->has_lasting_metas;
        if (!c->has_lasting_metas) {
            demands_settle(c);
        }
    }
    if (store_is_overwhelmed(&c->store)) {
        give_up(c, node);
    }
}

/* `node` is a clause, or the body of a binding. */
static void check_signed(Checker *c, Block block, NodeId node, TypeId type)
{
    Footprint before = {c->variables.count, c->signatures.count, c->usage.trail.count};
    if (block.is_top_level) {
        store_mark(&c->store);
    }
    allow_steps(c, block, node);
    (node_is_clause(c->tree, node) ? check_function : check_expression)(c, node, type);
    end_body(c, block, node);
    if (block.is_top_level) {
        store_release(&c->store);
        usage_forget(&c->usage, before.variables, before.trail);
        c->variables.count = before.variables;
        c->signatures.count = before.signatures;
    }
}

static bool is_clause_of(const Tree *tree, NodeId node, NodeId name)
{
    return node != 0 && node_is_clause(tree, node) &&
           node_name(tree, declaration_name(tree, node)) == node_name(tree, name);
}

static void check_arity(Checker *c, NodeId first, NodeId clause)
{
    uint32_t count = count_value_parameters(c->tree, clause);
    if (count != count_value_parameters(c->tree, first) && enforces(c, FEATURE_EQUAL_CLAUSES)) {
        report_error(
            c, declaration_name(c->tree, clause),
            "the clauses of %s need as many value parameters each, but this has %u and the "
            "first has %u",
            quote_of(c, declaration_name(c->tree, clause)).text, count,
            count_value_parameters(c->tree, first));
    }
}

static void report_unsigned(Checker *c, NodeId name)
{
    bool had_one = look_up(&c->bindings, SPACE_SIGNATURE, node_name(c->tree, name)) != 0;
    report_error(c, name, "%s needs a signature above it in the same block%s",
                 quote_of(c, name).text, had_one ? ", and its clauses must be adjacent" : "");
    suggest_from(c, SPACE_SIGNATURE, node_first_token(c->tree, name));
}

static bool has_many_binders(const Store *store, TypeId type)
{
    uint32_t count = 0;
    for (; tag_of(store, type) == TYPE_FORALL; type = part_of(store, type, 1)) {
        count++;
    }
    return count >= MANY_BINDERS;
}

/* Checks the clauses that begin at `first`, and returns the definition after them. */
static NodeId function(Checker *c, Block block, NodeId first)
{
    NodeId name = declaration_name(c->tree, first);
    Signature signature = c->signatures.items[claim_signature(c, name, block.first_signature)];
    if (signature.type == 0) {
        report_unsigned(c, name);
        signature.type = THE_ERROR;
    }
    if (signature.variable == 0) {
        bind_value(c, name, signature.type);
    }
    Fork fork = usage_fork(&c->usage);
    NodeId clause = first;
    uint32_t opening = has_many_binders(&c->store, signature.type) ? 1 : MANY_CLAUSES;
    for (uint32_t count = 0; is_clause_of(c->tree, clause, name);
         clause = node_next(c->tree, clause)) {
        if (++count == opening) {
            allow_steps(c, block, clause);
            signature.type = open_for_clauses(c, clause, signature.type);
        }
        if (clause != first) {
            check_arity(c, first, clause);
        }
        check_signed(c, block, clause, signature.type);
        usage_end_branch(&c->usage, &fork, node_start(c->tree, clause));
    }
    usage_join(&c->usage, &fork);
    return clause;
}

static void binding(Checker *c, Block block, NodeId node)
{
    NodeId name = declaration_name(c->tree, node);
    NodeId body = node_last_child(node);
    TypeId type =
        name != 0 ? c->signatures.items[claim_signature(c, name, block.first_signature)].type : 0;
    if (type != 0) {
        check_signed(c, block, body, type);
        bind_value(c, name, type);
        return;
    }
    allow_steps(c, block, node);
    NodeKind form = node_kind(c->tree, node_bare(c->tree, node_child(c->tree, node)));
    type = form == NODE_NAME || form == NODE_WILDCARD_PATTERN ? check_expression(c, body, 0)
                                                              : check_subject(c, body);
    c->has_lasting_metas |= block.is_top_level && outlives_its_call(c, type);
    c->block = block.first_signature;
    check_pattern(c, node_child(c->tree, node), type);
    c->block = 0;
    end_body(c, block, node);
    c->shows_metas |= block.is_top_level && (term_at(&c->store, type)->mask & HAS_META);
}

/* Blocks */

static void check_block(Checker *c, Block block, NodeId node, bool is_mutual)
{
    const Tree *tree = c->tree;
    for (NodeId part = node; is_mutual && part != 0; part = node_next(tree, part)) {
        if (node_kind(tree, part) == NODE_SIGNATURE) {
            allow_steps(c, block, part);
            add_signature(c, block, part, true);
        }
    }
    while (node != 0 && !store_is_overwhelmed(&c->store)) {
        NodeKind kind = node_kind(tree, node);
        if (node_is_clause(tree, node)) {
            node = function(c, block, node);
            continue;
        }
        if (kind == NODE_SIGNATURE && c->tree->source->built_in) {
            bind_built_in(c, node);
        } else if (kind == NODE_SIGNATURE && !is_mutual) {
            allow_steps(c, block, node);
            add_signature(c, block, node, false);
        } else if (kind == NODE_BINDING) {
            binding(c, block, node);
        } else if (kind == NODE_MUTUAL) {
            check_block(c, block, node_child(tree, node), true);
            block.after_mutual = true;
            c->after_mutual |= block.is_top_level;
        }
        node = node_next(tree, node);
    }
}

static void check_whole_block(Checker *c, Block block, NodeId first)
{
    check_block(c, block, first, false);
    if (store_is_overwhelmed(&c->store)) {
        give_up(c, first);
    } else {
        finish_signatures(c, block);
    }
}

void check_definitions(Checker *c, NodeId first)
{
    check_whole_block(c, (Block){.first_signature = c->signatures.count}, first);
}

void check_top_level(Checker *c)
{
    check_whole_block(c, (Block){c->signatures.count, true, c->after_mutual},
                      node_child(c->tree, 0));
}
