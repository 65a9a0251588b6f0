#include "support.h"
#include "project/imports.h"

#include <ctype.h>
#include <errno.h>
#include <regex.h>

#define SAMPLE_PATH "/Sample.fst"

static int read_sample(void *reader, const char *path, Buffer *bytes)
{
    Sample *sample = reader;
    Buffer *text = strcmp(path, SAMPLE_PATH) == 0 ? &sample->text : &sample->prelude;
    if (text == &sample->prelude && (text->count == 0 || strcmp(path, "/Prelude.fst") != 0)) {
        return ENOENT;
    }
    buffer_append(bytes, text->items, text->count);
    return 0;
}

static const Settings *same_settings(void *settings, const char *folder)
{
    (void)folder;
    return settings;
}

void sample_open_with(Sample *sample, const char *text, size_t length, Settings settings,
                      Buffer prelude)
{
    *sample = (Sample){.settings = settings, .prelude = prelude};
    buffer_append(&sample->text, text, length);
    if (prelude.count > 0) {
        array_push(&sample->settings.libraries, "/");
    }
    project_init(&sample->project, (Environment){.working_folder = "/",
                                                 .read = read_sample,
                                                 .reader = sample,
                                                 .settings = same_settings,
                                                 .configuration = &sample->settings});
    sample->file = project_file(&sample->project, SAMPLE_PATH, NULL);
    sample->file->asked = true;
    if (prelude.count > 0) {
        project_file(&sample->project, "/Prelude.fst", NULL);
    }
    project_resolve_imports(&sample->project);
}

void sample_open(Sample *sample, const char *text, size_t length, Dialects dialects, Policy policy)
{
    sample_open_with(sample, text, length, (Settings){.dialects = dialects, .policy = policy},
                     (Buffer){0});
}

void sample_analyse(Sample *sample, Goal goal, bool add, bool generalize)
{
    analyse(&sample->project,
            &(Request){.goal = goal,
                       .finds = (add ? FIND_MISSING : 0U) | (generalize ? FIND_NARROW : 0U)},
            &sample->outcome);
}

void sample_close(Sample *sample)
{
    outcome_free(&sample->outcome);
    project_free(&sample->project);
    array_free(&sample->settings.libraries);
    array_free(&sample->text);
    array_free(&sample->prelude);
}

/* From "{-" to just after the comment, or to beyond the end. */
static const char *after_comment(const char *at, const char *end, bool nests)
{
    unsigned depth = 1;
    for (at += 2; depth > 0 && at < end;) {
        bool opens = nests && at[0] == '{' && at[1] == '-';
        bool closes = at[0] == '-' && at[1] == '}';
        depth += (unsigned)opens - closes;
        at += opens || closes || (!nests && at[0] == '-') ? 2 : 1;
    }
    return depth == 0 ? at : end + 1;
}

static bool is_gap_if(const char *at, const char *end, bool nests)
{
    while (at < end) {
        if (at[0] == '-' && at[1] == '-') {
            const char *line_end = memchr(at, '\n', (size_t)(end - at));
            at = line_end != NULL ? line_end : end;
        } else if (at[0] == '{' && at[1] == '-') {
            at = after_comment(at, end, nests);
        } else if (!isspace((unsigned char)*at++)) {
            return false;
        }
    }
    return at == end;
}

static bool is_gap(const Tree *tree, const char *at, const char *end)
{
    return is_gap_if(at, end, strcmp(RELEASES[tree->dialect].name, "5-dev") == 0);
}

const char *tree_fault(const Tree *tree)
{
    const Source *source = tree->source;
    uint32_t done = source_start(source);
    array_each (token, &tree->tokens) {
        Span span = token_span(tree, token);
        if (span.start < done || !is_gap(tree, source->text + done, span_text(span))) {
            return "there is more than blanks and comments between two tokens";
        }
        done = span.end;
    }
    if (!is_gap(tree, source->text + done, source->text + source->length)) {
        return "there is more than blanks and comments after the last token";
    }
    array_each (node, &tree->nodes) {
        TokenId next = node_first_token(tree, node);
        tree_each_child (child, tree, node) {
            if (node_first_token(tree, child) < next ||
                node_last_token(tree, child) > node_last_token(tree, node)) {
                return "a node is outside its parent, or overlaps its sibling";
            }
            next = node_last_token(tree, child) + 1;
        }
    }
    return NULL;
}

#define KIND "[1*][ACST]"
#define COLON " ?: ?"
#define NAME "[^ ():]+"
#define PART "\\(*(" KIND "|" NAME " [CST])\\)*"
#define ANY_KIND PART "( -> " PART ")*"

/* What an edit may replace, and by what, as extended regular expressions. */
static const char *const ANNOTATIONS[][2] = {
    {"[1*( ].*[ACST )]", "[1*( a-z].*[ACST )]"},
    {"", COLON KIND},
    {"", "(forall |∀ ?)(" NAME "(" COLON KIND ")? )+\\. "},
    {NAME, "\\(" NAME COLON ANY_KIND "\\)"},
    {"", "forall (#" NAME " )*(\\(" NAME COLON ANY_KIND "\\) )+-> "},
    {"", "type " NAME COLON "((" KIND "|\\(.*\\)) -> )*" KIND "\r?\n[ \t]*"},
};

/* Each is compiled once, and kept. */
static bool matches(size_t form, size_t side, const char *text, size_t length)
{
    static regex_t compiled[COUNT_OF(ANNOTATIONS)][2];
    static bool known[COUNT_OF(ANNOTATIONS)][2];
    Arena arena = {0};
    known[form][side] =
        known[form][side] ||
        regcomp(&compiled[form][side], arena_format(&arena, "^%s$", ANNOTATIONS[form][side]),
                REG_EXTENDED | REG_NOSUB) == 0;
    char *string = arena_copy(&arena, text, length);
    for (char *nul = NULL; (nul = memchr(string, '\0', length)) != NULL;) {
        *nul = '?';
    }
    bool found = known[form][side] && regexec(&compiled[form][side], string, 0, NULL, 0) == 0;
    arena_free(&arena);
    return found;
}

static bool is_annotation(const Source *source, const Edit *edit)
{
    for (size_t form = 0; form < COUNT_OF(ANNOTATIONS); form++) {
        if (matches(form, 1, edit->text, edit->length) &&
            matches(form, 0, source->text + edit->start, edit->end - edit->start)) {
            return true;
        }
    }
    return false;
}

const char *rewrite_fault(const Sample *sample)
{
    const Outcome *outcome = &sample->outcome;
    array_each (at, &outcome->diagnostics.list) {
        const Diagnostic *diagnostic = &outcome->diagnostics.list.items[at];
        if (diagnostic->span.source == NULL &&
            strstr(diagnostic->message, "did not pass its check") != NULL) {
            return "the new text did not pass its check";
        }
    }
    if (outcome->diagnostics.errors > 0 && outcome->rewrites.count > 0) {
        return "a file with an error was rewritten";
    }
    array_each (at, &outcome->rewrites) {
        const Rewrite *rewrite = &outcome->rewrites.items[at];
        array_each (edit, &rewrite->edits) {
            if (!is_annotation(sample->file->source, &rewrite->edits.items[edit])) {
                return "an edit is not an annotation";
            }
        }
    }
    return NULL;
}

uint32_t random_below(uint64_t *state, uint32_t limit)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*state >> 33) % limit;
}
