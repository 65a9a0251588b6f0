/* The text that --remove takes out, and the witnesses that nothing has changed by it. */
#include "freest5/syntax/syntax.h"
#include "frontend/erasing.h"
#include "frontend/lexing.h"

static bool lacks_comments(const Tree *tree, NodeId node)
{
    return tokens_lack_comments(tree, node_first_token(tree, node), node_last_token(tree, node));
}

/* It takes its line with it, but leaves a comment that follows it there. */
static Erasure kind_signature_erasure(const Tree *tree, NodeId signature)
{
    Span span = node_span(tree, signature);
    const char *text = tree->source->text;
    uint32_t indented = span.start;
    while (indented > 0 && (text[indented - 1] == ' ' || text[indented - 1] == '\t')) {
        indented--;
    }
    span.end += (uint32_t)strspn(text + span.end, " \t");
    uint32_t line_break = has_prefix(text + span.end, "\r\n") ? 2 : text[span.end] == '\n';
    return (Erasure){line_break > 0 ? indented : span.start, span.end + line_break, "", 0};
}

/* Brackets may be all that parts a name from its neighbour. */
static Erasure binder_erasure(const Tree *tree, NodeId binder, Arena *arena)
{
    Span span = node_span(tree, binder);
    const unsigned char *text = (const unsigned char *)tree->source->text;
    Buffer names = {0};
    buffer_add(&names, CONTINUES_WORD[text[span.start - 1]] ? " " : "");
    add_tokens((Quoter){&names, tree, NULL}, node_first_token(tree, binder) + 1,
               node_first_token(tree, binder_kind(tree, binder)) - 2);
    buffer_add(&names, CONTINUES_WORD[text[span.end]] || text[span.end] == '(' ? " " : "");
    return (Erasure){span.start, span.end, buffer_finish(&names, arena), 0};
}

/* Whether a binder is the last of a `forall` that begins a signature and binds only types. */
static bool ends_quantifier(const Tree *tree, NodeId binder)
{
    NodeId body = node_next(tree, binder);
    bool ends = body != 0 && node_next(tree, body) == 0 &&
                node_kind(tree, body + 1) == NODE_FORALL_TYPE &&
                node_kind(tree, body + 2) == NODE_SIGNATURE;
    for (NodeId other = ends ? node_child(tree, body + 1) : body; other != body;
         other = node_next(tree, other)) {
        ends &= node_kind(tree, other) == NODE_BINDER;
    }
    return ends;
}

void find_erasures_of_5(Erasures *erasures, const Tree *tree, Arena *arena)
{
    array_each (node, &tree->nodes) {
        NodeKind kind = node_kind(tree, node);
        if (kind == NODE_KIND_SIGNATURE && lacks_comments(tree, node)) {
            array_push(erasures, kind_signature_erasure(tree, node));
        } else if (kind == NODE_BINDER && binder_kind(tree, node) != 0 &&
                   lacks_comments(tree, node)) {
            array_push(erasures, binder_erasure(tree, node, arena));
        }
        if (kind == NODE_BINDER && ends_quantifier(tree, node)) {
            erase_quantifier(erasures, tree, node_next(tree, node) + 1);
        }
    }
}

/* Each line is in the column of the file's declarations. */
static void begin_line(Quoter out, const char *opening, NodeId named)
{
    const Tree *tree = out.tree;
    uint32_t start = node_start(tree, node_last_child(tree->nodes.count));
    Position position = source_position(tree->source, start);
    buffer_add(out.text, "\n");
    for (uint32_t at = start - (position.column - 1); at < start; at++) {
        array_push(out.text, tree->source->text[at] == '\t' ? '\t' : ' ');
    }
    buffer_format(out.text, "%s" WITNESS_NAME "%u_%u", opening, tree->source->rank, named);
}

static void witness_values(Quoter out, NodeId signature)
{
    const Tree *tree = out.tree;
    NodeId type = node_last_child(signature);
    for (NodeId name = node_child(tree, signature); name != type; name = node_next(tree, name)) {
        begin_line(out, "w", name);
        buffer_add(out.text, " : ");
        add_node(out, type);
        begin_line(out, "w", name);
        buffer_add(out.text, " = ");
        add_node(out, name);
    }
}

static void witness_type(Quoter out, NodeId declaration, NodeId leader)
{
    const Tree *tree = out.tree;
    if (node_kind(tree, leader) == NODE_KIND_SIGNATURE &&
        out.respelt[node_first_token(tree, leader)] == NULL) {
        begin_line(out, "type W", declaration);
        buffer_add(out.text, " : ");
        add_node(out, node_last_child(leader));
    }
    begin_line(out, "type W", declaration);
    each_parameter (binder, tree, declaration) {
        buffer_add(out.text, " ");
        add_node(out, binder);
    }
    buffer_add(out.text, " = ");
    add_node(out, node_child(tree, declaration));
    each_parameter (binder, tree, declaration) {
        buffer_add(out.text, " ");
        add_node(out, node_child(tree, binder));
    }
}

void add_witnesses_of_5(Buffer *text, const Module *module, Losses losses)
{
    const Tree *tree = &module->tree;
    Quoter out = {text, tree, losses.respelt};
    Indices nodes = {0}; /* by declaration */
    tree_each_child (declaration, tree, 0) {
        bool is_block = node_kind(tree, declaration) == NODE_MUTUAL;
        for (NodeId part = is_block ? node_child(tree, declaration) : declaration; part != 0;
             part = is_block ? node_next(tree, part) : 0) {
            array_push(&nodes, part);
        }
    }
    array_each (at, &nodes) {
        if (losses.has_lost[at] && node_kind(tree, nodes.items[at]) == NODE_SIGNATURE) {
            witness_values(out, nodes.items[at]);
        } else if (losses.has_lost[at] && node_declares_type(tree, nodes.items[at])) {
            witness_type(out, nodes.items[at],
                         nodes.items[module->outline.declarations.items[at].leader]);
        }
    }
    buffer_add(text, "\n");
    array_free(&nodes);
}
