/* Patches, and the lines that edits change, where line numbers do not stay as they were. */
#include "report/report.h"
#include "rewrite/lines.h"
#include "support.h"

#include <setjmp.h>

#include <cmocka.h>

#define HEADER "diff --git a/f b/f\n--- a/f\n+++ b/f\n"
#define NO_NEWLINE "\n\\ No newline at end of file\n"

typedef struct {
    Source before, after;
    Edits edits;
} Pair;

static Source source_of(const char *text)
{
    Buffer bytes = {0};
    Source source = {.path = "f", .rooted_path = "f"};
    buffer_add(&bytes, text);
    source_take(&source, &bytes);
    return source;
}

/* The list ends with an edit that has no text. */
static Pair pair_of(const char *text, const Edit *list)
{
    Pair pair = {.before = source_of(text)};
    for (; list->text != NULL; list++) {
        array_push(&pair.edits, *list);
    }
    Buffer spliced = {0};
    splice(&spliced, &pair.before, &pair.edits);
    source_take(&pair.after, &spliced);
    return pair;
}

static void pair_free(Pair *pair)
{
    source_free(&pair->before);
    source_free(&pair->after);
    array_free(&pair->edits);
}

static void patches_are_as_git_writes_them(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        Edit edits[3];
        const char *patch;
    } CASES[] = {
        {"a\nb\n", {EDIT(2, 2, "x\n")}, HEADER "@@ -1,2 +1,3 @@\n a\n+x\n b\n"},
        {"a\n  b\n", {EDIT(4, 4, "x\n  ")}, HEADER "@@ -1,2 +1,3 @@\n a\n+  x\n   b\n"},
        {"a\r\n", {EDIT(0, 0, "x\r\n")}, HEADER "@@ -1,1 +1,2 @@\n+x\r\n a\r\n"},
        {"a b\n", {EDIT(0, 0, "x\n"), EDIT(2, 3, "B")}, HEADER "@@ -1,1 +1,2 @@\n-a b\n+x\n+a B\n"},
        {"a 1\n T\nb\n", {EDIT(2, 6, "*T")}, HEADER "@@ -1,3 +1,2 @@\n-a 1\n- T\n+a *T\n b\n"},
        {"a\nb\n", {EDIT(0, 2, "x")}, HEADER "@@ -1,2 +1,1 @@\n-a\n-b\n+xb\n"},
        {"a\nb\n", {EDIT(0, 1, "A"), EDIT(2, 3, "B")}, HEADER "@@ -1,2 +1,2 @@\n-a\n-b\n+A\n+B\n"},
        {"a", {EDIT(0, 0, "x\n")}, HEADER "@@ -1,1 +1,2 @@\n+x\n a" NO_NEWLINE},
        {"a", {EDIT(1, 1, "\nx")}, HEADER "@@ -1,1 +1,2 @@\n-a" NO_NEWLINE "+a\n+x" NO_NEWLINE},
        {"a\n", {EDIT(2, 2, "x\n")}, HEADER "@@ -1,1 +1,2 @@\n a\n+x\n"},
        {"", {EDIT(0, 0, "x\n")}, HEADER "@@ -0,0 +1,1 @@\n+x\n"},
        {"a\n", {EDIT(0, 2, "")}, HEADER "@@ -1,1 +0,0 @@\n-a\n"},
        {"a\n", {EDIT(0, 1, "a")}, ""},
        {"1\n2\n3\n4\n5\n6\n7\n8\n",
         {EDIT(0, 0, "x\n"), EDIT(12, 12, "y\n")},
         HEADER "@@ -1,8 +1,10 @@\n+x\n 1\n 2\n 3\n 4\n 5\n 6\n+y\n 7\n 8\n"},
        {"1\n2\n3\n4\n5\n6\n7\n8\n",
         {EDIT(0, 0, "x\n"), EDIT(14, 14, "y\n")},
         HEADER "@@ -1,3 +1,4 @@\n+x\n 1\n 2\n 3\n@@ -5,4 +6,5 @@\n 5\n 6\n 7\n+y\n 8\n"},
    };
    for (size_t at = 0; at < COUNT_OF(CASES); at++) {
        Pair pair = pair_of(CASES[at].text, CASES[at].edits);
        Output output = {0};
        report_diff(&output, &pair.before, &pair.after, &pair.edits);
        assert_string_equal(buffer_string(&output.text), CASES[at].patch);
        array_free(&output.text);
        pair_free(&pair);
    }
}

static void copy_lines(Buffer *text, Source *source, uint32_t first, uint32_t end)
{
    for (; first < end; first++) {
        Span line = source_line(source, first);
        buffer_append(text, span_text(line), span_length(line));
    }
}

static void the_changed_lines_turn_the_old_text_into_the_new(void **state)
{
    (void)state;
    static const char *const PIECES[] = {"", "a", "b", "\n", "a\n", "\nb", "a\nb\n"};
    uint64_t seed = 1;
    for (unsigned round = 0; round < 20000; round++) {
        Buffer text = {0};
        for (uint32_t count = random_below(&seed, 10); count > 0; count--) {
            buffer_add(&text, PIECES[random_below(&seed, COUNT_OF(PIECES))]);
        }
        Edit list[5] = {0};
        for (uint32_t at = 0, done = 0; at + 1 < COUNT_OF(list); done = list[at++].end) {
            list[at].start = done + random_below(&seed, text.count - done + 1) / 2;
            list[at].end = list[at].start + random_below(&seed, text.count - list[at].start + 1);
            list[at].text = PIECES[random_below(&seed, COUNT_OF(PIECES))];
            list[at].length = (uint32_t)strlen(list[at].text);
        }
        Pair pair = pair_of(buffer_string(&text), list);
        LineChanges changes = lines_changed(&pair.before, &pair.after, &pair.edits);
        uint32_t line = 1;
        text.count = 0;
        array_each (at, &changes) {
            LineChange change = changes.items[at];
            assert_true(at == 0 || change.before.first > line);
            copy_lines(&text, &pair.before, line, change.before.first);
            copy_lines(&text, &pair.after, change.after.first, change.after.end);
            line = change.before.end;
        }
        copy_lines(&text, &pair.before, line, source_line_count(&pair.before) + 1);
        assert_string_equal(buffer_string(&text), pair.after.text);
        array_free(&changes);
        array_free(&text);
        pair_free(&pair);
    }
}

static void a_copy_has_the_fix_if_it_has_every_new_line(void **state)
{
    (void)state;
    static const struct {
        const char *copy;
        bool has_fix;
    } CASES[] = {
        {"x\na\nb\nC\n", true},
        {"x\r\nother\r\nC\r\n", true},
        {"a\nb\nC\n", false},
        {"x\na\nb\nc\n", false},
    };
    Pair pair = pair_of("a\nb\nc\n", (Edit[]){EDIT(0, 0, "x\n"), EDIT(4, 5, "C"), {0}});
    for (size_t at = 0; at < COUNT_OF(CASES); at++) {
        Source copy = source_of(CASES[at].copy);
        assert_int_equal(lines_have_fix(&copy, &pair.before, &pair.after, &pair.edits),
                         CASES[at].has_fix);
        source_free(&copy);
    }
    pair_free(&pair);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(patches_are_as_git_writes_them),
        cmocka_unit_test(the_changed_lines_turn_the_old_text_into_the_new),
        cmocka_unit_test(a_copy_has_the_fix_if_it_has_every_new_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
