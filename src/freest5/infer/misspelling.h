/* What a name may have been meant to be. */
#ifndef FREEST5_INFER_MISSPELLING_H
#define FREEST5_INFER_MISSPELLING_H

#include "freest5/infer/checker.h"

/* Makes the latest error suggest the nearest name of a space, and returns whether there is one. */
SELDOM_CALLED bool suggest_from(Checker *c, Space space, TokenId token);

/* These report an error. The name of a value may differ from its token, as for a negation. */
SELDOM_CALLED void report_unknown_value(Checker *c, Name name, TokenId token);
SELDOM_CALLED void report_unknown_type(Checker *c, TokenId token);
SELDOM_CALLED void report_unknown_label(Checker *c, TypeId choice, TokenId label);

/* For a free variable of a signature. Returns false after an error. */
SELDOM_CALLED bool check_free_word(Checker *c, TokenId token);

#endif
