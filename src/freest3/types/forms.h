/* How each type is written. `dualof` is pushed down to the names, and what is not known is `_`. */
#ifndef FREEST3_TYPES_FORMS_H
#define FREEST3_TYPES_FORMS_H

#include "freest3/types/scope.h"
#include "frontend/writing.h"

Writer writer_of_3(Scope *scope);

#endif
