/* Other languages whose files end in .fst. They share a subset with FreeST 3, so their marks mean
 * something only in a file that FreeST 3 has failed to read. */
#include "freest3/syntax/syntax.h"
#include "frontend/marks.h"

#define OLD "FreeST 1 or 2"
#define NEW "FreeST 5"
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
    {NEW, "- ~1-> !$", "the arrow '-1->'", true},
    {NEW, "- ~*-> !$", "the arrow '-*->'", true},
    {NEW, ": 1|* ~C", "a kind with 'C'", true},
    {NEW, "forall|∀ ( a :", "a binder in parentheses", true},
    {NEW, "forall|∀ # ~a", "a multiplicity variable", true},
    {NEW, "^ type A : " KIND " $|->", "a kind signature", true},
    {NEW, "->|(|;|, Dual a|A|(", "'Dual'", false},
    {NEW, "of A|(|_|&|[", "'of' without a brace", false},
    {FSTAR, "^ val a :|#", "'val'", true},
    {FSTAR, "^ open A $|.", "'open'", true},
    {FSTAR, "^ ( ~*|** !)", "a comment in '(* *)'", true},
    {FSTAR, "^ let a|rec", "'let' at the top level", false},
    {FSTAR, "^ module A $", "a module header without 'where'", false},
    {FSTAR, "^ module A . A $", "a module header without 'where'", false},
};

static const Mark *find_mark(const Tree *tree, bool sure, Span *span)
{
    for (TokenId token = 0; token < marks_end(tree); token++) {
        for (size_t at = 0; at < COUNT_OF(MARKS); at++) {
            if (MARKS[at].sure == sure && mark_matches(tree, token, MARKS[at].pattern)) {
                *span = token_span(tree, token);
                return &MARKS[at];
            }
        }
    }
    return NULL;
}

void foreign_explain(const Tree *tree, Diagnostics *errors, bool syntax_errors)
{
    Span span;
    const Mark *mark = find_mark(tree, true, &span);
    if (mark != NULL && syntax_errors) {
        diagnostics_free(errors);
        diagnose(errors, SEVERITY_ERROR, span,
                 "this file is %s, to judge by %s; only FreeST 3.0 to 3.2 can be read",
                 mark->language, mark->description);
        return;
    }
    mark = mark == NULL && syntax_errors ? find_mark(tree, false, &span) : mark;
    if (mark != NULL) {
        diagnose(
            errors, SEVERITY_DETAIL, span,
            "%s is a mark of %s; if the file is that, note that only FreeST 3.0 to 3.2 can be read",
            mark->description, mark->language);
    }
}
