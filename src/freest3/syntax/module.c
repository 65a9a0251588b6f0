#include "freest3/syntax/module.h"

#include "base/memory.h"
#include "freest3/syntax/foreign.h"
#include "freest3/syntax/lexer.h"
#include "freest3/syntax/parser.h"
#include "freest3/syntax/sites.h"

void lexicon_init(Lexicon *lexicon)
{
    *lexicon = (Lexicon){0};
    token_seed_names(&lexicon->names);
}

void lexicon_free(Lexicon *lexicon)
{
    names_free(&lexicon->names);
    array_free(&lexicon->notes);
}

Module *module_parse(Source *source, Dialect dialect, Lexicon *lexicon)
{
    Module *module = memory_zeroed(1, sizeof *module);
    module->tree = (Tree){.source = source, .names = &lexicon->names, .dialect = dialect};
    module->outline = (Outline){
        .source = source,
        .release = DIALECT_NAMES[dialect],
        .infers_omitted = dialect == DIALECT_3_2,
        .lowest_prekind = dialect == DIALECT_3_0 ? SESSION : ABSORBING,
    };
    lex(&module->tree);
    parse(&module->tree, &module->errors);
    if (module->errors.errors > 0) {
        foreign_explain(&module->tree, &module->errors, true);
    } else {
        array_extend(&lexicon->notes, lexicon->names.spellings.count);
        sites_outline(&module->outline, &module->tree, lexicon->notes.items);
    }
    return module;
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

/* Implicit sites come first in their declaration, and the others in the order of their names. */
uint32_t module_site_of(const Module *module, uint32_t declaration, NodeId binder)
{
    const Outline *outline = &module->outline;
    uint32_t start = module->tree.tokens.items[node_first_token(&module->tree, binder)].start;
    uint32_t low = outline->declarations.items[declaration].first_site;
    uint32_t high = outline_sites_end(outline, declaration);
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        const Site *site = &outline->sites.items[middle];
        if (site->state == SITE_IMPLICIT || site->name_start <= start) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}
