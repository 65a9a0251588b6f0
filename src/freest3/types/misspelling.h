/* What a name may have been meant to be. */
#ifndef FREEST3_TYPES_MISSPELLING_H
#define FREEST3_TYPES_MISSPELLING_H

#include "freest3/types/scope.h"

/* These report an error. The name of a value may differ from its token, as for a negation. */
SELDOM_CALLED void scope_report_value(Scope *scope, Name name, TokenId token);
SELDOM_CALLED void scope_report_type(Scope *scope, TokenId token);
SELDOM_CALLED void scope_report_label(Scope *scope, TypeId choice, TokenId label);

/* For a free variable of a signature. */
SELDOM_CALLED void scope_check_free_word(Scope *scope, Span variable);

#endif
