/* The nodes of FreeST 3. */
#ifndef FREEST3_SYNTAX_NODES_H
#define FREEST3_SYNTAX_NODES_H

#include "freest3/syntax/token.h"

/* Each node kind, with its children. The grammar is in the parser's comments. */
#define NODES(X)                                                                         \
    X(MODULE)                                                                            \
    X(IMPORT)                                                                            \
    X(SIGNATURE)        /* NAME+ type */                                                 \
    X(CLAUSE)           /* NAME pattern* body */                                         \
    X(INFIX_CLAUSE)     /* pattern NAME pattern body */                                  \
    X(TYPE_DECLARATION) /* BINDER+ type */                                               \
    X(DATA_DECLARATION) /* BINDER CONSTRUCTOR+ */                                        \
    X(CONSTRUCTOR)      /* type* */                                                      \
    X(NAME)                                                                              \
    X(BINDER)                                                                            \
    /* Types */                                                                          \
    X(BASIC_TYPE)                                                                        \
    X(LIST_TYPE)                                                                         \
    X(TYPE_VARIABLE)                                                                     \
    X(TYPE_NAME)                                                                         \
    X(FUNCTION_TYPE) /* type type+ */                                                    \
    X(SEQUENCE_TYPE) /* type type+ */                                                    \
    X(TUPLE_TYPE)    /* type type+ */                                                    \
    X(GROUP_TYPE)    /* type */                                                          \
    X(MESSAGE_TYPE)  /* type */                                                          \
    X(CHOICE_TYPE)   /* BRANCH+ */                                                       \
    X(BRANCH)        /* type, or nothing in a shared choice */                           \
    X(SHARED_TYPE)   /* MESSAGE_TYPE or CHOICE_TYPE */                                   \
    X(DUAL_TYPE)     /* type */                                                          \
    X(FORALL_TYPE)   /* BINDER+ type */                                                  \
    X(REC_TYPE)      /* BINDER type */                                                   \
    /* Expressions */                                                                    \
    X(BLOCK)         /* (LET | STATEMENT | IF)+ expression */                            \
    X(LET)           /* NAME NAME? expression */                                         \
    X(STATEMENT)     /* expression */                                                    \
    X(IF)            /* expression expression; the rest of the block is the "else" */    \
    X(GUARDS)        /* GUARD* expression */                                             \
    X(GUARD)         /* expression expression */                                         \
    X(OPERATION)     /* expression expression+, joined by operators of one precedence */ \
    X(NEGATION)      /* expression */                                                    \
    X(MATCH)         /* expression MATCH_ARM+ */                                         \
    X(MATCH_ARM)     /* NAME expression */                                               \
    X(CASE)          /* expression CASE_ARM+ */                                          \
    X(CASE_ARM)      /* pattern body */                                                  \
    X(APPLICATION)   /* expression (expression | TYPE_ARGUMENT)+ */                      \
    X(TYPE_ARGUMENT) /* type */                                                          \
    X(SELECT)                                                                            \
    X(LITERAL)                                                                           \
    X(VARIABLE)                                                                          \
    X(LIST)          /* expression* */                                                   \
    X(TUPLE)         /* expression expression+ */                                        \
    X(GROUP)         /* expression */                                                    \
    X(LEFT_SECTION)  /* expression; the left operand is missing */                       \
    X(RIGHT_SECTION) /* expression; the right operand is missing */                      \
    X(LAMBDA)        /* PARAMETER+ expression */                                         \
    X(PARAMETER)     /* NAME type */                                                     \
    X(TYPE_LAMBDA)   /* BINDER+ expression */                                            \
    /* Patterns; a variable or '_' is a NAME */                                          \
    X(CONSTRUCTOR_PATTERN) /* pattern* */                                                \
    X(NIL_PATTERN)                                                                       \
    X(CONS_PATTERN)  /* pattern pattern */                                               \
    X(GROUP_PATTERN) /* pattern */

enum {
    NODE_BEFORE_OWN = LAST_COMMON_NODE,
#define X(constant) NODE_##constant,
    NODES(X)
#undef X
    NODE_KIND_COUNT
};

extern const Grammar FREEST_3_GRAMMAR;

/* The NAME or BINDER that a declaration declares, or 0 if it declares nothing. */
static inline NodeId node_declared_name(const Tree *tree, NodeId declaration)
{
    NodeId first = node_child(tree, declaration);
    return node_kind(tree, declaration) == NODE_INFIX_CLAUSE ? node_next(tree, first) : first;
}

#endif
