/* Whether some rows of patterns leave no value unmatched. The compilers drop a catch-all row that
 * comes after such rows, without ever checking it, so it says nothing about kinds. */
#include "infer/state.h"

/* The question is exponential at worst. Giving up answers no, which is the safe answer. */
enum {
    STEP_LIMIT = 5000
};

/* The patterns of one row that are still to be looked at. A node of 0 matches anything. */
typedef struct Patterns {
    NodeId node;
    const struct Patterns *rest;
} Patterns;

typedef Array(const Patterns *) Matrix;

typedef struct {
    Inference *in;
    Arena arena;
    uint32_t steps;
} Search;

static const Patterns *prepend(Search *search, NodeId node, const Patterns *rest)
{
    const Tree *tree = search->in->scope.tree;
    Patterns *patterns = arena_allocate(&search->arena, sizeof *patterns);
    node = node != 0 ? pattern_bare(tree, node) : 0;
    *patterns = (Patterns){node != 0 && node_kind(tree, node) != NODE_NAME ? node : 0, rest};
    search->steps++;
    return patterns;
}

static const Value *constructor_of(Inference *in, NodeId pattern)
{
    return &in->scope.values.items
                [scope_meaning(&in->scope, pattern_constructor(in->scope.tree, pattern))->value];
}

/* The rows that match a constructor, with its fields in place of the first column. Columns may be
 * taken in any order, so the fields go in back to front. NULL stands for any other value. */
static Matrix specialise(Search *search, const Matrix *rows, const Value *constructor)
{
    const Tree *tree = search->in->scope.tree;
    uint32_t fields = constructor != NULL ? constructor->field_count : 0;
    Matrix result = {0};
    for (uint32_t at = 0; at < rows->count && ++search->steps < STEP_LIMIT; at++) {
        NodeId first = rows->items[at]->node;
        if (first != 0 && (constructor_of(search->in, first) != constructor ||
                           node_child_count(tree, first) != fields)) {
            continue;
        }
        const Patterns *row = rows->items[at]->rest;
        NodeId part = first != 0 ? node_child(tree, first) : 0;
        for (uint32_t field = 0; field < fields; field++) {
            row = prepend(search, part, row);
            part = part != 0 ? node_next(tree, part) : 0;
        }
        array_push(&result, row);
    }
    return result;
}

static bool covers(Search *search, const Matrix *rows);

static bool covers_constructor(Search *search, const Matrix *rows, const Value *constructor)
{
    Matrix narrowed = specialise(search, rows, constructor);
    bool covered = covers(search, &narrowed);
    array_free(&narrowed);
    return covered;
}

static bool covers(Search *search, const Matrix *rows)
{
    if (rows->count == 0 || rows->items[0] == NULL) {
        return rows->count > 0;
    }
    uint32_t datatype = 0;
    for (uint32_t at = 0; at < rows->count && datatype == 0; at++) {
        datatype = rows->items[at]->node != 0
                       ? constructor_of(search->in, rows->items[at]->node)->datatype
                       : 0;
    }
    const TypeName *name = &types_of(search->in)->names.items[datatype];
    for (uint32_t at = 0; at < name->constructor_count; at++) {
        if (!covers_constructor(search, rows,
                                &search->in->scope.values.items[name->first_constructor + at])) {
            return false;
        }
    }
    return datatype != 0 || covers_constructor(search, rows, NULL);
}

bool rows_cover_everything(Inference *in, const Row *rows, uint32_t count)
{
    Search search = {.in = in};
    Matrix matrix = {0};
    for (uint32_t at = 0; at < count && search.steps < STEP_LIMIT; at++) {
        const Patterns *row = NULL;
        each_pattern (pattern, in->scope.tree, rows[at].node) {
            row = prepend(&search, pattern, row);
        }
        array_push(&matrix, row);
    }
    bool covered = covers(&search, &matrix);
    array_free(&matrix);
    arena_free(&search.arena);
    return covered;
}
