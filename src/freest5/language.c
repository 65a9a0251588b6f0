/* FreeST 5, as the rest of the tool sees it. */
#include "freest5/infer/program.h"
#include "freest5/syntax/features.h"
#include "freest5/syntax/lexer.h"
#include "freest5/syntax/respellings.h"
#include "freest5/syntax/sites.h"
#include "freest5/syntax/syntax.h"
#include "freest5/types/prelude.h"
#include "frontend/marks.h"

static bool has_own_forms(const Tree *tree)
{
    static const uint8_t FORMS[] = {NODE_FORALL_TYPE, NODE_KIND_SIGNATURE, NODE_MULTIPLICITY,
                                    NODE_CASE, NODE_MUTUAL};
    for (size_t at = 0; at < COUNT_OF(FORMS); at++) {
        if (node_find(tree, FORMS[at], 0, tree->nodes.count) < tree->nodes.count) {
            return true;
        }
    }
    return false;
}

static void parse_with(Module *module, Lexicon *lexicon, unsigned features)
{
    module->tree.features = features;
    tree_expect_tokens(&module->tree);
    Lines lines = read_tokens(&module->tree, &module->errors);
    take_file(&module->tree, &lines, &module->errors);
    if (module->errors.errors == 0) {
        module->unmistakable = has_own_forms(&module->tree);
        array_extend(&lexicon->scratch, lexicon->names.spellings.count);
        outline_make(&module->outline, &module->tree, &lines, lexicon->scratch.items);
    }
    array_free(&lines);
}

/* A Prelude may come from any compiler, so it gets a second chance, with all the syntax there is.
 */
static void parse_module(Module *module, Lexicon *lexicon)
{
    unsigned own = features_of(module->tree.dialect);
    parse_with(module, lexicon, own);
    if (module->errors.errors > 0 && is_named_prelude(module->tree.source)) {
        tree_free(&module->tree);
        diagnostics_free(&module->errors);
        parse_with(module, lexicon,
                   own | features_of(dialects_newest(IN_ALL)) | 1U << FEATURE_HEADERS);
    }
}

static const BuiltIn BUILT_INS[] = {{PRELUDE_NAME, "Prelude", true}};

static uint32_t count_marks(const Tree *tree)
{
    static const char *const MARKS[] = {
        "forall (|#",
        "forall a ->|(",
        "forall a a ->|(",
        "- 1|* ->",
        "type A : 1|* A !=",
        "\\ @|_|(",
        "\\ a ->",
        "of A|(|_|&|[",
        "& A",
        "( exists",
        "!|? type",
        "mutual a|(",
        "Dual a|A|(",
        "channel|sendType @",
        "receiveType",
        "select_ A",
        NULL,
    };
    return marks_count(tree, MARKS);
}

static NodeRole role_of(NodeKind kind)
{
    switch (kind) {
    case NODE_TYPE_VARIABLE:
    case NODE_TYPE_NAME:
    case NODE_TYPE_PARAMETER:
        return NODE_IS_USE_OF_A_TYPE;
    case NODE_FORALL_TYPE:
    case NODE_EXISTS_TYPE:
    case NODE_OPERATOR_TYPE:
    case NODE_TYPE_MESSAGE:
    case NODE_LAMBDA:
    case NODE_ARM:
    case NODE_BLOCK:
    case NODE_CLAUSE:
    case NODE_INFIX_CLAUSE:
        return NODE_IS_SCOPE;
    default:
        return NODE_IS_OTHER;
    }
}

static void explain_errors(const Tree *tree, Diagnostics *errors, bool of_syntax)
{
    if (of_syntax) {
        respell_errors(errors, tree, SYNTAX_OF_3);
    }
}

const Language FREEST_5 = {
    .grammar = &FREEST_5_GRAMMAR,
    .built_ins = BUILT_INS,
    .built_in_count = COUNT_OF(BUILT_INS),
    .built_in_text = prelude_text,
    .includes_by_path = true,
    .library_changes = true,
    .read_header = header_of_5,
    .parse = parse_module,
    .count_marks = count_marks,
    .role_of = role_of,
    .site_from_signature = site_bound_by_clause,
    .same_but_for_annotations = differs_only_in_kinds,
    .find_erasures = find_erasures_of_5,
    .add_witnesses = add_witnesses_of_5,
    .inference_begin = checker_begin,
    .infer = check_program,
    .inference_end = checker_end,
    .explain_errors = explain_errors,
};
