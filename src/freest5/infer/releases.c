#include "freest5/infer/releases.h"

#include "freest5/types/prelude.h"

enum {
    CLASH_STEPS = 256
};

void explain_undefined(Checker *c, Name name, Span place)
{
    if (c->built_in == NULL) {
        return;
    }
    Dialects having = prelude_releases_with(names_text(c->tree->names, name));
    diagnostics_doubt_library(c->diagnostics);
    c->laxer_in |= having;
    if (having != 0) {
        diagnose(c->diagnostics, SEVERITY_DETAIL, place,
                 "the Prelude of FreeST %s has it, but this program is read as FreeST %s",
                 RELEASES[dialects_newest(having)].name, RELEASES[c->tree->dialect].name);
    }
}

/* The token that names what an expression calls last. */
static TokenId callee_of(const Tree *tree, NodeId node)
{
    for (node = node_bare(tree, node); node_kind(tree, node) == NODE_OPERATION;) {
        TokenId last = node_first_token(tree, node_last_child(node)) - 1;
        if (token_kind(tree, last) != TOKEN_PIPE && token_kind(tree, last) != TOKEN_DOLLAR) {
            return last;
        }
        node = node_bare(tree, token_kind(tree, last) == TOKEN_PIPE ? node_last_child(node)
                                                                    : node_child(tree, node));
    }
    while (node_kind(tree, node) == NODE_APPLICATION) {
        node = node_bare(tree, node_child(tree, node));
    }
    return node_kind(tree, node) == NODE_VARIABLE ? node_first_token(tree, node)
                                                  : tree->tokens.count - 1;
}

void suspect_prelude(Checker *c, NodeId node)
{
    Name name = token_name(c->tree, callee_of(c->tree, node));
    const Diagnostic *error = &array_last(&c->diagnostics->list);
    while (error->severity != SEVERITY_ERROR) {
        error--;
    }
    if (error->replacement == NULL && is_built_in(c, look_up(&c->bindings, SPACE_VALUE, name))) {
        diagnostics_doubt_library(c->diagnostics);
    }
}

static bool is_leaf(TypeTag tag)
{
    return tag == TYPE_BASIC || tag == TYPE_VARIABLE || tag == TYPE_NAME;
}

/* Sessions are equal in too many ways, so of those only the payloads that line up count. */
static bool clash(Store *store, TypeId expected, TypeId actual, int *steps)
{
    if (expected == actual || expected == 0 || actual == 0 || --*steps < 0) {
        return false;
    }
    Head left = head_of(store, expected);
    Head right = head_of(store, actual);
    Type first = *term_at(store, left.type);
    Type second = *term_at(store, right.type);
    if (first.tag == TYPE_ERROR || second.tag == TYPE_ERROR || first.tag == TYPE_META ||
        second.tag == TYPE_META || ((first.mask | second.mask) & HAS_BINDER)) {
        return false;
    }
    if (is_leaf(first.tag) || is_leaf(second.tag)) {
        return first.tag != second.tag || first.value != second.value;
    }
    return first.tag == second.tag && (clash(store, first.part[0], second.part[0], steps) ||
                                       clash(store, first.part[1], second.part[1], steps) ||
                                       clash(store, left.rest, right.rest, steps));
}

void note_clash(Checker *c, TypeId expected, TypeId actual)
{
    c->doubts += clash(&c->store, expected, actual, &(int){CLASH_STEPS});
}
