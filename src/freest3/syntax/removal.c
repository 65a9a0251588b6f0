/* The text that --remove takes out, and the witnesses that nothing has changed by it. */
#include "freest3/syntax/syntax.h"
#include "frontend/erasing.h"

static void erase_binders(Erasures *erasures, const Tree *tree, NodeId first, NodeId end)
{
    tree_each_of_kind (binder, tree, NODE_BINDER, first, end) {
        TokenId name = node_first_token(tree, binder);
        TokenId kind = node_last_token(tree, binder);
        if (kind != name && tokens_lack_comments(tree, name, kind)) {
            array_push(erasures,
                       (Erasure){token_span(tree, name).end, token_span(tree, kind).end, "", 0});
        }
    }
}

void find_erasures_of_3(Erasures *erasures, const Tree *tree, Arena *arena)
{
    (void)arena;
    NodeId first = 1;
    tree_each_child (declaration, tree, 0) {
        NodeId type = node_last_child(declaration);
        if (node_kind(tree, declaration) == NODE_SIGNATURE &&
            node_kind(tree, type) == NODE_FORALL_TYPE) {
            NodeId end = node_child(tree, type) + node_child_count(tree, type) - 1;
            erase_binders(erasures, tree, first, end);
            erase_quantifier(erasures, tree, type);
            first = end;
        }
        erase_binders(erasures, tree, first, declaration);
        first = declaration + 1;
    }
}

/* The compilers ignore binders' kinds when they compare types, so the name is applied to each of
 * its own variables. The unit keeps a linear result from making the witness linear. */
static void witness_value(Quoter out, const Module *module, uint32_t declaration, NodeId name,
                          NodeId type)
{
    const Tree *tree = out.tree;
    const Site *sites =
        module->outline.sites.items + module->outline.declarations.items[declaration].first_site;
    uint32_t count = outline_free_variables(&module->outline, declaration);
    NodeId body = type;
    for (; node_kind(tree, body) == NODE_FORALL_TYPE; body = node_last_child(body)) {
        count += node_child_count(tree, body) - 1;
    }
    buffer_format(out.text, "\nw" WITNESS_NAME "%u_%u : ", tree->source->rank, name);
    add_tokens(out, node_first_token(tree, type), node_first_token(tree, body) - 1);
    buffer_add(out.text, " () -> ");
    add_node(out, body);
    buffer_format(out.text, "\nw" WITNESS_NAME "%u_%u _ = ", tree->source->rank, name);
    add_node(out, name);
    for (uint32_t at = 0; at < count; at++) {
        buffer_add(out.text, " @");
        buffer_append(out.text, span_text(site_name(&sites[at])),
                      span_length(site_name(&sites[at])));
    }
}

static void witness_type(Quoter out, NodeId binder)
{
    const Tree *tree = out.tree;
    TokenId name = node_first_token(tree, binder);
    buffer_format(out.text, "\ntype W" WITNESS_NAME "%u_%u ", tree->source->rank, binder);
    add_tokens(out, name + 1, node_last_token(tree, binder));
    buffer_add(out.text, " = ");
    add_tokens(out, name, name);
}

void add_witnesses_of_3(Buffer *text, const Module *module, Losses losses)
{
    const Tree *tree = &module->tree;
    Quoter out = {text, tree, losses.respelt};
    uint32_t at = 0;
    tree_each_child (declaration, tree, 0) {
        NodeKind kind = losses.has_lost[at] ? node_kind(tree, declaration) : NODE_ERROR;
        NodeId type = node_last_child(declaration);
        for (NodeId name = node_child(tree, declaration); kind == NODE_SIGNATURE && name != type;
             name = node_next(tree, name)) {
            witness_value(out, module, at, name, type);
        }
        if (kind == NODE_TYPE_DECLARATION || kind == NODE_DATA_DECLARATION) {
            witness_type(out, node_child(tree, declaration));
        }
        at++;
    }
    buffer_add(text, "\n");
}
