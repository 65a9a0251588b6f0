#include "../support.h"
#include "fuzz.h"
#include "project/survey.h"
#include "report/report.h"

static void report_all(const Outcome *outcome, size_t format)
{
    Output output = {.is_terminal = true};
    Report report = {&outcome->findings, &outcome->diagnostics, &outcome->explanations, true};
    if (format < 3) {
        (format == 0 ? report_json : format == 1 ? report_sarif : report_github)(&output, &report);
    } else {
        report_findings(&output, &outcome->findings, true);
        report_diagnostics(&output, &outcome->diagnostics, true, true);
    }
    array_each (at, &outcome->rewrites) {
        const Rewrite *rewrite = &outcome->rewrites.items[at];
        report_diff(&output, rewrite->file->source, rewrite->after, &rewrite->edits);
    }
    insist(output.text.count > 0 && memchr(output.text.items, '\033', output.text.count) != NULL
               ? "an escape reaches the terminal"
               : NULL);
    array_free(&output.text);
}

/* The reader is kept, and with it the language's own names, until it has gathered many others. */
static bool parses(const char *text, size_t size, Dialect dialect)
{
    enum {
        MANY_NAMES = 4000
    };
    static Reader reader;
    if (reader_lexicon(&reader, DIALECT_LANGUAGES[dialect])->names.spellings.count > MANY_NAMES) {
        reader_free(&reader);
    }
    Buffer bytes = {0};
    Source source = {.path = "Sample.fst"};
    buffer_append(&bytes, text, size);
    source_take(&source, &bytes);
    Module *module = reader_parse(&reader, &source, dialect);
    insist(tree_fault(&module->tree));
    bool is_right = module->errors.errors == 0;
    module_free(module);
    source_free(&source);
    return is_right;
}

/* Costly choices do not go by the length, since the fuzzer would learn to keep such a length. */
static uint32_t checksum(const uint8_t *data, size_t size)
{
    uint32_t sum = 0;
    for (size_t at = 0; at < size; at++) {
        sum += data[at];
    }
    return sum;
}

/* A compiler that refuses one try in four, but not the program as it stands. */
static bool approves_most(void *context, Project *project, const Outcome *tried,
                          Diagnostics *refusal)
{
    (void)context;
    (void)project;
    (void)refusal;
    return tried->rewrites.count == 0 || tried->rewrites.items[0].after->length % 4 != 0;
}

/* Nothing that is erased is a comment, or any other part of the program. */
static void remove_kinds(Sample *sample)
{
    Request request = {.goal = GOAL_REWRITES, .finds = FIND_REDUNDANT, .approves = approves_most};
    analyse(&sample->project, &request, &sample->outcome);
    array_each (at, &sample->outcome.rewrites) {
        const Edits *edits = &sample->outcome.rewrites.items[at].edits;
        for (const Edit *edit = edits->items; edit < edits->items + edits->count; edit++) {
            for (uint32_t offset = edit->start; offset < edit->end; offset++) {
                const char *text = sample->file->source->text + offset;
                insist(has_prefix(text, "--") || *text == '{' || *text == '='
                           ? "more than a kind is erased"
                           : NULL);
            }
        }
    }
}

void fuzz_rewrite(const uint8_t *data, size_t size, Dialect dialect)
{
    static const Goal GOALS[] = {GOAL_REWRITES, GOAL_REWRITES,    GOAL_REWRITES,   GOAL_REWRITES,
                                 GOAL_REWRITES, GOAL_EXPLANATION, GOAL_CONSTRAINTS};
    Goal goal = GOALS[size % COUNT_OF(GOALS)];
    size_t mode = goal == GOAL_EXPLANATION ? 0 : size % 3;
    Sample sample;
    const char *text = (const char *)data;
    /* Most inputs do not parse, and to say why in every language costs more than all the rest. */
    if (!parses(text, size, dialect) && checksum(data, size) % 64 != 0) {
        return;
    }
    bool is_whole = checksum(data, size) % 96 == 0;
    Settings settings = {.dialects = is_whole ? ALL_DIALECTS : dialects_only(dialect),
                         .policy = (Policy)(size % 5 % POLICY_COUNT)};
    sample_open_with(&sample, text, size, settings,
                     is_whole ? (Buffer){0} : prelude_for(text, size, dialect));
    if (checksum(data, size) % 11 == 0) {
        remove_kinds(&sample);
    } else {
        sample_analyse(&sample, goal, mode != 1, mode != 0);
        insist(rewrite_fault(&sample));
    }
    report_all(&sample.outcome, size % 31);
    sample_close(&sample);
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t limit, unsigned seed)
{
    if (size == 0 || seed / 16 % 2 == 0) {
        return LLVMFuzzerMutate(data, size, limit);
    }
    Buffer text = with_a_piece_moved((const char *)data, size, seed);
    if (text.count > 0 && text.count <= limit) {
        size = text.count;
        memcpy(data, text.items, size);
    }
    array_free(&text);
    return size;
}
