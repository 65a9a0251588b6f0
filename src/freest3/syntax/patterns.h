/* Reading the patterns of a tree. A row is a clause, or an arm of a `case` or a `match`. */
#ifndef FREEST3_SYNTAX_PATTERNS_H
#define FREEST3_SYNTAX_PATTERNS_H

#include "freest3/syntax/nodes.h"

/* The pattern without its parentheses. A variable or '_' is then a NODE_NAME. */
static inline NodeId pattern_bare(const Tree *tree, NodeId pattern)
{
    while (node_kind(tree, pattern) == NODE_GROUP_PATTERN) {
        pattern = node_last_child(pattern);
    }
    return pattern;
}

/* The constructor or the label of a bare pattern that is not a variable. */
static inline Name pattern_constructor(const Tree *tree, NodeId pattern)
{
    NodeKind kind = node_kind(tree, pattern);
    return kind == NODE_NIL_PATTERN    ? NAME_NIL
           : kind == NODE_CONS_PATTERN ? TOKEN_CONS
                                       : node_name(tree, pattern);
}

/* Steps through the patterns of a row, from `after` = 0, and returns 0 at its body. */
static inline NodeId row_next_pattern(const Tree *tree, NodeId row, NodeId after)
{
    NodeId next = after == 0 ? node_child(tree, row) : node_next(tree, after);
    NodeKind kind = node_kind(tree, row);
    bool is_function_name = after == 0
                                ? kind == NODE_CLAUSE
                                : kind == NODE_INFIX_CLAUSE && after == node_child(tree, row);
    next = is_function_name ? node_next(tree, next) : next;
    return next != node_last_child(row) ? next : 0;
}

#define each_pattern(pattern, tree, row)                                  \
    for (NodeId pattern = row_next_pattern(tree, row, 0); (pattern) != 0; \
         (pattern) = row_next_pattern(tree, row, pattern))

#endif
