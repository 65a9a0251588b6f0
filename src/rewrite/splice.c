#include "rewrite/splice.h"

#include <assert.h>

void splice(Buffer *result, const Source *source, const Edits *edits)
{
    uint32_t done = 0;
    array_each (at, edits) {
        const Edit *edit = &edits->items[at];
        assert(done <= edit->start && edit->start <= edit->end && edit->end <= source->length);
        buffer_append(result, source->text + done, edit->start - done);
        buffer_append(result, edit->text, edit->length);
        done = edit->end;
    }
    buffer_append(result, source->text + done, source->length - done);
}

int compare_edits(const void *left, const void *right)
{
    const Edit *first = left;
    const Edit *second = right;
    return first->start != second->start ? compare_numbers(first->start, second->start)
                                         : compare_numbers(first->end, second->end);
}
