/* A signature's variables are not in scope in its clauses. A clause's `@a` stands for one of them
 * by its position, under any name. */
#include "freest5/syntax/syntax.h"

typedef struct {
    NodeId block, clause;
    uint32_t position; /* among the clause's `@` parameters */
} Parameter;

static bool find_position(const Tree *tree, NodeId clause, TokenId use, uint32_t *position)
{
    *position = 0;
    tree_each_child (parameter, tree, clause) {
        if (node_kind(tree, parameter) == NODE_TYPE_PARAMETER) {
            TokenId name = node_last_token(tree, parameter);
            if (name == use || (token_kind(tree, name) == TOKEN_LOWER &&
                                token_name(tree, name) == token_name(tree, use))) {
                return true;
            }
            ++*position;
        }
    }
    return false;
}

/* The innermost that is in scope at a token. Its clause is 0 if there is none. */
static Parameter parameter_for(const Tree *tree, TokenId use)
{
    Parameter found = {0};
    for (NodeId parent = 0, node = node_child(tree, 0); node != 0;) {
        if (use < node_first_token(tree, node) || node_last_token(tree, node) < use) {
            node = node_next(tree, node);
            continue;
        }
        uint32_t position = 0;
        if (node_is_clause(tree, node) && find_position(tree, node, use, &position)) {
            found = (Parameter){parent, node, position};
        }
        parent = node;
        node = node_child(tree, node);
    }
    return found;
}

/* The last above the clause, or in a `mutual` block perhaps one below. */
static NodeId signature_for(const Tree *tree, Parameter parameter)
{
    Name function = node_name(tree, declaration_name(tree, parameter.clause));
    NodeId found = 0;
    tree_each_child (item, tree, parameter.block) {
        bool counts =
            node_kind(tree, item) == NODE_SIGNATURE && (item < parameter.clause || found == 0);
        for (NodeId name = node_child(tree, item); counts && name != node_last_child(item);
             name = node_next(tree, name)) {
            found = node_name(tree, name) == function ? item : found;
        }
    }
    return found;
}

/* The binders that a call meets are those to the right of every arrow. */
static NodeId binder_at(const Tree *tree, NodeId type, uint32_t position)
{
    for (type = node_bare(tree, type);
         node_kind(tree, type) == NODE_FORALL_TYPE || node_kind(tree, type) == NODE_FUNCTION_TYPE;
         type = node_bare(tree, node_last_child(type))) {
        tree_each_child (binder, tree, type) {
            if (node_kind(tree, binder) == NODE_BINDER && position-- == 0) {
                return binder;
            }
        }
    }
    return 0;
}

const Site *site_bound_by_clause(const Module *module, TokenId use)
{
    const Tree *tree = &module->tree;
    const Outline *outline = &module->outline;
    Parameter parameter = parameter_for(tree, use);
    NodeId signature = parameter.clause != 0 ? signature_for(tree, parameter) : 0;
    if (signature == 0) {
        return NULL;
    }
    uint32_t declaration = outline_declaration_at(outline, node_start(tree, signature));
    uint32_t free_count = outline_free_variables(outline, declaration);
    if (parameter.position < free_count) {
        return &outline->sites.items[outline->declarations.items[declaration].first_site +
                                     parameter.position];
    }
    NodeId binder = binder_at(tree, node_last_child(signature), parameter.position - free_count);
    uint32_t name = node_start(tree, node_child(tree, binder));
    return binder != 0 ? &outline->sites.items[outline_site_at(outline, declaration, name)] : NULL;
}
