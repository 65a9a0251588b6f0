/* One program, in the order that the rules need: types, then signatures, then functions. */
#include "freest3/infer/infer.h"

#include "base/memory.h"
#include "freest3/infer/declarations.h"
#include "freest3/infer/expressions.h"
#include "freest3/infer/formation.h"
#include "freest3/infer/kinding.h"
#include "freest3/infer/state.h"
#include "freest3/infer/variables.h"
#include "freest3/types/lower.h"

typedef struct {
    Row row;
    uint32_t value;
    uint32_t next; /* the function's next clause; an index plus one */
} Clause;

typedef Array(Clause) Clauses;

void *inference_begin(InferenceSetup setup)
{
    Inference *in = memory_zeroed(1, sizeof *in);
    scope_init(&in->scope, setup.lexicon, setup.diagnostics);
    in->scope.advice = setup.advice;
    in->system = in->usage.system = setup.system;
    in->evidence = setup.evidence;
    in->trace_names = setup.trace_names;
    return in;
}

void inference_end(void *inference)
{
    Inference *in = inference;
    scope_free(&in->scope);
    array_each (unit, &in->uses) {
        array_free(&in->uses.items[unit].uses);
        array_free(&in->uses.items[unit].unsettled);
    }
    array_free(&in->uses);
    array_free(&in->kinds);
    array_free(&in->names);
    array_free(&in->values);
    array_free(&in->variables);
    array_free(&in->locals);
    usage_free(&in->usage);
    array_free(&in->stack);
    array_free(&in->branches);
    array_free(&in->rows);
    array_free(&in->matched);
    array_free(&in->duals);
    array_free(&in->rec_frames);
    free(in);
}

static void infer_types(Inference *in)
{
    Lists groups = lower_order(&in->scope);
    array_each (group, &groups.ends) {
        uint32_t start = lists_start(&groups, group);
        infer_type_group(in, groups.items.items + start, groups.ends.items[group] - start);
    }
    lists_free(&groups);
}

/* The unknowns of a signature's free variables. 3.2 infers those for each of its names apart. */
static uint32_t free_variables(Inference *in, const Member *member, bool is_first_name)
{
    const Outline *outline = &member->module->outline;
    uint32_t first =
        member->first_unknown + outline->declarations.items[in->scope.declaration].first_site;
    return is_first_name
               ? first
               : constraints_add_twins(in->system, first,
                                       outline_free_variables(outline, in->scope.declaration));
}

/* The names of `f, g : T` are consecutive values. */
static void infer_signatures(Inference *in, uint32_t unit)
{
    Scope *scope = &in->scope;
    const Unit *range = &scope->units.items[unit];
    const Outline *outline = &range->member.module->outline;
    NodeId signature = 0;
    for (uint32_t index = range->first_value; index < range->end_value; index++) {
        Value *value = &scope->values.items[index];
        bool is_first = index == range->first_value || value[-1].declaration != value->declaration;
        if (value->datatype == 0 && is_first) {
            scope_move_to(scope, unit, value->declaration);
            signature = value->node;
            while (node_next(scope->tree, signature) != 0) {
                signature = node_next(scope->tree, signature);
            }
            signature++; /* it follows its last child */
        }
        if (value->datatype == 0) {
            bool apart = is_first || (outline->release->model != NULL &&
                                      outline_free_variables(outline, value->declaration) > 0);
            value->type =
                apart ? infer_signature(in, signature, free_variables(in, &range->member, is_first))
                      : value[-1].type;
        }
        in->values.items[index].multiplicity = kind_of(in, value->type)->multiplicity;
    }
}

/* A function's clauses need not stand together, so they are linked up first. */
static void add_clause(Inference *in, Clauses *clauses, Row row, Indices *unsigned_names)
{
    NodeId name = node_declared_name(in->scope.tree, row.node);
    uint32_t value = scope_find_value(&in->scope, node_name(in->scope.tree, name));
    if (value == 0) {
        array_push(unsigned_names, name);
        return;
    }
    ValueState *state = &in->values.items[value];
    array_push(clauses, (Clause){row, value, 0});
    if (state->last_clause != 0) {
        clauses->items[state->last_clause - 1].next = clauses->count;
    }
    state->last_clause = clauses->count;
    state->has_body = true;
}

/* It may have been meant for a signature that has no clauses. */
static void report_unsigned(Inference *in, NodeId name)
{
    Scope *scope = &in->scope;
    scope_error(scope, name, "%s has no signature", scope_quote(scope, name).text);
    Nearest nearest = nearest_to_span(span_of(in, name));
    const Unit *unit = &scope->units.items[scope->unit];
    uint32_t end = may_search(scope->advice) ? unit->end_value : 0;
    for (uint32_t value = unit->first_value; value < end; value++) {
        if (scope->values.items[value].datatype == 0 && !in->values.items[value].has_body) {
            nearest_consider(&nearest,
                             names_text(scope->tree->names, scope->values.items[value].name));
        }
    }
    suggest_nearest(scope->diagnostics, &nearest);
}

static void infer_functions(Inference *in, uint32_t unit)
{
    Clauses clauses = {0};
    Indices unsigned_names = {0};
    uint32_t index = 0;
    scope_move_to(&in->scope, unit, 0);
    in->matched.count = 0;
    tree_each_child (declaration, in->scope.tree, 0) {
        NodeKind kind = node_kind(in->scope.tree, declaration);
        if (kind == NODE_CLAUSE || kind == NODE_INFIX_CLAUSE) {
            add_clause(in, &clauses, (Row){declaration, index, false}, &unsigned_names);
        }
        index++;
    }
    array_each (at, &unsigned_names) {
        report_unsigned(in, unsigned_names.items[at]);
    }
    array_free(&unsigned_names);
    TypesMark mark = types_mark(types_of(in));
    kind_of(in, mark.types - 1);
    array_each (first, &clauses) {
        uint32_t value = clauses.items[first].value;
        if (in->values.items[value].last_clause == 0) {
            continue;
        }
        in->values.items[value].last_clause = 0;
        for (uint32_t next = first + 1; next != 0; next = clauses.items[next - 1].next) {
            array_push(&in->rows, clauses.items[next - 1].row);
        }
        infer_function(in, value);
        types_release(types_of(in), mark);
        in->kinds.count = mark.types;
        in->rows.count = 0;
    }
    array_free(&clauses);
}

static void note_primitives(Inference *in, const Unit *unit)
{
    const Outline *outline = &unit->member.module->outline;
    for (uint32_t index = unit->first_value; index < unit->end_value; index++) {
        const Value *value = &in->scope.values.items[index];
        if (value->datatype == 0 && !in->values.items[index].has_body) {
            constraints_note_primitive(in->system, unit->member.first_unknown, outline,
                                       value->declaration);
        }
    }
}

static bool is_library(Inference *in, const Tree *main_file)
{
    return node_kind(main_file, node_child(main_file, 0)) == NODE_MODULE &&
           scope_meaning(&in->scope, NAME_MAIN)->value == 0;
}

void infer_program(void *inference, Turn turn)
{
    Inference *in = inference;
    Scope *scope = &in->scope;
    const Tree *main_file = &turn.members[turn.count - 1]->module->tree;
    in->dialect = main_file->dialect;
    turn.members[turn.count - 1]->differs_in = IN_ALL;
    scope_enter_program(scope, turn.members, turn.count, turn.kept);
    array_extend(&in->names, scope->types.names.count);
    array_extend(&in->values, scope->values.count);
    array_extend(&in->uses, scope->units.count);

    infer_types(in);
    for (uint32_t unit = scope->first_fresh; unit < scope->units.count; unit++) {
        infer_signatures(in, unit);
    }
    for (uint32_t unit = scope->first_fresh; unit < scope->units.count; unit++) {
        infer_functions(in, unit);
    }
    for (uint32_t unit = scope->first_fresh; unit < scope->units.count; unit++) {
        note_primitives(in, &scope->units.items[unit]);
    }
    variables_check_top_level(in, is_library(in, main_file));
    scope_leave_program(scope);
}
