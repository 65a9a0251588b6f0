/* Runs every fixture: a FreeST file beside a .out file, which holds what the tool prints and its
 * exit status. A first line of `-- run: ARGUMENTS` says how to run it, with $file for its name.
 * Without one, the file goes through `--add --write -`. With UPDATE set, the .out files are
 * written instead. The invariants are checked on every fixture besides. */
#include "kinds/cause.h"
#include "project/path.h"
#include "project/read.h"
#include "project/survey.h"
#include "project/walk.h"
#include "support.h"

#include <setjmp.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmocka.h>

#define RUN_LINE "-- run: "

/* What the fixtures have exercised so far. */
static bool token_seen[LANGUAGE_COUNT][UINT8_MAX], node_seen[LANGUAGE_COUNT][UINT8_MAX];
static Buffer constraints_seen;

static void run_tool(const char *path, const char *arguments, Buffer *printed)
{
    Arena arena = {0};
    Buffer command = {0};
    /* Paths in a patch must not depend on whether the sources are a git work tree. */
    buffer_format(&command,
                  "cd \"$1\" && file=$2 && export GIT_CEILING_DIRECTORIES=\"${PWD%%/*}\" && "
                  "\"$FREEST_ANNOTATE\" %s 2>&1; echo \"-- exit $?\"",
                  arguments);
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    pid_t child = fork();
    if (child == 0) {
        dup2(ends[1], STDOUT_FILENO);
        execlp("sh", "sh", "-c", buffer_string(&command), "sh", path_folder(&arena, path),
               path_base_name(path), (char *)NULL);
        _exit(1);
    }
    close(ends[1]);
    assert_int_equal(read_descriptor(ends[0], printed), 0);
    close(ends[0]);
    assert_int_equal(waitpid(child, NULL, 0), child);
    array_free(&command);
}

static void check_output(const char *path, const char *text, const char *expected_path)
{
    Arena arena = {0};
    bool says_how = strncmp(text, RUN_LINE, strlen(RUN_LINE)) == 0;
    Buffer printed = {0};
    Buffer expected = {0};
    run_tool(path,
             says_how ? arena_copy(&arena, text + strlen(RUN_LINE),
                                   strcspn(text, "\r\n") - strlen(RUN_LINE))
                      : "--add --write --stdin-filename=\"$file\" - <\"$file\"",
             &printed);
    if (getenv("UPDATE") != NULL) {
        FILE *file = fopen(expected_path, "wb");
        assert_non_null(file);
        assert_int_equal(fwrite(printed.items, 1, printed.count, file), printed.count);
        assert_int_equal(fclose(file), 0);
    }
    assert_int_equal(read_file(expected_path, &expected), 0);
    assert_string_equal(buffer_string(&printed), buffer_string(&expected)); /* up to a NUL */
    assert_int_equal(printed.count, expected.count);
    assert_memory_equal(printed.items, expected.items, expected.count);
    array_free(&printed);
    array_free(&expected);
    arena_free(&arena);
}

static void check_tree(Sample *sample)
{
    const Tree *tree = &file_best_module(&sample->project, sample->file)->tree;
    assert_null(tree_fault(tree));
    array_each (token, &tree->tokens) {
        token_seen[DIALECT_LANGUAGES[tree->dialect]][token_kind(tree, token)] = true;
    }
    array_each (node, &tree->nodes) {
        node_seen[DIALECT_LANGUAGES[tree->dialect]][node_kind(tree, node)] = true;
    }
}

static void check_invariants(const Buffer *text)
{
    for (const char *const *name = DIALECT_NAMES; *name != NULL; name++) {
        for (Policy policy = 0; policy < POLICY_COUNT; policy++) {
            for (int mode = 0; mode < 4; mode++) {
                Sample sample;
                sample_open(&sample, text->items, text->count, dialects_named(*name), policy);
                check_tree(&sample);
                sample_analyse(&sample, mode == 0 ? GOAL_CONSTRAINTS : GOAL_REWRITES, mode != 1,
                               mode != 2);
                assert_null(rewrite_fault(&sample));
                buffer_append(&constraints_seen, sample.outcome.constraints.items,
                              sample.outcome.constraints.count);
                sample_close(&sample);
            }
        }
    }
}

static const char *expected_path_of(Arena *arena, const char *path)
{
    Buffer name = {0};
    buffer_format(&name, "%.*s.out", (int)(strlen(path) - strlen(SOURCE_EXTENSION)), path);
    return buffer_finish(&name, arena);
}

/* A module, or a file in a folder `lib`, may be there only to be imported, and have no .out file.
 */
static void fixture(void **state)
{
    const char *path = *state;
    Arena arena = {0};
    Buffer text = {0};
    assert_int_equal(read_file(path, &text), 0);
    const char *expected_path = expected_path_of(&arena, path);
    if ((!has_prefix(buffer_string(&text), "module ") &&
         strstr(path_inside(getenv("FIXTURES"), path), "/lib/") == NULL) ||
        access(expected_path, F_OK) == 0) {
        check_output(path, buffer_string(&text), expected_path);
    }
    check_invariants(&text);
    array_free(&text);
    arena_free(&arena);
}

static void every_token_has_a_fixture(void **state)
{
    (void)state;
    for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
        const Grammar *grammar = FRONT_ENDS[language]->grammar;
        for (TokenKind kind = 0; kind < grammar->token_count; kind++) {
            /* A layout language has a limit in place of the token. */
            if (!token_seen[language][kind] && kind != TOKEN_BREAK) {
                fail_msg("no fixture has the token %s", grammar->tokens[kind].constant);
            }
        }
    }
}

static void every_node_has_a_fixture(void **state)
{
    (void)state;
    for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
        const Grammar *grammar = FRONT_ENDS[language]->grammar;
        for (NodeKind kind = 0; kind < grammar->node_count; kind++) {
            if (!node_seen[language][kind]) {
                fail_msg("no fixture has the node %s", grammar->nodes[kind]);
            }
        }
    }
}

static void every_rule_has_a_fixture(void **state)
{
    (void)state;
    for (Cause cause = 0; cause < CAUSE_COUNT; cause++) {
        if (strstr(buffer_string(&constraints_seen), CAUSE_FACTS[cause].rule) == NULL) {
            fail_msg("no fixture has a constraint from the rule %s", CAUSE_FACTS[cause].rule);
        }
    }
}

int main(void)
{
    Arena arena = {0};
    Strings paths = {0};
    const char *folder = getenv("FIXTURES");
    if (folder == NULL || getenv("FREEST_ANNOTATE") == NULL) {
        fputs("run this through 'make check', which sets FIXTURES and FREEST_ANNOTATE\n", stderr);
        return 1;
    }
    walk_folder(&(Walk){.arena = &arena}, folder, &paths);
    array_sort(&paths, compare_strings);
    Array(struct CMUnitTest) tests = {0};
    array_each (at, &paths) {
        array_push(&tests,
                   (struct CMUnitTest){.name = path_inside(folder, paths.items[at]),
                                       .test_func = fixture,
                                       .initial_state = arena_string(&arena, paths.items[at])});
    }
    array_push(&tests, (struct CMUnitTest)cmocka_unit_test(every_token_has_a_fixture));
    array_push(&tests, (struct CMUnitTest)cmocka_unit_test(every_node_has_a_fixture));
    array_push(&tests, (struct CMUnitTest)cmocka_unit_test(every_rule_has_a_fixture));
    int failures = _cmocka_run_group_tests("fixtures", tests.items, tests.count, NULL, NULL);
    array_free(&tests);
    array_free(&paths);
    array_free(&constraints_seen);
    arena_free(&arena);
    return failures != 0;
}
