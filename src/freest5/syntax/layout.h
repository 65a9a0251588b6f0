/* The layout algorithm. It inserts no tokens: the parser is given a limit, at the first line that
 * is not indented enough to continue the current item. */
#ifndef FREEST5_SYNTAX_LAYOUT_H
#define FREEST5_SYNTAX_LAYOUT_H

#include "frontend/parser.h"

/* A line that a token begins. */
typedef struct {
    TokenId token;
    uint32_t column;
    TokenId pinned_end; /* new text before this token would shift a block that goes on below */
} Line;

typedef Array(Line) Lines;

/* The last place whose column was measured. Zeroed, it is none. */
typedef struct {
    uint32_t offset, column;
} Column;

/* The column of an offset, counted in characters from 1, and with tabs as the release has them. */
uint32_t layout_column(Tree *tree, Column *last, uint32_t offset);

typedef struct {
    Parser parser; /* first, so that the layout can be found from the parser */
    Lines *lines;
    uint32_t line;   /* one that is not after the current token's */
    uint32_t column; /* of the innermost block; 0 outside all */
    Column measured;
} Layout;

typedef struct {
    void (*item)(Parser *);

    /* If not NULL, the block may be empty or end in an empty item, and this tells where. */
    bool (*at_item)(const Parser *);
} BlockShape;

/* Parses a block that opens at the current token. */
void layout_block(Parser *p, BlockShape shape);

/* Parses the file's own block, in which `item` must recover from its errors. */
void layout_file(Parser *p, void (*item)(Parser *));

/* After parsing: whether a change of length at this token would shift a block. */
bool layout_pins(const Lines *lines, TokenId token);

#endif
