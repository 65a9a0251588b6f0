/* A file's module name and imports, read without parsing the rest. They are the same in every
 * dialect. What is malformed here is left for the parser to report. */
#ifndef FREEST3_SYNTAX_HEADER_H
#define FREEST3_SYNTAX_HEADER_H

#include "base/names.h"
#include "base/source.h"

typedef struct {
    const char *name; /* dotted, as in "A.B" */
    Span span;
} ModuleName;

typedef struct {
    ModuleName module; /* with no name if the file has no header */
    Array(ModuleName) imports;
} Header;

void header_read(Header *header, Source *source, Names *names, Arena *arena);

#endif
