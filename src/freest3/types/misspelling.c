#include "freest3/types/misspelling.h"

#include "freest3/syntax/respellings.h"

static bool has_token(const Scope *scope, TokenKind kind)
{
    return token_in_dialect(kind, scope->tree->dialect);
}

/* Of equals the first stays, so the search begins with the names that the program met last. */
static void suggest(Scope *scope, TokenId token, bool is_type)
{
    if (!may_search(scope->advice)) {
        return;
    }
    Nearest nearest = nearest_to_span(token_span(scope->tree, token));
    for (uint32_t at = scope->meanings.count; at-- > 0;) {
        const Meaning *it = &scope->meanings.items[at];
        if (is_type ? it->type_name != 0 || it->binder != 0 : it->value != 0 || it->local != 0) {
            nearest_consider(&nearest, names_text(scope->tree->names, it->name));
        }
    }
    for (TokenKind kind = TOKEN_DUALOF; is_type && kind <= TOKEN_WAIT; kind++) {
        if (has_token(scope, kind)) {
            nearest_consider_tokens(&nearest, scope->tree, kind, kind);
        }
    }
    if (!is_type) {
        nearest_consider_tokens(&nearest, scope->tree, TOKEN_OTHERWISE, TOKEN_SELECT);
    }
    suggest_nearest(scope->diagnostics, &nearest);
}

void scope_report_value(Scope *scope, Name name, TokenId token)
{
    if (!respell_at(scope->diagnostics, scope->tree, token, VALUES_OF_5)) {
        diagnose(scope->diagnostics, SEVERITY_ERROR, token_name_span(scope->tree, token),
                 "'%s' is not defined", names_text(scope->tree->names, name));
        suggest(scope, token, false);
    }
}

void scope_report_type(Scope *scope, TokenId token)
{
    if (!respell_at(scope->diagnostics, scope->tree, token, TYPES_OF_5)) {
        Span span = token_span(scope->tree, token);
        diagnose(scope->diagnostics, SEVERITY_ERROR, span,
                 token_kind(scope->tree, token) == TOKEN_LOWER
                     ? "the type variable %s is not in scope"
                     : "the type %s is not declared",
                 span_quote(span).text);
        suggest(scope, token, true);
    }
}

void scope_report_label(Scope *scope, TypeId choice, TokenId label)
{
    const Type *type = type_at(&scope->types, choice);
    Indices labels = {0};
    for (uint32_t at = 0, count = may_search(scope->advice) ? type->right : 0; at < count; at++) {
        array_push(&labels, scope->types.parts.items[type->left + at].label);
    }
    report_label(scope->diagnostics, scope->tree, label, &labels);
}

void scope_check_free_word(Scope *scope, Span variable)
{
    Indices *ends = &scope->namesake_ends;
    namesakes_cut(&scope->namesakes, ends->count > 0 ? array_last(ends) : 0);
    if (ends->count == 0) {
        for (TokenKind kind = TOKEN_INT_TYPE; kind <= TOKEN_WAIT; kind++) {
            if (has_token(scope, kind)) {
                namesakes_add(&scope->namesakes, scope->tree, kind);
            }
        }
        array_push(ends, scope->namesakes.entries.count);
    }
    while (ends->count <= scope->present.count) {
        const Unit *unit = &scope->units.items[scope->present.items[ends->count - 1]];
        for (uint32_t name = unit->first_name; name < unit->end_name; name++) {
            namesakes_add(&scope->namesakes, scope->tree, scope->types.names.items[name].name);
        }
        array_push(ends, scope->namesakes.entries.count);
    }
    note_namesake(scope->diagnostics, &scope->namesakes, scope->tree, variable);
}
