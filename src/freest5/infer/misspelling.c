#include "freest5/infer/misspelling.h"

#include "freest5/infer/releases.h"
#include "freest5/syntax/respellings.h"
#include "freest5/types/prelude.h"

/* Of equals the first stays, so the search begins with the names that the program met last. */
static bool search(Checker *c, Space space, TokenId token)
{
    Nearest nearest = nearest_to_span(token_span(c->tree, token));
    bool is_capitalised = token_kind(c->tree, token) == TOKEN_UPPER;
    for (uint32_t at = c->bindings.entries.count; at-- > 0;) {
        const Meanings *entry = &c->bindings.entries.items[at];
        uint32_t meaning = entry->in[space];
        if (meaning != 0 && (space != SPACE_SIGNATURE || !c->signatures.items[meaning].defined)) {
            nearest_consider(&nearest, names_text(c->tree->names, entry->name));
        }
    }
    if (space == SPACE_TYPE) {
        nearest_consider_tokens(&nearest, c->tree, TOKEN_DUAL, TOKEN_WAIT);
    } else if (space == SPACE_VALUE && !is_capitalised) {
        nearest_consider_tokens(&nearest, c->tree, TOKEN_CHANNEL, TOKEN_RECEIVE_TYPE);
    }
    return suggest_nearest(c->diagnostics, &nearest);
}

bool suggest_from(Checker *c, Space space, TokenId token)
{
    return may_search(c->advice) && search(c, space, token);
}

/* A value is in scope only below its definition, so the name may be right and the order wrong. */
static bool point_at_later_definition(Checker *c, Name name, Span use)
{
    tree_each_child (node, c->tree, 0) {
        NodeKind kind = node_kind(c->tree, node);
        NodeId defined = kind == NODE_BINDING || node_is_clause(c->tree, node)
                             ? declaration_name(c->tree, node)
                             : 0;
        if (defined != 0 && node_name(c->tree, defined) == name &&
            node_start(c->tree, node) > use.start) {
            diagnose(c->diagnostics, SEVERITY_DETAIL, place_of(c, defined),
                     "it is defined here; move that up, or put both in a 'mutual' block");
            return true;
        }
    }
    return false;
}

static void explain_unknown(Checker *c, Space space, Name name, TokenId token)
{
    Span place = token_name_span(c->tree, token);
    bool is_later = prelude_releases_with(names_text(c->tree->names, name)) != 0;
    if (is_later || !may_search(c->advice) ||
        !((space == SPACE_VALUE && point_at_later_definition(c, name, place)) ||
          search(c, space, token))) {
        explain_undefined(c, name, place);
    }
}

void report_unknown_value(Checker *c, Name name, TokenId token)
{
    if (!respell_at(c->diagnostics, c->tree, token, VALUES_OF_3)) {
        diagnose(c->diagnostics, SEVERITY_ERROR, token_name_span(c->tree, token),
                 token_kind(c->tree, token) == TOKEN_UPPER ? "the constructor '%s' is not declared"
                                                           : "'%s' is not defined above this point",
                 names_text(c->tree->names, name));
        explain_unknown(c, SPACE_VALUE, name, token);
    }
}

void report_unknown_type(Checker *c, TokenId token)
{
    if (respell_at(c->diagnostics, c->tree, token, TYPES_OF_3)) {
        return;
    }
    Span span = token_span(c->tree, token);
    if (token_kind(c->tree, token) == TOKEN_LOWER) {
        diagnose(c->diagnostics, SEVERITY_ERROR, span, "the type variable %s is not bound",
                 span_quote(span).text);
        suggest_from(c, SPACE_TYPE, token);
    } else {
        diagnose(c->diagnostics, SEVERITY_ERROR, span, "the type %s is not declared",
                 span_quote(span).text);
        explain_unknown(c, SPACE_TYPE, token_name(c->tree, token), token);
    }
}

void report_unknown_label(Checker *c, TypeId choice, TokenId label)
{
    Indices labels = {0};
    uint32_t count = may_search(c->advice) ? term_at(&c->store, choice)->value : 0;
    for (uint32_t at = 0; at < count; at++) {
        array_push(&labels, term_at(&c->store, unfilled_part_at(&c->store, choice, at))->value);
    }
    report_label(c->diagnostics, c->tree, label, &labels);
}

/* A free `dualof` before a type would be valid, but --add would then write a binder for it. */
bool check_free_word(Checker *c, TokenId token)
{
    if (respell_at(c->diagnostics, c->tree, token, TYPES_OF_3)) {
        return false;
    }
    for (TokenKind kind = TOKEN_DUAL; c->namesakes_end == 0 && kind <= TOKEN_WAIT; kind++) {
        namesakes_add(&c->namesakes, c->tree, kind);
    }
    c->namesakes_end += c->namesakes_end == 0;
    namesakes_cut(&c->namesakes, TOKEN_WAIT - TOKEN_DUAL + c->namesakes_end);
    while (c->namesakes_end < c->store.names.count) {
        namesakes_add(&c->namesakes, c->tree, c->store.names.items[c->namesakes_end++].name);
    }
    note_namesake(c->diagnostics, &c->namesakes, c->tree, token_span(c->tree, token));
    return true;
}
