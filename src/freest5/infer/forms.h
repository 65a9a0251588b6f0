/* How each type is written. `Dual` is pushed down to the names, and what is not known is `_`. */
#ifndef FREEST5_INFER_FORMS_H
#define FREEST5_INFER_FORMS_H

#include "freest5/infer/checker.h"
#include "frontend/writing.h"

/* For a variable that may have to be written where its name is not in scope. */
SELDOM_CALLED void name_variable(Checker *c, TypeId variable, Name name);
Name name_of_variable(const Checker *c, TypeId variable);

Writer writer_of_5(Checker *c);

#endif
