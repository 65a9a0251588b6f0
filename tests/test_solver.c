/* The worklist solver against two plain ones, on seeded random systems: the paper's sweep, and a
 * search of every assignment. */
#include "kinds/solver.h"
#include "support.h"

#include <setjmp.h>

#include <cmocka.h>

enum {
    UNKNOWNS = 4,
    MOST_TERMS = 32,
    ROUNDS = 3000
};

typedef struct {
    Site sites[UNKNOWNS];
    Outline outline;
    Constraints system;
    Bounds bounds[UNKNOWNS];
    Graph graph;
    Solution solution;
} Puzzle;

/* A level for each term. */
typedef struct {
    Level of[MOST_TERMS];
} Assignment;

typedef enum {
    JOINS_ONLY,
    WITH_MEETS,
    WITH_DECLARATIONS
} Flavour;

static Term random_term(const Constraints *system, uint64_t *seed, Dimension dimension,
                        Form most_complex)
{
    for (;;) {
        Term term = random_below(seed, system->terms.count);
        if (system->terms.items[term].dimension == dimension &&
            system->terms.items[term].form <= most_complex) {
            return term;
        }
    }
}

static Term random_session(Constraints *system, uint64_t *seed)
{
    Term term = random_term(system, seed, PREKIND, FORM_MEET);
    term = term == TERM_TOP ? TERM_SESSION : term;
    constraints_require(system, term, TERM_SESSION, CAUSE_SEQUENCE, (Span){0});
    return term;
}

static void add_compound(Constraints *system, uint64_t *seed, Flavour flavour)
{
    if (flavour == WITH_MEETS && random_below(seed, 3) > 0) {
        Term first = random_session(system, seed);
        Term meet = term_meet(system, first, random_session(system, seed));
        constraints_require(system, meet, random_below(seed, 2) ? TERM_ABSORBING : TERM_TOP,
                            CAUSE_ARGUMENT, (Span){0});
    } else {
        Term first = random_term(system, seed, MULTIPLICITY, FORM_JOIN);
        term_join(system, first, random_term(system, seed, MULTIPLICITY, FORM_JOIN));
    }
}

static void puzzle_make(Puzzle *puzzle, uint64_t seed, Flavour flavour)
{
    *puzzle = (Puzzle){.outline.sites = {puzzle->sites, UNKNOWNS, UNKNOWNS}};
    Constraints *system = &puzzle->system;
    constraints_init(system);
    constraints_add_sites(system, &puzzle->outline);
    for (uint32_t unknown = 0; unknown < UNKNOWNS; unknown++) {
        Kind written = {{(Level)random_below(&seed, 2), (Level)random_below(&seed, 3)}};
        uint32_t sort = random_below(&seed, 8);
        bool least = flavour == WITH_DECLARATIONS && random_below(&seed, 2);
        puzzle->bounds[unknown] = (Bounds){.floor = sort < 2 ? written : KIND_LEAST,
                                           .ceiling = sort == 0 ? written : KIND_GREATEST,
                                           .least = {least, least}};
    }
    for (uint32_t count = random_below(&seed, 7); count > 0; count--) {
        add_compound(system, &seed, flavour);
    }
    for (uint32_t count = random_below(&seed, 8); count > 0; count--) {
        Dimension dimension = (Dimension)random_below(&seed, DIMENSION_COUNT);
        Term lower = random_term(system, &seed, dimension, FORM_MEET);
        constraints_require(system, lower, random_term(system, &seed, dimension, FORM_VARIABLE),
                            CAUSE_ARGUMENT, (Span){0});
    }
    graph_build(&puzzle->graph, system, (ConstraintList){0});
    solve(&puzzle->solution, &puzzle->graph, puzzle->bounds);
}

static void puzzle_free(Puzzle *puzzle)
{
    solution_free(&puzzle->solution);
    graph_free(&puzzle->graph);
    constraints_free(&puzzle->system);
}

static const TermNode *node_at(const Puzzle *puzzle, Term term)
{
    return &puzzle->system.terms.items[term];
}

/* Works out every term from the variables, and says whether all bounds and constraints hold. */
static bool holds(const Puzzle *puzzle, Assignment *it)
{
    bool all = true;
    array_each (term, &puzzle->system.terms) {
        const TermNode *node = node_at(puzzle, term);
        if (node->form == FORM_VARIABLE) {
            const Bounds *bounds = &puzzle->bounds[node->left];
            all = all && bounds->floor.in[node->dimension] <= it->of[term] &&
                  it->of[term] <= bounds->ceiling.in[node->dimension];
        } else {
            it->of[term] = node->form == FORM_CONSTANT
                               ? (Level)node->left
                               : (node->form == FORM_JOIN ? level_max : level_min)(
                                     it->of[node->left], it->of[node->right]);
        }
    }
    array_each (at, &puzzle->system.list) {
        all = all && it->of[puzzle->system.list.items[at].lower] <=
                         it->of[puzzle->system.list.items[at].upper];
    }
    return all;
}

static bool lower_to(Assignment *it, Term term, Level level)
{
    bool moves = !term_is_constant(term) && level < it->of[term];
    it->of[term] = moves ? level : it->of[term];
    return moves;
}

/* The paper's algorithm: start at the top, and go over every constraint until nothing moves. A
 * bound on a join also reaches its operands, which the paper leaves out. */
static Assignment sweep(const Puzzle *puzzle)
{
    Assignment it = {0};
    array_each (term, &puzzle->system.terms) {
        const TermNode *node = node_at(puzzle, term);
        it.of[term] = node->form == FORM_CONSTANT ? (Level)node->left
                      : node->form == FORM_VARIABLE
                          ? puzzle->bounds[node->left].ceiling.in[node->dimension]
                          : LINEAR;
    }
    for (bool moved = true; moved;) {
        moved = false;
        array_each (at, &puzzle->system.list) {
            moved |= lower_to(&it, puzzle->system.list.items[at].lower,
                              it.of[puzzle->system.list.items[at].upper]);
        }
        array_each (term, &puzzle->system.terms) {
            if (node_at(puzzle, term)->form == FORM_JOIN) {
                moved |= lower_to(&it, node_at(puzzle, term)->left, it.of[term]);
                moved |= lower_to(&it, node_at(puzzle, term)->right, it.of[term]);
            }
        }
    }
    return it;
}

static Assignment answer(const Puzzle *puzzle)
{
    Assignment it = {0};
    memcpy(it.of, puzzle->solution.low, puzzle->system.terms.count);
    return it;
}

static void solver_equals_the_sweep(void **state)
{
    (void)state;
    uint32_t solvable = 0;
    for (uint64_t seed = 0; seed < ROUNDS; seed++) {
        Puzzle puzzle;
        puzzle_make(&puzzle, seed, JOINS_ONLY);
        Assignment swept = sweep(&puzzle);
        assert_int_equal(holds(&puzzle, &swept), puzzle.solution.conflicts.count == 0);
        if (puzzle.solution.conflicts.count == 0) {
            assert_memory_equal(swept.of, puzzle.solution.low, puzzle.system.terms.count);
            solvable++;
        }
        puzzle_free(&puzzle);
    }
    assert_in_range(solvable, ROUNDS / 4, ROUNDS - ROUNDS / 10);
}

/* Steps through every assignment of the variables, like a counter. */
static bool next_assignment(const Puzzle *puzzle, Assignment *it)
{
    for (Term term = TERM_CONSTANTS; term < TERM_CONSTANTS + UNKNOWNS * DIMENSION_COUNT; term++) {
        if (it->of[term] < KIND_GREATEST.in[node_at(puzzle, term)->dimension]) {
            it->of[term]++;
            return true;
        }
        it->of[term] = 0;
    }
    return false;
}

/* Higher in some binder and lower in none; or the same in all binders, and lower in a declaration.
 */
static bool beats(const Puzzle *puzzle, const Assignment *rival, const Assignment *ours)
{
    bool higher = false;
    bool lower = false;
    bool lesser_declaration = false;
    for (Term term = TERM_CONSTANTS; term < TERM_CONSTANTS + UNKNOWNS * DIMENSION_COUNT; term++) {
        bool is_declaration = puzzle->bounds[node_at(puzzle, term)->left].least[MULTIPLICITY];
        higher |= !is_declaration && rival->of[term] > ours->of[term];
        lower |= !is_declaration && rival->of[term] < ours->of[term];
        lesser_declaration |= is_declaration && rival->of[term] < ours->of[term];
    }
    return !lower && (higher || lesser_declaration);
}

static void check_against_search(Flavour flavour)
{
    for (uint64_t seed = 0; seed < ROUNDS / 2; seed++) {
        Puzzle puzzle;
        puzzle_make(&puzzle, seed, flavour);
        bool solved = puzzle.solution.conflicts.count == 0;
        Assignment ours = answer(&puzzle);
        assert_true(!solved || holds(&puzzle, &ours));
        Assignment rival = {0};
        do {
            assert_false(holds(&puzzle, &rival) && (!solved || beats(&puzzle, &rival, &ours)));
        } while (next_assignment(&puzzle, &rival));
        puzzle_free(&puzzle);
    }
}

static void no_assignment_beats_the_solver(void **state)
{
    (void)state;
    check_against_search(JOINS_ONLY);
}

static void nor_where_it_has_a_choice(void **state)
{
    (void)state;
    check_against_search(WITH_MEETS);
}

static void nor_with_declarations(void **state)
{
    (void)state;
    check_against_search(WITH_DECLARATIONS);
}

static void kinds_form_the_documented_lattice(void **state)
{
    (void)state;
    static const char *const KINDS[] = {"*A", "*S", "*T", "1A", "1S", "1T"};
    static const char *const AT_OR_ABOVE[] = {"*A *S *T 1A 1S 1T", "*S *T 1S 1T", "*T 1T",
                                              "1A 1S 1T",          "1S 1T",       "1T"};
    for (size_t low = 0; low < COUNT_OF(KINDS); low++) {
        assert_string_equal(kind_spelling(kind_from_spelling(KINDS[low]), 'A'), KINDS[low]);
        for (size_t high = 0; high < COUNT_OF(KINDS); high++) {
            assert_int_equal(
                kind_is_subkind(kind_from_spelling(KINDS[low]), kind_from_spelling(KINDS[high])),
                strstr(AT_OR_ABOVE[low], KINDS[high]) != NULL);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(kinds_form_the_documented_lattice),
        cmocka_unit_test(solver_equals_the_sweep),
        cmocka_unit_test(no_assignment_beats_the_solver),
        cmocka_unit_test(nor_where_it_has_a_choice),
        cmocka_unit_test(nor_with_declarations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
