/* Local variables and top-level values: their scopes, and what is counted as a use of each. */
#ifndef FREEST3_INFER_VARIABLES_H
#define FREEST3_INFER_VARIABLES_H

#include "freest3/infer/state.h"

void require_unrestricted(Inference *in, TypeId type, Cause cause, NodeId node);
void variables_begin_function(Inference *in, uint32_t value);
void variables_end_function(Inference *in);
void variables_bind(Inference *in, NodeId node, TypeId type);
void variables_bind_spent(Inference *in, NodeId node, TypeId type, bool may_go_unused);
void variables_unbind(Inference *in, uint32_t local_count);
TypeId variables_use(Inference *in, Name name, TokenId token);
void variables_check_top_level(Inference *in, bool is_library);

#endif
