#include "freest5/syntax/layout.h"

#include "freest5/syntax/features.h"

enum {
    TAB_WIDTH = 8
};

/* Going on from the last place keeps a long line linear. */
uint32_t layout_column(Tree *tree, Column *last, uint32_t offset)
{
    const char *text = tree->source->text;
    uint32_t first = source_start(tree->source);
    uint32_t known = last->column != 0 && last->offset <= offset ? last->offset : UINT32_MAX;
    uint32_t at = offset;
    while (at != known && at > first && text[at - 1] != '\n') {
        at--;
    }
    uint32_t column = at == known ? last->column : 1;
    for (; at < offset; at++) {
        if (text[at] == '\t' && tree_depends_on(tree, FEATURE_TAB_STOPS)) {
            column += TAB_WIDTH - (column - 1) % TAB_WIDTH;
        } else {
            column += ((unsigned char)text[at] & 0xC0) != 0x80;
        }
    }
    *last = (Column){offset, column};
    return column;
}

/* The line of the current token. */
static const Line *current_line(Layout *layout)
{
    const Lines *lines = layout->lines;
    while (layout->line + 1 < lines->count &&
           lines->items[layout->line + 1].token <= layout->parser.at) {
        layout->line++;
    }
    return &lines->items[layout->line];
}

static uint32_t current_column(Layout *layout)
{
    Tree *tree = layout->parser.tree;
    const Line *line = current_line(layout);
    return line->token == layout->parser.at
               ? line->column
               : layout_column(tree, &layout->measured,
                               tree->tokens.items[layout->parser.at].start);
}

/* Parses up to the next line that is not indented beyond the block. Returns whether the item got
 * that far: if not, it met a token that it cannot take, which closes the block. */
static bool parse_item(Layout *layout, void (*item)(Parser *))
{
    Parser *p = &layout->parser;
    TokenId outer_limit = p->limit;
    const Line *last = &array_last(layout->lines);
    for (const Line *line = current_line(layout); line++ < last && line->token < outer_limit;) {
        if (line->column <= layout->column) {
            set_limit(p, line->token);
            break;
        }
    }
    nested(p, item);
    bool complete = p->at == p->limit;
    set_limit(p, outer_limit);
    return complete;
}

static bool is_over(const Parser *p)
{
    return peek(p) == TOKEN_BREAK || peek(p) == TOKEN_END_OF_FILE;
}

/* The line after the block's first is measured against the block if that was still open there. */
static void note_pins(Layout *layout, uint32_t first_line, TokenId first_token)
{
    Line *line = &layout->lines->items[first_line];
    if (first_line + 1 < layout->lines->count && line[1].token <= layout->parser.at &&
        line[1].column >= layout->column && line->pinned_end < first_token) {
        line->pinned_end = first_token;
    }
}

void layout_block(Parser *p, BlockShape shape)
{
    Layout *layout = (Layout *)p;
    if (is_over(p) || current_column(layout) <= layout->column) {
        if (shape.at_item == NULL) {
            parser_fail_expecting(p, "an indented block");
        }
        return;
    }
    uint32_t outer_column = layout->column;
    uint32_t first_line = layout->line;
    TokenId first_token = p->at;
    layout->column = current_column(layout);
    while ((shape.at_item == NULL || shape.at_item(p)) && parse_item(layout, shape.item) &&
           !p->failed && !is_over(p) && current_line(layout)->column == layout->column) {
    }
    note_pins(layout, first_line, first_token);
    layout->column = outer_column;
    if (p->failed) {
        parser_skip_declaration(p);
    }
}

void layout_file(Parser *p, void (*item)(Parser *))
{
    Layout *layout = (Layout *)p;
    if (is_over(p)) {
        return;
    }
    layout->column = current_column(layout);
    while (!is_over(p)) {
        if (current_column(layout) < layout->column) {
            diagnose(p->diagnostics, SEVERITY_ERROR, token_span(p->tree, p->at),
                     "this declaration is indented less than those before it");
            layout->column = current_column(layout);
        }
        parse_item(layout, item);
    }
}

bool layout_pins(const Lines *lines, TokenId token)
{
    uint32_t low = 0;
    for (uint32_t high = lines->count; high - low > 1;) {
        uint32_t middle = low + (high - low) / 2;
        *(lines->items[middle].token <= token ? &low : &high) = middle;
    }
    return token < lines->items[low].pinned_end;
}
