/* Reading text in any language. */
#ifndef LANGUAGE_READER_H
#define LANGUAGE_READER_H

#include "language/language.h"

/* What one run keeps for each language. A zeroed reader is ready to use. */
typedef struct {
    Lexicon lexicons[LANGUAGE_COUNT];
    Source built_in_sources[DIALECT_COUNT][BUILT_IN_LIMIT];
    Module *built_ins[DIALECT_COUNT][BUILT_IN_LIMIT];
} Reader;

Lexicon *reader_lexicon(Reader *reader, LanguageId language);
void reader_free(Reader *reader);

Header reader_header(Reader *reader, Source *source, LanguageId language, Arena *arena);

Module *reader_parse(Reader *reader, Source *source, Dialect dialect);
void module_free(Module *module);

/* A tree may be freed as soon as it seems to be of no more use. This makes it again if it was. */
void reader_restore_tree(Reader *reader, Module *module);

/* Improves a module's errors, which is worth doing only if they are to be shown. */
void reader_explain_errors(Reader *reader, Module *module);

/* It is parsed when it is first asked for, and the reader owns it. */
const Module *reader_built_in(Reader *reader, Dialect dialect, uint32_t which);

/* The bit of the built-in module with that name, or 0. */
unsigned built_in_named(LanguageId language, const char *name);

#endif
