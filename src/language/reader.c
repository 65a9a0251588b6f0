#include "language/reader.h"

#include "base/memory.h"

#include <assert.h>

static void intern(Names *names, const char *text)
{
    names_intern(names, text, strlen(text));
}

Lexicon *reader_lexicon(Reader *reader, LanguageId language)
{
    const Grammar *grammar = FRONT_ENDS[language]->grammar;
    Lexicon *lexicon = &reader->lexicons[language];
    if (lexicon->names.spellings.count == 0) {
        for (TokenKind kind = 0; kind < grammar->token_count; kind++) {
            intern(&lexicon->names, grammar->tokens[kind].spelling);
        }
        for (uint32_t at = 0; at < grammar->known_name_count; at++) {
            intern(&lexicon->names, grammar->known_names[at]);
        }
    }
    return lexicon;
}

void reader_free(Reader *reader)
{
    for (Dialect dialect = 0; dialect < DIALECT_COUNT; dialect++) {
        for (size_t which = 0; which < BUILT_IN_LIMIT; which++) {
            module_free(reader->built_ins[dialect][which]);
            source_free(&reader->built_in_sources[dialect][which]);
        }
    }
    for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
        names_free(&reader->lexicons[language].names);
        array_free(&reader->lexicons[language].scratch);
        array_free(&reader->lexicons[language].notes);
    }
}

static Tree empty_tree(Reader *reader, Source *source, Dialect dialect)
{
    return (Tree){.source = source,
                  .grammar = language_of(dialect)->grammar,
                  .names = &reader_lexicon(reader, DIALECT_LANGUAGES[dialect])->names,
                  .dialect = dialect};
}

Header reader_header(Reader *reader, Source *source, LanguageId language, Arena *arena)
{
    Header header = {0};
    Tree tree = empty_tree(reader, source, dialects_newest(dialects_of(language)));
    FRONT_ENDS[language]->read_header(&header, &tree, arena);
    tree_free(&tree);
    return header;
}

Module *reader_parse(Reader *reader, Source *source, Dialect dialect)
{
    Module *module = memory_zeroed(1, sizeof *module);
    module->tree = empty_tree(reader, source, dialect);
    module->outline = (Outline){.source = source, .release = &RELEASES[dialect]};
    language_of(dialect)->parse(module, reader_lexicon(reader, DIALECT_LANGUAGES[dialect]));
    return module;
}

void reader_restore_tree(Reader *reader, Module *module)
{
    if (module->tree.tokens.count == 0) {
        Module *again = reader_parse(reader, module->tree.source, module->tree.dialect);
        Tree freed = module->tree;
        module->tree = again->tree;
        again->tree = freed;
        module_free(again);
    }
}

void reader_explain_errors(Reader *reader, Module *module)
{
    const Language *language = language_of(module->tree.dialect);
    if (module->errors.errors > 0 && !module->explained && language->explain_errors != NULL) {
        reader_restore_tree(reader, module);
        language->explain_errors(&module->tree, &module->errors, true);
        module->explained = true;
    }
}

void module_free(Module *module)
{
    if (module != NULL) {
        tree_free(&module->tree);
        outline_free(&module->outline);
        diagnostics_free(&module->errors);
        free(module);
    }
}

const Module *reader_built_in(Reader *reader, Dialect dialect, uint32_t which)
{
    Module **module = &reader->built_ins[dialect][which];
    if (*module == NULL) {
        Buffer text = {0};
        language_of(dialect)->built_in_text(&text, which, dialect);
        Source *source = &reader->built_in_sources[dialect][which];
        *source = (Source){.path = language_of(dialect)->built_ins[which].title, .built_in = true};
        source_take(source, &text);
        *module = reader_parse(reader, source, dialect);
        assert((*module)->errors.errors == 0);
    }
    return *module;
}

unsigned built_in_named(LanguageId language, const char *name)
{
    for (uint32_t which = 0; which < FRONT_ENDS[language]->built_in_count; which++) {
        if (strcmp(FRONT_ENDS[language]->built_ins[which].name, name) == 0) {
            return 1U << which;
        }
    }
    return 0;
}
