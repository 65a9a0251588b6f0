/* --dump=tokens and --dump=tree. */
#include "language/tree.h"

static void add_position(Buffer *out, Source *source, uint32_t offset)
{
    Position position = source_position(source, offset);
    buffer_format(out, "%u:%u", position.line, position.column);
}

void tree_dump_tokens(Buffer *out, const Tree *tree)
{
    array_each (token, &tree->tokens) {
        Span span = token_span(tree, token);
        add_position(out, tree->source, span.start);
        buffer_format(out, " %s", tree->grammar->tokens[token_kind(tree, token)].constant);
        if (span_length(span) > 0) {
            buffer_format(out, " %s", span_quote(span).text);
        }
        array_push(out, '\n');
    }
}

static void dump_node(Buffer *out, const Tree *tree, NodeId node, uint32_t depth)
{
    Span span = node_span(tree, node);
    buffer_repeat(out, ' ', (size_t)depth * 2);
    buffer_format(out, "%s ", tree->grammar->nodes[node_kind(tree, node)]);
    add_position(out, tree->source, span.start);
    if (node != 0) {
        buffer_format(out, " %s", span_quote(span).text);
    }
    array_push(out, '\n');
    tree_each_child (child, tree, node) {
        dump_node(out, tree, child, depth + 1);
    }
}

void tree_dump_nodes(Buffer *out, const Tree *tree)
{
    dump_node(out, tree, 0, 0);
}
