/* Nearly every change to a program's bytes leaves one that does not parse, and so never reaches
 * inference. These changes move whole pieces about, and often leave one that does. */
#include "../support.h"
#include "fuzz.h"

#include <ctype.h>

typedef struct {
    const char *text;
    uint32_t length;
    uint64_t state;
} Mutation;

typedef struct {
    uint32_t start, end;
} Piece;

static bool is_in_word(char byte)
{
    return isalnum((unsigned char)byte) || byte == '_';
}

/* A word, or brackets with all that they hold. It is empty if the text ends first. */
static Piece some_atom(Mutation *m)
{
    uint32_t start = random_below(&m->state, m->length);
    while (start > 0 && is_in_word(m->text[start]) && is_in_word(m->text[start - 1])) {
        start--;
    }
    while (start < m->length && !is_in_word(m->text[start]) && m->text[start] != '(') {
        start++;
    }
    uint32_t end = start;
    for (int depth = 0; end < m->length && (end == start || depth > 0 ||
                                            (m->text[start] != '(' && is_in_word(m->text[end])));
         end++) {
        depth += (m->text[end] == '(') - (m->text[end] == ')');
    }
    return (Piece){start, end};
}

static bool begins_declaration(const Mutation *m, uint32_t at)
{
    return at == 0 || at == m->length || (m->text[at - 1] == '\n' && m->text[at] != ' ');
}

static Piece some_declaration(Mutation *m)
{
    Piece piece = {.start = random_below(&m->state, m->length)};
    while (!begins_declaration(m, piece.start)) {
        piece.start--;
    }
    piece.end = piece.start + 1;
    while (!begins_declaration(m, piece.end)) {
        piece.end++;
    }
    return piece;
}

/* A capitalised name is seldom right in place of another sort of atom. */
static Piece atom_like(Mutation *m, Piece model)
{
    Piece atom = some_atom(m);
    for (int tries = 0; tries < 4 && atom.end > atom.start && model.end > model.start &&
                        !isupper((unsigned char)m->text[atom.start]) !=
                            !isupper((unsigned char)m->text[model.start]);
         tries++) {
        atom = some_atom(m);
    }
    return atom;
}

static void splice_in(Buffer *out, const Mutation *m, Piece old, Piece new, const char *gap)
{
    buffer_append(out, m->text, old.start);
    buffer_append(out, m->text + new.start, new.end - new.start);
    buffer_add(out, gap);
    buffer_append(out, m->text + old.end, m->length - old.end);
}

Buffer with_a_piece_moved(const char *text, size_t length, uint64_t seed)
{
    Mutation m = {text, (uint32_t)length, seed};
    Buffer out = {0};
    bool is_large = random_below(&m.state, 3) == 0;
    Piece old = is_large ? some_declaration(&m) : some_atom(&m);
    Piece new = is_large ? some_declaration(&m) : atom_like(&m, old);
    switch (random_below(&m.state, is_large ? 2 : 6)) {
    case 0:
        splice_in(&out, &m, old, (Piece){0}, "");
        break;
    case 1:
        splice_in(&out, &m, (Piece){old.start, old.start}, new, is_large ? "" : " ");
        break;
    default:
        splice_in(&out, &m, old, new, "");
    }
    return out;
}
