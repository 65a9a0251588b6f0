#include "lsp/broken.h"

#include "base/memory.h"
#include "base/names.h"

/* Following lines, after Paul Heckel, "A technique for isolating differences between files" (1978).
 * A line that each text has just once is the same line, as a signature always is. So are equal
 * lines next to such a pair. The starts of the texts are a pair too, and so are their ends. */

typedef struct {
    uint32_t counts[2];
    uint32_t last_line; /* in the second text */
} Tally;

typedef struct {
    Indices names[2]; /* by line */
    uint32_t *moved;
    bool *is_reached; /* by line of the second text */
} Following;

static Indices name_lines(Names *names, Source *text)
{
    Indices named = {0};
    array_push(&named, 0);
    for (uint32_t number = 1; number <= source_line_count(text); number++) {
        Span line = span_trimmed(source_line(text, number));
        array_push(&named, names_intern(names, span_text(line), span_length(line)));
    }
    return named;
}

/* Pairs two lines if they are equal and free. */
static bool pair(Following *following, uint32_t old_line, uint32_t new_line)
{
    const Indices *names = following->names;
    if (old_line == 0 || new_line == 0 || old_line >= names[0].count ||
        new_line >= names[1].count || following->moved[old_line] != 0 ||
        following->is_reached[new_line] || names[0].items[old_line] != names[1].items[new_line]) {
        return false;
    }
    following->moved[old_line] = new_line;
    following->is_reached[new_line] = true;
    return true;
}

static void pair_unique_lines(Following *following, uint32_t name_count)
{
    Tally *tallies = memory_zeroed(name_count, sizeof *tallies);
    for (size_t side = 0; side < 2; side++) {
        for (uint32_t line = 1; line < following->names[side].count; line++) {
            Tally *tally = &tallies[following->names[side].items[line]];
            tally->counts[side]++;
            tally->last_line = line;
        }
    }
    for (uint32_t line = 1; line < following->names[0].count; line++) {
        Tally tally = tallies[following->names[0].items[line]];
        if (tally.counts[0] == 1 && tally.counts[1] == 1) {
            pair(following, line, tally.last_line);
        }
    }
    free(tallies);
}

uint32_t *broken_follow_lines(Source *before, Source *after)
{
    Names names = {0};
    Following following = {.names[0] = name_lines(&names, before)};
    following.names[1] = name_lines(&names, after);
    uint32_t end = following.names[0].count;
    uint32_t *moved = following.moved = memory_zeroed(end + 1, sizeof *moved);
    following.is_reached = memory_zeroed(following.names[1].count, sizeof(bool));
    pair_unique_lines(&following, names.spellings.count);
    for (uint32_t line = 0; line < end; line++) {
        if (line == 0 || moved[line] != 0) {
            pair(&following, line + 1, moved[line] + 1);
        }
    }
    moved[end] = following.names[1].count;
    for (uint32_t line = end; line > 1; line--) {
        if (moved[line] != 0) {
            pair(&following, line - 1, moved[line] - 1);
        }
    }
    free(following.is_reached);
    array_free(&following.names[0]);
    array_free(&following.names[1]);
    names_free(&names);
    return moved;
}
