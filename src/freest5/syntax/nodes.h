/* The nodes of FreeST 5. */
#ifndef FREEST5_SYNTAX_NODES_H
#define FREEST5_SYNTAX_NODES_H

#include "freest5/syntax/token.h"
#include "kinds/lattice.h"

/* Each node kind, with its children. The grammar is in the parser's comments. */
#define NODES(X)                                                                          \
    X(MODULE)                                                                             \
    X(IMPORT)                                                                             \
    X(TYPE_DECLARATION) /* NAME BINDER* type */                                           \
    X(DATA_DECLARATION) /* NAME BINDER* CONSTRUCTOR+ */                                   \
    X(CONSTRUCTOR)      /* type* */                                                       \
    X(SIGNATURE)        /* NAME+ type */                                                  \
    X(CLAUSE)           /* NAME parameter+ body */                                        \
    X(INFIX_CLAUSE)     /* pattern NAME parameter+ body */                                \
    X(BINDING)          /* pattern body */                                                \
    X(MUTUAL)           /* (SIGNATURE or clause)+ */                                      \
    /* A body is one of these, or an expression */                                        \
    X(WHERE)  /* body definition* */                                                      \
    X(GUARDS) /* GUARD+ */                                                                \
    X(GUARD)  /* expression expression */                                                 \
    /* Expressions */                                                                     \
    X(BLOCK)         /* (LET, STATEMENT or IF)+ expression */                             \
    X(LET)           /* definition* */                                                    \
    X(STATEMENT)     /* expression */                                                     \
    X(IF)            /* expression expression; the rest of the block is the "else" */     \
    X(OPERATION)     /* expression expression+, joined by operators of one precedence */  \
    X(ASCRIPTION)    /* expression type */                                                \
    X(NEGATION)      /* expression */                                                     \
    X(LAMBDA)        /* parameter+ MULTIPLICITY? expression */                            \
    X(CASE)          /* expression ARM+ */                                                \
    X(ARM)           /* pattern body */                                                   \
    X(APPLICATION)   /* expression (expression, TYPE_ARGUMENT or MULTIPLICITY)+ */        \
    X(TYPE_ARGUMENT) /* type */                                                           \
    X(LITERAL)                                                                            \
    X(VARIABLE) /* or a constructor */                                                    \
    X(SELECT)                                                                             \
    X(CHANNEL)   /* type */                                                               \
    X(SEND_TYPE) /* type */                                                               \
    X(RECEIVE_TYPE)                                                                       \
    X(TUPLE)         /* expression*, but not just one */                                  \
    X(GROUP)         /* expression */                                                     \
    X(PACKAGE)       /* TYPE_ARGUMENT+ expression */                                      \
    X(LIST)          /* expression* TYPE_ARGUMENT? */                                     \
    X(LEFT_SECTION)  /* expression; the right operand is missing */                       \
    X(RIGHT_SECTION) /* expression; the left operand is missing */                        \
    /* Parameters and patterns; a variable is a NAME */                                   \
    X(TYPE_PARAMETER) /* BINDER, or NAME if it is no site; nothing for a pattern's '_' */ \
    X(TYPED_PATTERN)  /* pattern type */                                                  \
    X(WILDCARD_PATTERN)                                                                   \
    X(LITERAL_PATTERN)                                                                    \
    X(WAIT_PATTERN)                                                                       \
    X(AS_PATTERN)          /* NAME pattern */                                             \
    X(CONSTRUCTOR_PATTERN) /* pattern* */                                                 \
    X(TUPLE_PATTERN)       /* pattern*, but not just one */                               \
    X(GROUP_PATTERN)       /* pattern */                                                  \
    X(LIST_PATTERN)        /* pattern* */                                                 \
    X(CONS_PATTERN)        /* pattern pattern+ */                                         \
    X(INPUT_PATTERN)       /* pattern pattern? */                                         \
    X(BRANCH_PATTERN)      /* pattern? */                                                 \
    X(TYPE_INPUT_PATTERN)  /* BINDER pattern */                                           \
    X(PACKAGE_PATTERN)     /* TYPE_PARAMETER+ pattern */                                  \
    /* Types */                                                                           \
    X(BASIC_TYPE)                                                                         \
    X(VOID_TYPE) /* kind */                                                               \
    X(TYPE_NAME)                                                                          \
    X(TYPE_VARIABLE)                                                                      \
    X(FUNCTION_TYPE) /* type (MULTIPLICITY? type)+ */                                     \
    X(SEQUENCE_TYPE) /* type type+ */                                                     \
    X(APPLIED_TYPE)  /* type type+ */                                                     \
    X(DUAL_TYPE)     /* type */                                                           \
    X(TUPLE_TYPE)    /* type*, but not just one */                                        \
    X(GROUP_TYPE)    /* type */                                                           \
    X(LIST_TYPE)     /* type, or nothing for the operator */                              \
    X(MESSAGE_TYPE)  /* type, or nothing in a section */                                  \
    X(CHOICE_TYPE)   /* BRANCH+ */                                                        \
    X(BRANCH)        /* type, or nothing in a shared choice */                            \
    X(ARROW_SECTION) /* type? MULTIPLICITY? type?, but not both types */                  \
    X(EXISTS_TYPE)   /* BINDER+ type */                                                   \
    X(OPERATOR_TYPE) /* BINDER+ type */                                                   \
    X(TYPE_MESSAGE)  /* BINDER type */                                                    \
    /* What an annotation can add or change */                                            \
    X(FORALL_TYPE)         /* (BINDER or MULTIPLICITY_BINDER)+ MULTIPLICITY? type */      \
    X(KIND_SIGNATURE)      /* NAME+ kind */                                               \
    X(BINDER)              /* NAME, or NAME+ kind */                                      \
    X(MULTIPLICITY_BINDER) /* NAME */                                                     \
    X(NAME)                                                                               \
    X(MULTIPLICITY) /* ATOM+ */                                                           \
    X(ATOM)                                                                               \
    X(PROPER_KIND) /* MULTIPLICITY */                                                     \
    X(ARROW_KIND)  /* kind kind+ */                                                       \
    X(GROUP_KIND)  /* kind */

enum {
    NODE_BEFORE_OWN = LAST_COMMON_NODE,
#define X(constant) NODE_##constant,
    NODES(X)
#undef X
    NODE_KIND_COUNT
};

extern const Grammar FREEST_5_GRAMMAR;

static inline TokenKind node_begins_with(const Tree *tree, NodeId node)
{
    return token_kind(tree, node_first_token(tree, node));
}

static inline TokenKind node_ends_with(const Tree *tree, NodeId node)
{
    return token_kind(tree, node_last_token(tree, node));
}

static inline bool node_is_clause(const Tree *tree, NodeId node)
{
    return node_kind(tree, node) == NODE_CLAUSE || node_kind(tree, node) == NODE_INFIX_CLAUSE;
}

static inline bool node_declares_type(const Tree *tree, NodeId node)
{
    return node_kind(tree, node) == NODE_TYPE_DECLARATION ||
           node_kind(tree, node) == NODE_DATA_DECLARATION;
}

/* The node without its parentheses. */
static inline NodeId node_bare(const Tree *tree, NodeId node)
{
    for (NodeKind kind = node_kind(tree, node); kind == NODE_GROUP || kind == NODE_GROUP_PATTERN ||
                                                kind == NODE_GROUP_TYPE || kind == NODE_GROUP_KIND;
         kind = node_kind(tree, node)) {
        node = node_last_child(node);
    }
    return node;
}

/* The first NAME that a declaration declares, or 0. A BINDING has one only if it is its pattern. */
static inline NodeId declaration_name(const Tree *tree, NodeId declaration)
{
    NodeId first = node_child(tree, declaration);
    if (node_kind(tree, declaration) == NODE_INFIX_CLAUSE) {
        return node_next(tree, first);
    }
    first = node_kind(tree, first) == NODE_NAME ? first : node_bare(tree, first);
    return node_kind(tree, first) == NODE_NAME ? first : 0;
}

/* Loops over the BINDERs of a `type` or a `data`. */
#define each_parameter(binder, tree, declaration)                        \
    for (NodeId binder = node_next(tree, node_child(tree, declaration)); \
         node_kind(tree, binder) == NODE_BINDER; (binder) = node_next(tree, binder))

/* The kind that a BINDER has written, or 0. */
static inline NodeId binder_kind(const Tree *tree, NodeId binder)
{
    return node_kind(tree, node_last_child(binder)) != NODE_NAME ? node_last_child(binder) : 0;
}

/* The prekind that a PROPER_KIND ends in. */
Level written_prekind(const Tree *tree, NodeId proper);

/* Whether a written kind is one of the six. If so, `kind` gets it. */
bool written_kind_is_plain(const Tree *tree, NodeId node, Kind *kind);

/* Steps through the parts of a kind signature, one for each parameter and then the result. */
typedef struct {
    NodeId next;
    bool in_chain; /* `next` is a child of an ARROW_KIND */
} KindParts;

/* Returns 0 if there is no arrow left. */
NodeId kind_parts_parameter(const Tree *tree, KindParts *parts);

/* Returns 0 if what is left is more than one node. */
static inline NodeId kind_parts_result(const Tree *tree, const KindParts *parts)
{
    return parts->in_chain && node_next(tree, parts->next) != 0 ? 0 : parts->next;
}

#endif
