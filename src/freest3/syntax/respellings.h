/* The spellings of FreeST 5, and what stands for them here. */
#ifndef FREEST3_SYNTAX_RESPELLINGS_H
#define FREEST3_SYNTAX_RESPELLINGS_H

#include "frontend/respelling.h"

/* Those that do not parse, and those that read as a value or a type which is not in scope. */
extern const Respelling SYNTAX_OF_5[], VALUES_OF_5[], TYPES_OF_5[];

#endif
