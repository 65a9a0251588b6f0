#include "frontend/keep.h"

static bool is_comment_line(Source *source, uint32_t line)
{
    const char *text = span_text(source_line(source, line));
    return strncmp(text + strspn(text, " \t"), "--", 2) == 0;
}

void mark_kept(Outline *outline, const Indices *comments)
{
    Source *source = outline->source;
    uint32_t index = 0;
    uint32_t reach = 0; /* the first line after the comment that is not a comment line */
    array_each (at, comments) {
        uint32_t line = source_position(source, comments->items[at]).line;
        uint32_t line_start = source_line(source, line).start;
        while (index < outline->declarations.count &&
               outline->declarations.items[index].end <= line_start) {
            index++;
        }
        if (index == outline->declarations.count) {
            return;
        }
        if (reach <= line) {
            reach = line + 1;
            while (reach <= source_line_count(source) && is_comment_line(source, reach)) {
                reach++;
            }
        }
        Declaration *declaration = &outline->declarations.items[index];
        declaration->kept |= source_position(source, declaration->start).line <= reach;
    }
}
