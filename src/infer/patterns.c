/* Inf-Case, for `case`, for `match` and for the clauses of a function. Each has rows: patterns
 * against the same subjects, then a body. The rows are alternatives, so they are branches. */
#include "infer/state.h"
#include "types/substitute.h"

static void bind_pattern(Inference *in, NodeId pattern, TypeId type, uint32_t rematched);

TypeId infer_branch(Inference *in, Head choice, TokenId label)
{
    TypeId continuation = THE_ERROR_TYPE;
    if (!head_branch(types_of(in), choice, token_name(in->scope.tree, label), &continuation)) {
        Span span = token_span(in->scope.tree, label);
        diagnose(in->scope.diagnostics, SEVERITY_ERROR, span, "the channel has no branch %s here",
                 span_quote(span).text);
    }
    return continuation;
}

/* The compilers turn rows into nested `case`s. A variable beside another row's constructor then
 * names a value that a `case` has used up already, and the fields of the constructors that it
 * stands for are dropped. Which rows meet depends on their other columns, so this is a hold: it
 * keeps a type unrestricted, but finds no fault with one that is linear anyway. */
static void bind_rematched(Inference *in, NodeId pattern, TypeId type, uint32_t datatype)
{
    require_unrestricted(in, type, CAUSE_REMATCHED, pattern);
    const TypeName *name = &types_of(in)->names.items[datatype];
    for (uint32_t at = 0; at < name->constructor_count && !in->names.items[datatype].fields_held;
         at++) {
        hold_fields(in, &in->scope.values.items[name->first_constructor + at], CAUSE_REMATCHED,
                    pattern);
    }
    in->names.items[datatype].fields_held = true;
    if (node_name(in->scope.tree, pattern) != TOKEN_WILDCARD) {
        usage_bind(in, pattern, type);
    }
}

static bool has_parts(Inference *in, NodeId pattern, uint32_t expected)
{
    const Tree *tree = in->scope.tree;
    uint32_t found = node_child_count(tree, pattern);
    if (found != expected) {
        scope_error(&in->scope, pattern, "'%s' takes %u pattern%s, but has %u here",
                    names_text(tree->names, pattern_constructor(tree, pattern)), expected,
                    expected == 1 ? "" : "s", found);
    }
    return found == expected;
}

/* The constructor of a pattern, if it fits the subject. */
static const Value *find_constructor(Inference *in, NodeId pattern, TypeId type)
{
    Name name = pattern_constructor(in->scope.tree, pattern);
    const Value *constructor = &in->scope.values.items[scope_find_value(&in->scope, name)];
    Head head;
    if (!expect_head(in, (Typed){type, pattern}, TYPE_DATA, 0, &head)) {
        return NULL;
    }
    if (types_of(in)->names.items[constructor->datatype].body != head.type) {
        scope_error(
            &in->scope, pattern, "'%s' is not a constructor of '%s'",
            names_text(in->scope.tree->names, name),
            names_text(in->scope.tree->names,
                       types_of(in)->names.items[type_datatype(types_of(in), head.type)].name));
        return NULL;
    }
    return has_parts(in, pattern, constructor->field_count) ? constructor : NULL;
}

/* `rematched` is how many levels of constructors the rows have, from this place down. */
static void bind_pattern(Inference *in, NodeId pattern, TypeId type, uint32_t rematched)
{
    const Tree *tree = in->scope.tree;
    Types *types = types_of(in);
    pattern = pattern_bare(tree, pattern);
    if (node_kind(tree, pattern) == NODE_NAME) {
        TypeId head = rematched > 0 ? type_head(types, type).type : THE_ERROR_TYPE;
        if (type_tag(types, head) == TYPE_DATA) {
            bind_rematched(in, pattern, type, type_datatype(types, head));
        } else {
            usage_bind(in, pattern, type);
        }
        return;
    }
    uint32_t below = rematched > 0 ? rematched - 1 : 0;
    Head head = type_head(types, type);
    bool is_label = node_kind(tree, pattern) == NODE_CONSTRUCTOR_PATTERN &&
                    head_is(types, head, TYPE_CHOICE, FLOW_IN);
    if (is_label && has_parts(in, pattern, 1)) {
        bind_pattern(in, node_last_child(pattern),
                     infer_branch(in, head, node_first_token(tree, pattern)), below);
        return;
    }
    const Value *constructor = is_label ? NULL : find_constructor(in, pattern, type);
    uint32_t field = constructor != NULL ? constructor->first_field : 0;
    tree_each_child (part, tree, pattern) {
        bind_pattern(in, part,
                     constructor != NULL ? types->parts.items[field++].type : THE_ERROR_TYPE,
                     below);
    }
}

static uint32_t constructor_depth(const Tree *tree, NodeId pattern)
{
    pattern = pattern_bare(tree, pattern);
    uint32_t deepest = 0;
    tree_each_child (part, tree, pattern) {
        uint32_t depth = constructor_depth(tree, part);
        deepest = depth > deepest ? depth : deepest;
    }
    return node_kind(tree, pattern) == NODE_NAME ? 0 : deepest + 1;
}

/* The rows from `first_row` on, against the subjects on the stack from `first_subject` on. */
typedef struct {
    uint32_t first_row, first_subject, first_depth;
    Fork fork;
    bool exhausted; /* the rows so far match everything */
} Table;

static Table open_table(Inference *in, uint32_t first_row, uint32_t first_subject)
{
    const Tree *tree = in->scope.tree;
    Table table = {first_row, first_subject, in->depths.count, usage_fork(in), false};
    array_extend(&in->depths, table.first_depth + (in->stack.count - first_subject));
    for (uint32_t row = first_row; row < in->rows.count && in->rows.count > first_row + 1; row++) {
        uint32_t column = table.first_depth;
        each_pattern (pattern, tree, in->rows.items[row].node) {
            uint32_t depth = constructor_depth(tree, pattern);
            uint32_t *deepest = &in->depths.items[column++];
            *deepest = depth > *deepest ? depth : *deepest;
        }
    }
    return table;
}

static Typed infer_body(Inference *in, const Table *table, Row row)
{
    const Tree *tree = in->scope.tree;
    uint32_t locals = in->locals.count;
    uint32_t column = 0;
    in->scope.declaration = row.declaration;
    each_pattern (pattern, tree, row.node) {
        TypeId type = in->stack.items[table->first_subject + column].type;
        if (node_kind(tree, row.node) == NODE_MATCH_ARM && type != THE_ERROR_TYPE) {
            type =
                infer_branch(in, type_head(types_of(in), type), node_first_token(tree, row.node));
        }
        bind_pattern(in, pattern, type, in->depths.items[table->first_depth + column++]);
    }
    Typed body = {infer_expression(in, node_last_child(row.node)), node_last_child(row.node)};
    usage_unbind(in, locals);
    return body;
}

static bool is_catch_all(const Tree *tree, NodeId row)
{
    each_pattern (pattern, tree, row) {
        if (node_kind(tree, pattern_bare(tree, pattern)) != NODE_NAME) {
            return false;
        }
    }
    return node_kind(tree, row) != NODE_MATCH_ARM;
}

/* A row that nothing reaches is still visited, so that its own sites get kinds. But the compilers
 * never check it, so it uses no variable and has no errors, and its type is the error type. */
static Typed infer_row(Inference *in, Table *table, uint32_t at)
{
    Row row = in->rows.items[at];
    bool catches_all = is_catch_all(in->scope.tree, row.node);
    if (catches_all && at > table->first_row && !table->exhausted) {
        table->exhausted =
            rows_cover_everything(in, in->rows.items + table->first_row, at - table->first_row);
    }
    if (!table->exhausted) {
        Typed body = infer_body(in, table, row);
        usage_end_branch(in, &table->fork, row.node);
        table->exhausted = catches_all;
        return body;
    }
    Diagnostics ignored = {0};
    Diagnostics *diagnostics = in->scope.diagnostics;
    in->scope.diagnostics = &ignored;
    in->unreachable++;
    infer_body(in, table, row);
    in->unreachable--;
    in->scope.diagnostics = diagnostics;
    diagnostics_free(&ignored);
    return (Typed){THE_ERROR_TYPE, row.node};
}

static void close_table(Inference *in, const Table *table)
{
    usage_join(in, &table->fork);
    in->rows.count = table->first_row;
    in->stack.count = table->first_subject;
    in->depths.count = table->first_depth;
}

/* Equal types can differ in kind, so it matters whose type a `case` has. For the compilers it is
 * that of the branch whose label sorts first. */
static const char *label_of(const Tree *tree, NodeId arm)
{
    NodeId labelled =
        node_kind(tree, arm) == NODE_CASE_ARM ? pattern_bare(tree, node_child(tree, arm)) : arm;
    return node_kind(tree, labelled) == NODE_NAME
               ? "~"
               : names_text(tree->names, pattern_constructor(tree, labelled));
}

TypeId infer_case(Inference *in, NodeId node)
{
    const Tree *tree = in->scope.tree;
    Typed subject = {infer_expression(in, node_child(tree, node)), node_child(tree, node)};
    Head head;
    if (node_kind(tree, node) == NODE_MATCH &&
        !expect_head(in, subject, TYPE_CHOICE, FLOW_IN, &head)) {
        subject.type = THE_ERROR_TYPE;
    }
    uint32_t first_row = in->rows.count;
    for (NodeId arm = node_next(tree, subject.node); arm != 0; arm = node_next(tree, arm)) {
        array_push(&in->rows, (Row){arm, in->scope.declaration});
    }
    array_push(&in->stack, subject);
    Table table = open_table(in, first_row, in->stack.count - 1);
    TypeId result = THE_ERROR_TYPE;
    const char *first_label = NULL;
    for (uint32_t at = first_row; at < in->rows.count; at++) {
        Row row = in->rows.items[at];
        Typed body = infer_row(in, &table, at);
        tie_types(in, result, body);
        if (body.type != THE_ERROR_TYPE &&
            (first_label == NULL || strcmp(label_of(tree, row.node), first_label) < 0)) {
            first_label = label_of(tree, row.node);
            result = body.type;
        }
    }
    close_table(in, &table);
    return result;
}

/* Functions */

/* Inf-TAbs: a `forall` in front of a parameter brings its variable into scope. */
static Head open_foralls(Inference *in, TypeId type)
{
    Types *types = types_of(in);
    for (Head head = type_head(types, type);;
         head = type_head(types, type_instantiate(types, type))) {
        if (type_tag(types, head.type) != TYPE_FORALL) {
            return head;
        }
        type = head.type;
        for (bool more = true; more;) {
            const Binder *bound = type_binder(types, type);
            uint32_t rigid = scope_bind_type_variable(
                &in->scope,
                (Binder){.name = bound->name, .unknown = bound->unknown, .rigid = true});
            more = type_supply(types, &type, type_make(types, TYPE_RIGID, 0, rigid, 0, 0));
        }
    }
}

/* Inf-Abs: pushes the type of each parameter, and returns that of the body. `*captured` is how
 * many parameters stand before an unrestricted arrow, and so are captured by its function. */
static TypeId open_parameters(Inference *in, TypeId type, NodeId clause, uint32_t *captured)
{
    Types *types = types_of(in);
    uint32_t base = in->stack.count;
    each_pattern (pattern, in->scope.tree, clause) {
        Type arrow = *type_at(types, open_foralls(in, type).type);
        if (arrow.tag != TYPE_ARROW && arrow.tag != TYPE_ERROR) {
            scope_error(&in->scope, pattern,
                        "this is parameter %u, but the signature has room for only %u",
                        in->stack.count - base + 1, in->stack.count - base);
            arrow = (Type){0};
        }
        if (arrow.tag == TYPE_ARROW && arrow.flavour == ARROW_UNRESTRICTED) {
            *captured = in->stack.count - base;
            in->closure = (Closure){in->variables.count, clause};
        }
        array_push(&in->stack, (Typed){arrow.left, pattern});
        type = arrow.right;
    }
    return type;
}

static bool clauses_agree(Inference *in)
{
    const Tree *tree = in->scope.tree;
    uint32_t expected = in->rows.count > 1 ? node_child_count(tree, in->rows.items[0].node) : 0;
    for (uint32_t at = 1; at < in->rows.count; at++) {
        NodeId clause = in->rows.items[at].node;
        if (node_child_count(tree, clause) != expected) {
            scope_error(
                &in->scope, node_declared_name(tree, clause),
                "the clauses differ in their number of parameters: %u here, but %u in the first",
                node_child_count(tree, clause) - 2, expected - 2);
            return false;
        }
    }
    return true;
}

void infer_function(Inference *in, uint32_t value)
{
    if (!clauses_agree(in)) {
        return;
    }
    usage_begin_function(in, value);
    uint32_t captured = 0;
    TypeId result =
        open_parameters(in, in->scope.values.items[value].type, in->rows.items[0].node, &captured);
    Table table = open_table(in, 0, 0);
    array_each (at, &in->rows) {
        tie_types(in, result, infer_row(in, &table, at));
    }
    for (uint32_t at = 0; at < captured; at++) {
        require_unrestricted(in, in->stack.items[at].type, CAUSE_CAPTURED,
                             in->stack.items[at].node);
    }
    close_table(in, &table);
    scope_unbind_type_variables(&in->scope, 0);
    usage_end_function(in);
}
