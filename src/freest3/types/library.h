/* The standard library of each release, as signatures without bodies, compiled into the tool. */
#ifndef FREEST3_TYPES_LIBRARY_H
#define FREEST3_TYPES_LIBRARY_H

#include "language/language.h"

enum {
    LIBRARY_LIST_TYPE, /* [Int], which even a replacement Prelude does not declare */
    LIBRARY_PRELUDE,
    LIBRARY_LIST,
    LIBRARY_FILE,
    LIBRARY_COUNT,
};

extern const BuiltIn LIBRARY_MODULES[LIBRARY_COUNT];

void library_text(Buffer *text, uint32_t which, Dialect dialect);

static inline bool library_is_list_type(const Module *module)
{
    return module->tree.source->path == LIBRARY_MODULES[LIBRARY_LIST_TYPE].title;
}

#endif
