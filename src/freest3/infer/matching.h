/* What the rows of a function or a `case` come to once they are nested `case`s, which is what the
 * compilers check.
 *
 * Columns are taken from the left. Where any row has a constructor, the value is taken apart, and
 * a variable in that column stands for each constructor with its fields dropped. At the end, the
 * first row that is left wins. A row that never wins is not checked at all. */
#ifndef FREEST3_INFER_MATCHING_H
#define FREEST3_INFER_MATCHING_H

#include "freest3/infer/state.h"

#define NO_ROW UINT32_MAX

typedef struct {
    uint32_t leading_row; /* that of the first branch, whose type the whole has */
    bool gave_up;
} Matching;

/* Marks the rows from `first_row` on that are reached, and what their variables stand for. Fields
 * that a variable hides are required to be unrestricted. */
Matching match_rows(Inference *in, uint32_t first_row);

#endif
