/* The standard library of each release, as signatures without bodies, compiled into the tool. */
#ifndef FREEST3_TYPES_LIBRARY_H
#define FREEST3_TYPES_LIBRARY_H

#include "freest3/syntax/module.h"

typedef enum {
    LIBRARY_LIST_TYPE, /* [Int], which even a replacement Prelude does not declare */
    LIBRARY_PRELUDE,
    LIBRARY_LIST,
    LIBRARY_FILE,
    LIBRARY_COUNT,
} LibraryModule;

/* A zeroed library is ready to use. Modules are parsed when they are first asked for. */
typedef struct {
    Source sources[DIALECT_COUNT][LIBRARY_COUNT];
    Module *modules[DIALECT_COUNT][LIBRARY_COUNT];
} Library;

/* The module that `import NAME` finds, or LIBRARY_COUNT. */
LibraryModule library_find(const char *name);

const Module *library_module(Library *library, LibraryModule which, Dialect dialect,
                             Lexicon *lexicon);
void library_free(Library *library);

#endif
