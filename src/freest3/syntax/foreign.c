/* Other languages whose files end in .fst. They share a subset with FreeST 3, so their marks mean
 * something only in a file that FreeST 3 has failed to read. */
#include "freest3/syntax/respellings.h"
#include "freest3/syntax/syntax.h"
#include "frontend/marks.h"

#define OLD "FreeST 1 or 2"
#define FSTAR "F*"
#define KIND "1T|*T|1S|*S|1A|*A"

typedef struct {
    const char *language, *pattern, *description;
    bool sure; /* otherwise it may well be a slip in a FreeST 3 file */
} Mark;

static const Mark MARKS[] = {
    {OLD, ":|:: SL|SU|TL|TU|ML|MU .|=>|=|,|a", "a kind such as 'SL'", true},
    {OLD, "a|A|Int|Char|String|Skip|)|()|} - ~o", "the arrow '-o'", true},
    {OLD, "forall a =>", "'forall a =>'", true},
    {OLD, "forall a : " KIND " =>", "'forall a =>'", true},
    {OLD, "a [ Int|Char|String|Skip|!|?|dualof", "a type argument in brackets", true},
    {OLD, "new A|!|?|dualof|&|Skip", "'new' without '@'", true},
    {FSTAR, "^ val a :|#", "'val'", true},
    {FSTAR, "^ open A $|.", "'open'", true},
    {FSTAR, "^ ( ~*|** !)", "a comment in '(* *)'", true},
    {FSTAR, "^ let a|rec", "'let' at the top level", false},
    {FSTAR, "^ module A $", "a module header without 'where'", false},
    {FSTAR, "^ module A . A $", "a module header without 'where'", false},
};

static const Mark *find_mark(const Tree *tree, bool sure, Span *span)
{
    MarkSearch search = {.tree = tree};
    const Mark *sought[COUNT_OF(MARKS)];
    for (size_t at = 0; at < COUNT_OF(MARKS); at++) {
        if (MARKS[at].sure == sure) {
            sought[search.count] = &MARKS[at];
            marks_add(&search, MARKS[at].pattern);
        }
    }
    MarkFound found;
    if (!marks_next(&search, &found)) {
        return NULL;
    }
    *span = token_span(tree, found.token);
    return sought[found.pattern];
}

bool is_unmistakable(const Tree *tree)
{
    static const uint8_t TOKENS[] = {TOKEN_KIND, TOKEN_FORALL, TOKEN_LINEAR_ARROW, TOKEN_OF,
                                     TOKEN_WITH, TOKEN_REC,    TOKEN_DOUBLE_ARROW};
    for (size_t at = 0; at < COUNT_OF(TOKENS); at++) {
        if (memchr(tree->token_kinds.items, TOKENS[at], tree->token_kinds.count) != NULL) {
            return true;
        }
    }
    return false;
}

/* Only here is a signature's variable in scope in the clauses below it. */
static uint32_t count_variables_in_clauses(const Tree *tree)
{
    uint32_t count = 0;
    NodeId first = 1;
    tree_each_child (declaration, tree, 0) {
        for (; first < declaration; first++) {
            count += node_kind(tree, declaration) == NODE_CLAUSE &&
                     node_kind(tree, first) == NODE_TYPE_VARIABLE;
        }
        if (node_kind(tree, declaration) == NODE_ERROR) {
            return 0;
        }
    }
    return count;
}

/* It is this front end that names the languages that nobody reads, so their marks count too. F* has
 * much in common with FreeST 5, so one sure mark of that outweighs all others. */
uint32_t marks_of_freest_3(const Tree *tree)
{
    static const char *const OWN[] = {
        "forall|∀ a :|.",
        "forall|∀ a a :|.",
        ("type|data A : " KIND " ="),
        "a|A|Int|Char|String|)|() 1->",
        "\\\\ a",
        "\\ a|_ :",
        "of|with {",
        "rec a",
        "dualof",
        "new @",
        "^ import",
        "∀|λ|Λ|μ|→",
        NULL,
    };
    Span span;
    const Mark *foreign = find_mark(tree, true, &span);
    return foreign != NULL && strcmp(foreign->language, FSTAR) == 0
               ? UINT32_MAX
               : marks_count(tree, OWN) + count_variables_in_clauses(tree) + (foreign != NULL);
}

void foreign_explain(const Tree *tree, Diagnostics *errors, bool syntax_errors)
{
    Span span;
    const Mark *mark = find_mark(tree, true, &span);
    if (mark != NULL && syntax_errors) {
        diagnostics_free(errors);
        diagnose(errors, SEVERITY_ERROR, span,
                 "this file is %s, to judge by %s; only FreeST 3 and 5 can be read", mark->language,
                 mark->description);
        return;
    }
    if (syntax_errors) {
        respell_errors(errors, tree, SYNTAX_OF_5);
    }
    mark = mark == NULL && syntax_errors ? find_mark(tree, false, &span) : mark;
    if (mark != NULL) {
        diagnose(
            errors, SEVERITY_DETAIL, span,
            "%s is a mark of %s; if the file is that, note that only FreeST 3 and 5 can be read",
            mark->description, mark->language);
    }
}
