/* Expressions, calls and cases, which hold one another. */
#ifndef FREEST3_INFER_EXPRESSIONS_H
#define FREEST3_INFER_EXPRESSIONS_H

#include "freest3/infer/state.h"

/* expressions.c */
TypeId infer_expression(Inference *in, NodeId node);

/* Exposes the head that an expression must have. If it has another, reports that and returns
 * false; likewise, but silently, for the error type. `flow` matters for messages and choices. */
bool expect_head(Inference *in, Typed typed, TypeTag tag, int flow, Head *head);

/* calls.c: applications, operators and the special forms. */
TypeId infer_call(Inference *in, NodeId node);
TypeId infer_variable(Inference *in, NodeId node, uint32_t argument_count);

/* patterns.c: `case`, `match` and clauses. */
TypeId infer_case(Inference *in, NodeId node);
void infer_function(Inference *in, uint32_t value); /* its clauses are the rows */
TypeId infer_branch(Inference *in, Head choice, TokenId label);

#endif
