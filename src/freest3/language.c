/* FreeST 3.0, 3.1 and 3.2, as the rest of the tool sees them. */
#include "freest3/infer/infer.h"
#include "freest3/syntax/lexer.h"
#include "freest3/syntax/sites.h"
#include "freest3/syntax/syntax.h"
#include "freest3/types/library.h"

static void parse_module(Module *module, Lexicon *lexicon)
{
    module->tree.differs_in = module->tree.dialect == DIALECT_3_0 ? IN_ALL : IN_3_0;
    lex(&module->tree);
    parse(&module->tree, &module->errors);
    if (module->errors.errors == 0) {
        module->unmistakable = is_unmistakable(&module->tree);
        array_extend(&lexicon->scratch, lexicon->names.spellings.count);
        sites_outline(&module->outline, &module->tree, lexicon->scratch.items);
    }
}

static NodeRole role_of(NodeKind kind)
{
    switch (kind) {
    case NODE_TYPE_VARIABLE:
    case NODE_TYPE_NAME:
        return NODE_IS_USE_OF_A_TYPE;
    case NODE_FORALL_TYPE:
    case NODE_REC_TYPE:
    case NODE_TYPE_LAMBDA:
        return NODE_IS_SCOPE;
    default:
        return NODE_IS_OTHER;
    }
}

const Language FREEST_3 = {
    .grammar = &FREEST_3_GRAMMAR,
    .built_ins = LIBRARY_MODULES,
    .built_in_count = LIBRARY_COUNT,
    .built_in_text = library_text,
    .read_header = header_read,
    .parse = parse_module,
    .count_marks = marks_of_freest_3,
    .role_of = role_of,
    .same_but_for_annotations = same_but_for_annotations,
    .find_erasures = find_erasures_of_3,
    .add_witnesses = add_witnesses_of_3,
    .inference_begin = inference_begin,
    .infer = infer_program,
    .inference_end = inference_end,
    .explain_errors = foreign_explain,
};
