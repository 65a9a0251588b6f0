/* FreeST 3.0, 3.1 and 3.2, as the rest of the tool sees them. */
#include "freest3/infer/infer.h"
#include "freest3/syntax/lexer.h"
#include "freest3/syntax/sites.h"
#include "freest3/syntax/syntax.h"
#include "freest3/types/library.h"

static void parse_module(Module *module, Lexicon *lexicon)
{
    lex(&module->tree);
    parse(&module->tree, &module->errors);
    if (module->errors.errors > 0) {
        foreign_explain(&module->tree, &module->errors, true);
    } else {
        module->unmistakable = is_unmistakable(&module->tree);
        array_extend(&lexicon->notes, lexicon->names.spellings.count);
        sites_outline(&module->outline, &module->tree, lexicon->notes.items);
    }
}

/* FreeST 1 and 2 wrote `new T`, which parses, and fails only in inference. */
static void explain_errors(const Module *main, Diagnostics *errors)
{
    foreign_explain(&main->tree, errors, false);
}

const Language FREEST_3 = {
    .grammar = &FREEST_3_GRAMMAR,
    .built_ins = LIBRARY_MODULES,
    .built_in_count = LIBRARY_COUNT,
    .built_in_text = library_text,
    .read_header = header_read,
    .parse = parse_module,
    .count_marks = marks_of_freest_3,
    .same_but_for_annotations = same_but_for_annotations,
    .inference_begin = inference_begin,
    .infer = infer_program,
    .inference_end = inference_end,
    .explain_errors = explain_errors,
};
