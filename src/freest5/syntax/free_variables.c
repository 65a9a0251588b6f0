#include "freest5/syntax/free_variables.h"

#include "freest5/syntax/features.h"

/* A name's note has a bit for each sort of variable that it is bound as, or has been found as. */
enum {
    BOUND_TYPE = 1,
    BOUND_MULTIPLICITY = 2,
    FREE_TYPE = 4,
    FREE_MULTIPLICITY = 8
};

typedef struct {
    FreeVariables *found;
    const Tree *tree;
    uint32_t *notes;
    bool sorts;    /* choices by their labels */
    bool unsorted; /* some choice is written in another order */
} Walk;

static void walk_node(Walk *walk, NodeId node);

bool multiplicity_holds_one(const Tree *tree, NodeId node)
{
    tree_each_child (atom, tree, node) {
        if (node_begins_with(tree, atom) == TOKEN_INTEGER) {
            return true;
        }
    }
    return false;
}

static void meet_type(Walk *walk, NodeId variable)
{
    uint32_t *note = &walk->notes[node_name(walk->tree, variable)];
    walk->found->repeats |= (*note & (BOUND_TYPE | FREE_TYPE)) == FREE_TYPE;
    if (!(*note & (BOUND_TYPE | FREE_TYPE))) {
        *note |= FREE_TYPE;
        array_push(&walk->found->types, variable);
    }
}

static void meet_multiplicity(Walk *walk, NodeId node)
{
    if (multiplicity_holds_one(walk->tree, node)) {
        return;
    }
    tree_each_child (atom, walk->tree, node) {
        uint32_t *note = &walk->notes[node_name(walk->tree, atom)];
        if (node_begins_with(walk->tree, atom) == TOKEN_LOWER &&
            !(*note & (BOUND_MULTIPLICITY | FREE_MULTIPLICITY))) {
            *note |= FREE_MULTIPLICITY;
            array_push(&walk->found->multiplicities, atom);
        }
    }
}

/* An arrow's own multiplicity comes before both its sides. */
static void walk_arrows(Walk *walk, NodeId node)
{
    tree_each_child (child, walk->tree, node) {
        NodeId next = node_next(walk->tree, child);
        if (next != 0 && node_kind(walk->tree, next) == NODE_MULTIPLICITY) {
            meet_multiplicity(walk, next);
        }
        walk_node(walk, child);
    }
}

/* Sets a bit in the notes of a binder's names. Those that lacked it are added to `bound`, each
 * followed by the bit. */
static void bind(Walk *walk, NodeId binder, Indices *bound)
{
    const Tree *tree = walk->tree;
    uint32_t bit = node_kind(tree, binder) == NODE_BINDER ? BOUND_TYPE : BOUND_MULTIPLICITY;
    tree_each_child (child, tree, binder) {
        if (node_kind(tree, child) != NODE_NAME) {
            walk_node(walk, child);
        } else if (!(walk->notes[node_name(tree, child)] & bit)) {
            walk->notes[node_name(tree, child)] |= bit;
            array_push(bound, node_name(tree, child));
            array_push(bound, bit);
        }
    }
}

/* A `forall`'s own multiplicity comes before those in its binders' kinds. */
static void walk_quantifier(Walk *walk, NodeId node)
{
    const Tree *tree = walk->tree;
    Indices *bound = &walk->found->bound;
    uint32_t base = bound->count;
    tree_each_child (child, tree, node) {
        if (node_kind(tree, child) == NODE_MULTIPLICITY) {
            meet_multiplicity(walk, child);
        }
    }
    for (NodeId child = node_child(tree, node); child != node_last_child(node);
         child = node_next(tree, child)) {
        if (node_kind(tree, child) != NODE_MULTIPLICITY) {
            bind(walk, child, bound);
        }
    }
    walk_node(walk, node_last_child(node));
    while (bound->count > base) {
        uint32_t bit = array_pop(bound);
        walk->notes[array_pop(bound)] &= ~bit;
    }
}

typedef struct {
    const char *label;
    NodeId node;
} Branch;

static int compare_branches(const void *left, const void *right)
{
    return strcmp(((const Branch *)left)->label, ((const Branch *)right)->label);
}

static void walk_choice(Walk *walk, NodeId node)
{
    const Tree *tree = walk->tree;
    Array(Branch) branches = {0};
    tree_each_child (child, tree, node) {
        Branch branch = {names_text(tree->names, node_name(tree, child)), child};
        walk->unsorted |=
            branches.count > 0 && compare_branches(&array_last(&branches), &branch) > 0;
        array_push(&branches, branch);
    }
    if (walk->sorts) {
        array_sort(&branches, compare_branches);
    }
    array_each (at, &branches) {
        walk_node(walk, branches.items[at].node);
    }
    array_free(&branches);
}

static void walk_node(Walk *walk, NodeId node)
{
    NodeKind kind = node_kind(walk->tree, node);
    if (kind == NODE_TYPE_VARIABLE) {
        meet_type(walk, node);
    } else if (kind == NODE_MULTIPLICITY) {
        meet_multiplicity(walk, node);
    } else if (kind == NODE_FUNCTION_TYPE || kind == NODE_ARROW_SECTION) {
        walk_arrows(walk, node);
    } else if (kind == NODE_CHOICE_TYPE) {
        walk_choice(walk, node);
    } else if (kind >= NODE_EXISTS_TYPE && kind <= NODE_FORALL_TYPE) {
        walk_quantifier(walk, node);
    } else {
        tree_each_child (child, walk->tree, node) {
            walk_node(walk, child);
        }
    }
}

static void walk_signature(Walk *walk, NodeId signature)
{
    FreeVariables *found = walk->found;
    found->types.count = found->multiplicities.count = found->differs_in = 0;
    found->repeats = false;
    walk_node(walk, node_last_child(signature));
    array_each (at, &found->types) {
        walk->notes[node_name(walk->tree, found->types.items[at])] = 0;
    }
    array_each (at, &found->multiplicities) {
        walk->notes[node_name(walk->tree, found->multiplicities.items[at])] = 0;
    }
}

static bool depends_on_sorting(Walk walk, NodeId signature)
{
    const Indices *own = &walk.found->types;
    FreeVariables other = {0};
    walk.found = &other;
    walk.sorts = !walk.sorts;
    walk_signature(&walk, signature);
    bool depends = false;
    array_each (at, own) {
        depends |=
            node_name(walk.tree, own->items[at]) != node_name(walk.tree, other.types.items[at]);
    }
    free_variables_free(&other);
    return depends;
}

void free_variables_find(FreeVariables *found, const Tree *tree, NodeId signature, uint32_t *notes)
{
    Walk walk = {.found = found, .tree = tree, .sorts = tree_has(tree, FEATURE_LABEL_ORDER)};
    walk.notes = notes;
    walk_signature(&walk, signature);
    if (walk.unsorted && depends_on_sorting(walk, signature)) {
        found->differs_in = unlike_in(tree, FEATURE_LABEL_ORDER);
    }
}

void free_variables_free(FreeVariables *found)
{
    array_free(&found->types);
    array_free(&found->multiplicities);
    array_free(&found->bound);
}
