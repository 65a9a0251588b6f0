/* What the releases of FreeST 5 differ on, but for their Preludes.
 *
 * Whoever asks whether a release has a feature does so only where the answer matters to the program
 * at hand, and notes the releases that would answer otherwise. Only those need to read it too. */
#ifndef FREEST5_SYNTAX_FEATURES_H
#define FREEST5_SYNTAX_FEATURES_H

#include "base/diagnostics.h"
#include "language/tree.h"

/* Sets of releases */
enum {
    IN_SNAPSHOT = 1 << DIALECT_5_SNAPSHOT,
    IN_FOPSS26 = 1 << DIALECT_5_FOPSS26,
    IN_OLD_CHECKER = 1 << DIALECT_5_DEV,
    IN_NEW_CHECKER = 1 << DIALECT_5_NEW_CHECKER,
    IN_DEV = IN_OLD_CHECKER | IN_NEW_CHECKER,
    BEFORE_DEV = IN_SNAPSHOT | IN_FOPSS26,
    SINCE_FOPSS26 = IN_FOPSS26 | IN_DEV,
    IN_ALL = IN_SNAPSHOT | SINCE_FOPSS26
};

/* Constant, releases, and what it is. For a production, that is the error where it is lacking. */
#define FEATURES(X)                                                                             \
    /* Tokens and layout */                                                                     \
    X(NESTED_COMMENTS, IN_DEV, "block comments nest, and '--}' closes one")                     \
    X(ESCAPES, IN_DEV, "literals have Haskell's escapes, gaps and triple quotes")               \
    X(EAGER_PRIMES, IN_DEV, "a prime after ']', '::' or '++' never begins a character")         \
    X(TAB_STOPS, IN_DEV, "a tab moves to the next stop")                                        \
    X(SHARED_SELECT, SINCE_FOPSS26, "'select_' is a keyword")                                   \
    /* Productions */                                                                           \
    X(HEADERS, BEFORE_DEV, "takes no 'module' header; delete this one")                         \
    X(IMPORTS, BEFORE_DEV, "has no 'import', but {-# INCLUDE \"File.fst\" #-}")                 \
    X(BARE_FILES, SINCE_FOPSS26, "needs a header, such as 'module Main where'")                 \
    X(TYPED_LISTS, BEFORE_DEV, "takes a type argument only after an empty list")                \
    X(LINEAR_LISTS, SINCE_FOPSS26, "has no linear lists")                                       \
    X(LINEAR_CONS_SECTIONS, IN_FOPSS26, "has no sections of ::'")                               \
    X(RIGHT_SECTIONS, SINCE_FOPSS26, "has no sections that lack their left operand")            \
    X(SHARED_PATTERNS, SINCE_FOPSS26, "has no patterns that begin with '*'")                    \
    X(UNNAMED_UNPACKING, SINCE_FOPSS26, "takes no wildcard here")                               \
    X(WILDCARD_BINDERS, IN_DEV, "takes no wildcard here")                                       \
    X(LIST_OPERATORS, IN_DEV, "needs the type of the elements here")                            \
    X(CONS_FUNCTIONS, IN_DEV, "has neither (::) nor (::')")                                     \
    X(BARE_SHARED_INPUT, IN_DEV, "needs a ';' and a continuation here")                         \
    /* Free variables */                                                                        \
    X(LABEL_ORDER, IN_DEV, "those of a choice are bound in the order of its labels")            \
    X(FREE_MULTIPLICITIES, IN_NEW_CHECKER, "multiplicity variables are bound too")              \
    X(CLOSED_FORALL, IN_NEW_CHECKER, "a signature that starts with 'forall' has none")          \
    /* Rules */                                                                                 \
    X(EQUAL_CLAUSES, IN_DEV, "a function's clauses have as many value parameters each")         \
    X(STRICT_LISTS, IN_DEV, "a linear element of an ordinary list is an error")                 \
    X(STRICT_SHARING, IN_DEV, "only 'select_' and patterns with '*' take shared channels")      \
    X(SEMICOLON_CALLS, IN_DEV, "';' calls the (;) in scope")                                    \
    X(UNCOUNTED_SECTIONS, SINCE_FOPSS26, "inference takes a value in a section for unused")     \
    X(INFERRED_OFFERS, IN_NEW_CHECKER, "an omitted 'exists' or '!type' may be linear")          \
    X(LATE_UNKNOWNS, IN_NEW_CHECKER, "later uses settle what a call leaves unsolved")           \
    X(EAGER_INSTANCES, IN_NEW_CHECKER, "patterns and bare unknowns instantiate what they meet") \
    X(PLAIN_CONSTRUCTORS, IN_NEW_CHECKER, "a polymorphic constructor is never linear itself")

typedef enum {
#define X(constant, releases, description) FEATURE_##constant,
    FEATURES(X)
#undef X
    FEATURE_COUNT
} Feature;

typedef struct {
    Dialects releases;
    const char *description;
} FeatureFacts;

extern const FeatureFacts FEATURE_FACTS[FEATURE_COUNT];

/* A bit for each that a release has, as in a Tree. */
unsigned features_of(Dialect dialect);

/* This alone notes nothing. */
static inline bool tree_has(const Tree *tree, Feature feature)
{
    return tree->features >> feature & 1;
}

/* The releases that are unlike the tree's in a feature. */
static inline Dialects unlike_in(const Tree *tree, Feature feature)
{
    Dialects having = FEATURE_FACTS[feature].releases;
    return tree_has(tree, feature) ? IN_ALL & ~having : having;
}

/* For a text whose meaning depends on the feature. */
static inline bool tree_depends_on(Tree *tree, Feature feature)
{
    tree->differs_in |= unlike_in(tree, feature);
    return tree_has(tree, feature);
}

/* For a text that is an error without it. */
void require_feature(Tree *tree, Feature feature, Span place, Diagnostics *errors);

#endif
