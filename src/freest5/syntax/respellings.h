/* The spellings of FreeST 3, and what stands for them here. */
#ifndef FREEST5_SYNTAX_RESPELLINGS_H
#define FREEST5_SYNTAX_RESPELLINGS_H

#include "frontend/respelling.h"

/* Those that do not parse, and those that read as a value or a type which is not in scope. */
extern const Respelling SYNTAX_OF_3[], VALUES_OF_3[], TYPES_OF_3[];

/* For a pattern that has a label where a constructor would be. */
extern const Respelling LABELS_OF_3[];

#endif
