/* Checking expressions, calls, functions and definitions, which hold one another.
 *
 * An `expected` of 0 means that no type is expected, and the result is then the type found. */
#ifndef FREEST5_INFER_EXPRESSIONS_H
#define FREEST5_INFER_EXPRESSIONS_H

#include "freest5/infer/checker.h"

/* expressions.c */
TypeId check_expression(Checker *c, NodeId node, TypeId expected);

/* The type of an expression that a pattern is about to take apart. */
TypeId check_subject(Checker *c, NodeId node);

/* Whether an expression has no type of its own, as a lambda without annotations has none. */
bool needs_expected_type(const Tree *tree, NodeId node);

/* calls.c: applications and operators. */

/* Its metas may be left open, for an application around it to finish. */
TypeId open_call(Checker *c, NodeId node);
bool is_call(const Tree *tree, NodeId node);
TypeId check_right_section(Checker *c, NodeId node, TypeId expected);
TypeId check_negation(Checker *c, NodeId node);

/* Whether a STATEMENT calls a (;) of the program's own. If so, `open_statement` makes the call, and
 * `rest` gets the type that the rest of the block must have. */
bool statement_is_call(Checker *c);
TypeId open_statement(Checker *c, NodeId statement, TypeId *rest);

/* quick_look.c */

/* Where an application began, among the open metas and the deferred arguments. */
typedef struct {
    uint32_t open, deferred;
} Frame;

static inline Frame frame_begin(const Checker *c)
{
    return (Frame){c->open.count, c->deferred.count};
}

/* Freezes the metas that nothing has solved, and then checks the arguments that have waited. */
void frame_finish(Checker *c, Frame frame);

/* Applies a function to the arguments from `base` on, which it leaves on their stack. */
TypeId apply_arguments(Checker *c, Typed function, uint32_t base);

/* Turns the demands so far into constraints. Their metas must be solved or frozen. */
void demands_settle(Checker *c);

/* functions.c: a LAMBDA, or one clause. */
TypeId check_function(Checker *c, NodeId node, TypeId expected);

uint32_t count_value_parameters(const Tree *tree, NodeId clause);

/* The same signature, with its binders opened and its parameters unfolded once for all clauses. */
TypeId open_for_clauses(Checker *c, NodeId clause, TypeId type);

/* All that a lambda without a type of its own tells: the multiplicity of its arrows. */
void match_lambda_arrows(Checker *c, NodeId lambda, TypeId expected);

/* definitions.c */

/* Checks the definitions from `first` on among its siblings, and leaves their names in scope. */
void check_definitions(Checker *c, NodeId first);

/* The same for a file. */
void check_top_level(Checker *c);

#endif
