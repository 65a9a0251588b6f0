#include "freest3/infer/matching.h"

#include "freest3/infer/constructors.h"
#include "freest3/infer/variables.h"

#include <assert.h>

/* There can be exponentially many ways through, for the compilers too. */
enum {
    STEPS_FOR_A_TABLE = 200000,
    STEPS_FOR_A_PATTERN = 32,
    DEPTH_LIMIT = 1000,
    FLAT_TABLE_LIMIT = 16, /* rows; a longer table is simply searched */
};

/* A pattern, or a field of a constructor that a variable stands for. Lists of these share tails. */
typedef struct Cell {
    NodeId pattern;
    TypeId field;     /* if it is such a field */
    bool taken_apart; /* once it has been passed */
    const struct Cell *next;
} Cell;

/* A row on its way down. */
typedef struct {
    uint32_t row;
    const Cell *ahead;  /* the columns that are left */
    const Cell *passed; /* the variables in those that are not */
    const char *label;  /* the constructor in the first column, or NULL for a variable */
} Line;

typedef Array(Line) Lines;

typedef struct {
    Inference *in;
    Arena arena;
    int64_t steps_left;
    Matching result;
} Search;

static void descend(Search *search, Lines *lines, uint32_t depth);

static Cell *prepend(Search *search, Cell cell, const Cell *next)
{
    Cell *copy = arena_allocate(&search->arena, sizeof *copy);
    *copy = cell;
    copy->next = next;
    search->steps_left--;
    return copy;
}

/* The patterns that `operands` holds above `base`, in front of `next`. */
static const Cell *prepend_patterns(Search *search, uint32_t base, const Cell *next)
{
    Scope *scope = &search->in->scope;
    while (scope->operands.count > base) {
        NodeId pattern = pattern_bare(scope->tree, array_pop(&scope->operands));
        next = prepend(search, (Cell){.pattern = pattern}, next);
    }
    return next;
}

static const char *label_of(const Tree *tree, const Cell *cell)
{
    return cell == NULL || node_kind(tree, cell->pattern) == NODE_NAME
               ? NULL
               : names_text(tree->names, pattern_constructor(tree, cell->pattern));
}

static void pass_variable(Search *search, Line *line, bool taken_apart)
{
    if (line->ahead != NULL) {
        Cell cell = *line->ahead;
        cell.taken_apart = taken_apart;
        line->passed = prepend(search, cell, line->passed);
        line->ahead = line->ahead->next;
    }
}

static Line open_constructor(Search *search, Line line)
{
    Scope *scope = &search->in->scope;
    uint32_t base = scope->operands.count;
    tree_each_child (part, scope->tree, line.ahead->pattern) {
        array_push(&scope->operands, part);
    }
    line.ahead = prepend_patterns(search, base, line.ahead->next);
    return line;
}

static Line stand_for(Search *search, Line line, const Value *constructor)
{
    if (line.ahead == NULL) {
        return line;
    }
    NodeId variable = line.ahead->pattern;
    pass_variable(search, &line, true);
    for (uint32_t position = constructor->field_count; position-- > 0;) {
        TypeId field = constructor_field(search->in, constructor, position);
        line.ahead = prepend(search, (Cell){.pattern = variable, .field = field}, line.ahead);
    }
    return line;
}

static void win(Search *search, const Line *line)
{
    Inference *in = search->in;
    in->rows.items[line->row].reached = true;
    if (search->result.leading_row == NO_ROW) {
        search->result.leading_row = line->row;
    }
    for (const Cell *cell = line->passed; cell != NULL; cell = cell->next) {
        search->steps_left--;
        if (cell->field == THE_ERROR_TYPE) {
            in->matched.items[cell->pattern] |= cell->taken_apart ? MATCHED_APART : MATCHED_WHOLE;
        } else if (!cell->taken_apart) {
            require_unrestricted(in, cell->field, CAUSE_HIDDEN_FIELD, cell->pattern);
        }
    }
}

/* The compilers keep branches in the order of their labels. Rows keep theirs within each. */
static int compare_lines(const void *left, const void *right)
{
    const Line *first = left;
    const Line *second = right;
    int order = strcmp(first->label, second->label);
    return order != 0 ? order : compare_numbers(first->row, second->row);
}

/* The datatype whose constructors the variables of a column stand for, or NULL on a channel. */
static const TypeName *datatype_of(Inference *in, const Line *line)
{
    Name name = pattern_constructor(in->scope.tree, line->ahead->pattern);
    uint32_t datatype = in->scope.values.items[scope_meaning(&in->scope, name)->value].datatype;
    return datatype != 0 ? &types_of(in)->names.items[datatype] : NULL;
}

/* Each line with its first column replaced by the fields of its constructor, sorted by those. */
static Lines open_column(Search *search, const Lines *lines, const TypeName *datatype)
{
    Inference *in = search->in;
    Lines opened = {0};
    for (uint32_t at = 0; at < lines->count && search->steps_left > 0; at++) {
        Line line = lines->items[at];
        if (line.label != NULL) {
            array_push(&opened, open_constructor(search, line));
            continue;
        }
        for (uint32_t next = 0; datatype != NULL && next < datatype->constructor_count; next++) {
            const Value *constructor = &in->scope.values.items[datatype->first_constructor + next];
            line.label = names_text(in->scope.tree->names, constructor->name);
            array_push(&opened, stand_for(search, line, constructor));
        }
    }
    array_sort(&opened, compare_lines);
    return opened;
}

static void take_apart(Search *search, const Lines *lines, const Line *leader, uint32_t depth)
{
    Lines opened = open_column(search, lines, datatype_of(search->in, leader));
    for (uint32_t start = 0, end = 0; start < opened.count; start = end) {
        while (end < opened.count && opened.items[end].label == opened.items[start].label) {
            end++;
        }
        descend(search, &(Lines){opened.items + start, end - start, 0}, depth + 1);
    }
    array_free(&opened);
}

static void descend(Search *search, Lines *lines, uint32_t depth)
{
    while (search->steps_left > 0 && depth < DEPTH_LIMIT) {
        if (lines->items[0].ahead == NULL) {
            win(search, &lines->items[0]);
            return;
        }
        const Line *leader = NULL;
        for (uint32_t at = lines->count; at-- > 0; search->steps_left--) {
            Line *line = &lines->items[at];
            line->label = label_of(search->in->scope.tree, line->ahead);
            leader = line->label != NULL ? line : leader;
        }
        if (leader != NULL) {
            take_apart(search, lines, leader, depth);
            return;
        }
        array_each (at, lines) {
            pass_variable(search, &lines->items[at], false);
        }
    }
    search->steps_left = 0;
}

/* The column of a row's only constructor, counted from 1; or 0 if it has none, or more. */
static uint32_t deciding_column(const Tree *tree, NodeId row, NodeId *constructor)
{
    uint32_t found = 0;
    uint32_t column = 0;
    each_pattern (pattern, tree, row) {
        column++;
        if (node_kind(tree, pattern) == NODE_NAME) {
            continue;
        }
        if (found != 0) {
            return 0;
        }
        found = column;
        *constructor = pattern_bare(tree, pattern);
        tree_each_child (part, tree, *constructor) {
            if (node_kind(tree, part) != NODE_NAME) {
                return 0;
            }
        }
    }
    return found != 0 && node_kind(tree, *constructor) != NODE_NAME ? found : 0;
}

/* Most tables are one `case` already: each row has a constructor of its own, in the same column.
 * Returns the leading row of such a table, and otherwise NO_ROW. */
static uint32_t leader_if_flat(const Inference *in, uint32_t first_row)
{
    const Tree *tree = in->scope.tree;
    Name labels[FLAT_TABLE_LIMIT];
    uint32_t count = in->rows.count - first_row;
    uint32_t leader = 0;
    for (uint32_t at = 0, first_column = 0; at < count; at++) {
        NodeId constructor = 0;
        uint32_t column = deciding_column(tree, in->rows.items[first_row + at].node, &constructor);
        first_column = at == 0 ? column : first_column;
        if (column == 0 || column != first_column || at == FLAT_TABLE_LIMIT) {
            return NO_ROW;
        }
        labels[at] = pattern_constructor(tree, constructor);
        for (uint32_t earlier = 0; earlier < at; earlier++) {
            if (labels[earlier] == labels[at]) {
                return NO_ROW;
            }
        }
        if (at > 0 && strcmp(names_text(tree->names, labels[at]),
                             names_text(tree->names, labels[leader])) < 0) {
            leader = at;
        }
    }
    return first_row + leader;
}

static Matching search_rows(Inference *in, uint32_t first_row)
{
    const Tree *tree = in->scope.tree;
    Search search = {.in = in, .steps_left = STEPS_FOR_A_TABLE, .result.leading_row = NO_ROW};
    Lines lines = {0};
    array_extend(&in->matched, tree->nodes.count);
    for (uint32_t row = first_row; row < in->rows.count; row++) {
        uint32_t base = in->scope.operands.count;
        each_pattern (pattern, tree, in->rows.items[row].node) {
            array_push(&in->scope.operands, pattern);
            search.steps_left +=
                (int64_t)STEPS_FOR_A_PATTERN *
                (node_last_token(tree, pattern) - node_first_token(tree, pattern) + 1);
        }
        array_push(&lines, (Line){.row = row, .ahead = prepend_patterns(&search, base, NULL)});
    }
    assert(lines.count > 0);
    descend(&search, &lines, 0);
    search.result.gave_up = search.steps_left <= 0;
    array_free(&lines);
    arena_free(&search.arena);
    return search.result;
}

Matching match_rows(Inference *in, uint32_t first_row)
{
    uint32_t leader = leader_if_flat(in, first_row);
    if (leader == NO_ROW) {
        return search_rows(in, first_row);
    }
    for (uint32_t row = first_row; row < in->rows.count; row++) {
        in->rows.items[row].reached = true;
    }
    return (Matching){leader, false};
}
