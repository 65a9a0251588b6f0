/* Inf-Case, for `case`, for `match` and for the clauses of a function. Each has rows: patterns
 * against the same subjects, then a body. The rows are alternatives, so they are branches. */
#include "freest3/infer/constructors.h"
#include "freest3/infer/expressions.h"
#include "freest3/infer/kinding.h"
#include "freest3/infer/linearity.h"
#include "freest3/infer/matching.h"
#include "freest3/infer/ties.h"
#include "freest3/infer/variables.h"
#include "freest3/types/make.h"
#include "freest3/types/misspelling.h"
#include "freest3/types/substitute.h"

TypeId infer_branch(Inference *in, Head choice, TokenId label)
{
    TypeId continuation = THE_ERROR_TYPE;
    if (!head_branch(types_of(in), choice, token_name(in->scope.tree, label), &continuation)) {
        scope_report_label(&in->scope, choice.type, label);
    }
    return continuation;
}

/* Where it is not known what a variable stands for, its datatype is held unrestricted, fields and
 * all. That is safe for any edit, and finds no fault with a type that is linear anyway. */
static void bind_in_doubt(Inference *in, NodeId pattern, TypeId type, uint32_t datatype)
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
        variables_bind(in, pattern, type);
        array_last(&in->usage.tallies).multiplicity = TERM_UNRESTRICTED;
    }
}

static void bind_variable(Inference *in, NodeId pattern, TypeId type, bool in_doubt)
{
    unsigned matched = pattern < in->matched.count ? in->matched.items[pattern] : 0;
    TypeId head = in_doubt ? type_head(types_of(in), type).type : THE_ERROR_TYPE;
    if (type_tag(types_of(in), head) == TYPE_DATA) {
        bind_in_doubt(in, pattern, type, type_datatype(types_of(in), head));
    } else if (matched & MATCHED_APART) {
        variables_bind_spent(in, pattern, type, !(matched & MATCHED_WHOLE));
    } else {
        variables_bind(in, pattern, type);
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

static void report_constructor(Inference *in, NodeId pattern, const TypeName *datatype)
{
    const Names *names = in->scope.tree->names;
    const char *name = names_text(names, pattern_constructor(in->scope.tree, pattern));
    scope_error(&in->scope, pattern, "'%s' is not a constructor of '%s'", name,
                names_text(names, datatype->name));
    Nearest nearest = nearest_to(name, strlen(name));
    uint32_t count = may_search(in->scope.advice) ? datatype->constructor_count : 0;
    for (uint32_t at = 0; at < count; at++) {
        nearest_consider(
            &nearest,
            names_text(names, in->scope.values.items[datatype->first_constructor + at].name));
    }
    suggest_nearest(in->scope.diagnostics, &nearest);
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
        report_constructor(in, pattern,
                           &types_of(in)->names.items[type_datatype(types_of(in), head.type)]);
        return NULL;
    }
    return has_parts(in, pattern, constructor->field_count) ? constructor : NULL;
}

static void bind_pattern(Inference *in, NodeId pattern, TypeId type, bool in_doubt)
{
    const Tree *tree = in->scope.tree;
    Types *types = types_of(in);
    pattern = pattern_bare(tree, pattern);
    if (node_kind(tree, pattern) == NODE_NAME) {
        bind_variable(in, pattern, type, in_doubt);
        return;
    }
    Head head = type_head(types, type);
    bool is_label = node_kind(tree, pattern) == NODE_CONSTRUCTOR_PATTERN &&
                    head_is(types, head, TYPE_CHOICE, FLOW_IN);
    if (is_label && has_parts(in, pattern, 1)) {
        bind_pattern(in, node_last_child(pattern),
                     infer_branch(in, head, node_first_token(tree, pattern)), in_doubt);
        return;
    }
    const Value *constructor = is_label ? NULL : find_constructor(in, pattern, type);
    uint32_t field = constructor != NULL ? constructor->first_field : 0;
    tree_each_child (part, tree, pattern) {
        bind_pattern(in, part,
                     constructor != NULL ? types->parts.items[field++].type : THE_ERROR_TYPE,
                     in_doubt);
    }
}

/* The rows from `first_row` on, against the subjects on the stack from `first_subject` on. */
typedef struct {
    uint32_t first_row, first_subject;
    Fork fork;
    Matching matching;
} Table;

static const char *label_at(const Inference *in, uint32_t row)
{
    return names_text(in->scope.tree->names, node_name(in->scope.tree, in->rows.items[row].node));
}

/* A lone row, and the arms of a `match`, are branches as they stand. */
static Table open_table(Inference *in, uint32_t first_row, uint32_t first_subject)
{
    Table table = {first_row, first_subject, usage_fork(&in->usage), {first_row, false}};
    bool nests = in->rows.count > first_row + 1 &&
                 node_kind(in->scope.tree, in->rows.items[first_row].node) != NODE_MATCH_ARM;
    if (nests) {
        table.matching = match_rows(in, first_row);
    }
    for (uint32_t row = first_row; row < in->rows.count; row++) {
        in->rows.items[row].reached |= !nests || table.matching.gave_up;
        if (table.matching.leading_row == NO_ROW ||
            (!nests && strcmp(label_at(in, row), label_at(in, table.matching.leading_row)) < 0)) {
            table.matching.leading_row = row;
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
        TypeId type = in->stack.items[table->first_subject + column++].type;
        if (node_kind(tree, row.node) == NODE_MATCH_ARM && type != THE_ERROR_TYPE) {
            type =
                infer_branch(in, type_head(types_of(in), type), node_first_token(tree, row.node));
        }
        bind_pattern(in, pattern, type, table->matching.gave_up);
    }
    Typed body = {infer_expression(in, node_last_child(row.node)), node_last_child(row.node)};
    variables_unbind(in, locals);
    return body;
}

static bool is_within(const Site *site, Span span)
{
    return site != NULL && site->outline->source == span.source && span.start <= site->name_start &&
           site->name_start < span.end;
}

/* Of the constraints from `first` on, keeps only what gives the sites in `span` sensible kinds. */
static void confine_constraints(Constraints *system, uint32_t first, Span span)
{
    uint32_t kept = first;
    for (uint32_t at = first; at < system->list.count; at++) {
        Constraint constraint = system->list.items[at];
        bool lifts = is_within(term_site(system, constraint.upper), span);
        if (lifts || is_within(term_site(system, constraint.lower), span)) {
            constraint.cause = lifts ? CAUSE_VACUOUS : CAUSE_UNREACHED;
            system->list.items[kept++] = constraint;
        }
    }
    system->list.count = kept;
}

/* A row that nothing reaches is still visited, so that its own sites get kinds. But the compilers
 * never check it, so it uses no variable and has no errors, and its type is the error type. */
static Typed infer_row(Inference *in, Table *table, uint32_t at)
{
    Row row = in->rows.items[at];
    if (row.reached) {
        Typed body = infer_body(in, table, row);
        usage_end_branch(&in->usage, &table->fork, start_of(in, row.node));
        return body;
    }
    kind_of(in, types_of(in)->list.count - 1);
    uint32_t first_constraint = in->system->list.count;
    Diagnostics ignored = {0};
    Diagnostics *diagnostics = in->scope.diagnostics;
    in->scope.diagnostics = &ignored;
    in->unreachable++;
    infer_body(in, table, row);
    kind_of(in, types_of(in)->list.count - 1);
    in->unreachable--;
    in->scope.diagnostics = diagnostics;
    diagnostics_free(&ignored);
    confine_constraints(in->system, first_constraint, span_of(in, row.node));
    return (Typed){THE_ERROR_TYPE, row.node};
}

static void close_table(Inference *in, const Table *table)
{
    usage_join(&in->usage, &table->fork);
    in->rows.count = table->first_row;
    in->stack.count = table->first_subject;
}

/* Equal types can differ in kind, so it matters that a `case` has the type of its leading row. */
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
        array_push(&in->rows, (Row){arm, in->scope.declaration, false});
    }
    array_push(&in->stack, subject);
    Table table = open_table(in, first_row, in->stack.count - 1);
    uint32_t first_body = in->stack.count;
    for (uint32_t at = first_row; at < in->rows.count; at++) {
        Typed body = infer_row(in, &table, at);
        array_push(&in->stack, body);
    }
    TypeId result = in->stack.items[first_body + table.matching.leading_row - first_row].type;
    for (uint32_t at = first_body; at < in->stack.count; at++) {
        tie_types(in, result, in->stack.items[at]);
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
            usage_enter_closure(&in->usage, start_of(in, clause), CAUSE_CAPTURED);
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
    variables_begin_function(in, value);
    uint32_t captured = 0;
    TypeId result =
        open_parameters(in, in->scope.values.items[value].type, in->rows.items[0].node, &captured);
    bool has_parameters = in->stack.count > 0;
    Table table = open_table(in, 0, 0);
    array_each (at, &in->rows) {
        (has_parameters ? tie_types : tie_argument)(in, result, infer_row(in, &table, at));
    }
    for (uint32_t at = 0; at < captured; at++) {
        require_unrestricted(in, in->stack.items[at].type, CAUSE_CAPTURED,
                             in->stack.items[at].node);
        if (in->scope.advice != NULL) {
            advise_on_parameter(in, in->stack.items[at].node, in->rows.items[0].node);
        }
    }
    close_table(in, &table);
    scope_unbind_type_variables(&in->scope, 0);
    variables_end_function(in);
}
