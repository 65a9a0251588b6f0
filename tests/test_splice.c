/* Splicing, and the check of its result, which must catch whatever a wrong edit could do. */
#include "support.h"

#include <setjmp.h>

#include <cmocka.h>

static Source source_of(const char *text)
{
    Buffer bytes = {0};
    Source source = {.path = "test"};
    buffer_add(&bytes, text);
    source_take(&source, &bytes);
    return source;
}

static void edits_insert_and_replace(void **state)
{
    (void)state;
    Source source = source_of("abcdef");
    Edit list[] = {EDIT(0, 0, "<"), EDIT(1, 3, "BC"), EDIT(3, 3, "|"), EDIT(6, 6, ">")};
    Buffer result = {0};
    splice(&result, &source, &(Edits){list, COUNT_OF(list), COUNT_OF(list)});
    assert_string_equal(buffer_string(&result), "<aBC|def>");
    array_free(&result);
    source_free(&source);
}

typedef struct {
    const char *before, *after;
    bool same;
} Case;

static void the_check_tells_annotations_from_all_else(void **state)
{
    (void)state;
    static const Case CASES[] = {
        {"f : b -> a", "f : forall a:1T b:*T . b -> a", true},
        {"f : b -> a", "f : ∀a : 1T b . b -> a", true},
        {"f : forall b . a", "f : forall a:1T . forall b:1T . a", true},
        {"type T = rec x:1S . !Int;x", "type T : 1A = rec x:1A . !Int;x", true},
        {"f : a -- note", "f : a -- note", true},
        {"f : a -- note", "f : forall a:1T . a -- Note", false},
        {"f : a\n", "f : forall a:1T . a", false},
        {"f : a", "f : forall a:1T . a\n", false},
        {"f : b -> a", "f : forall b:1T a:1T . b -> a", false},
        {"f : b -> a", "f : forall b:1T . b -> a", false},
        {"f : a", "f :  forall a:1T . a", false},
        {"type T : 1S = Skip", "type T = Skip", false},
        {"type T = Skip", "type T {- -} : *S = Skip", false},
        {"f : Int", "f : forall a:1T . Int", false},
        {"f : a -> a", "f : forall a:1T . a -> b", false},
        {"f : a -> a", "f : (forall a:1T . a) -> a", false},
        {"f = x y", "f = x (y)", false},
        {"f = x y", "f = x", false},
        {"f = x", "f = x\ng = y", false},
        {"f = x\ng = y", "f = x", false},
    };
    Reader reader = {0};
    for (size_t at = 0; at < COUNT_OF(CASES); at++) {
        Source texts[] = {source_of(CASES[at].before), source_of(CASES[at].after)};
        Module *before = reader_parse(&reader, &texts[0], DIALECT_3_2);
        Module *after = reader_parse(&reader, &texts[1], DIALECT_3_2);
        assert_int_equal(before->errors.errors + after->errors.errors, 0);
        if (language_of(DIALECT_3_2)->same_but_for_annotations(before, after, true) !=
            CASES[at].same) {
            fail_msg("misjudged: '%s' to '%s'", CASES[at].before, CASES[at].after);
        }
        module_free(before);
        module_free(after);
        source_free(&texts[0]);
        source_free(&texts[1]);
    }
    reader_free(&reader);
}

/* Wants the first declaration on the first run, and all of them on the second. */
static bool wants_more_later(void *context, Source *source, const Declaration *declaration)
{
    (void)source;
    unsigned *runs = context;
    *runs += declaration->start == 0;
    return declaration->start == 0 || *runs > 1;
}

static void a_text_that_fails_its_check_is_withheld(void **state)
{
    (void)state;
    static const char TEXT[] = "type A = Int\ntype B = Int\n";
    unsigned runs = 0;
    Sample sample;
    sample_open(&sample, TEXT, strlen(TEXT), dialects_named("3.2"), DECLARATIONS_KEEP);
    Request request = {
        .goal = GOAL_REWRITES, .finds = FIND_MISSING, .wants = wants_more_later, .context = &runs};
    analyse(&sample.project, &request, &sample.outcome);
    assert_int_equal(sample.outcome.rewrites.count, 0);
    assert_int_equal(sample.outcome.diagnostics.errors, 1);
    assert_non_null(rewrite_fault(&sample));
    sample_close(&sample);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(edits_insert_and_replace),
        cmocka_unit_test(a_text_that_fails_its_check_is_withheld),
        cmocka_unit_test(the_check_tells_annotations_from_all_else),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
