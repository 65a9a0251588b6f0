#include "base/nearest.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

enum {
    LENGTH_LIMIT = 64, /* nobody types a longer name by hand */
    SLIP = LENGTH_LIMIT + 1
};

Nearest nearest_to(const char *word, size_t length)
{
    return (Nearest){.word = word, .length = length, .cost = (length / 3 + 1) * SLIP};
}

static size_t least(size_t left, size_t right)
{
    return left < right ? left : right;
}

/* Another letter in another case is two slips, as the case of a name says what sort it is. */
static size_t change(char from, char to)
{
    int first = (unsigned char)from;
    int second = (unsigned char)to;
    bool in_case = (isupper(first) && islower(second)) || (islower(first) && isupper(second));
    return (tolower(first) != tolower(second) ? SLIP : 0) * (size_t)(1 + in_case) + in_case;
}

/* The optimal string alignment distance, by rows: each needs only the two before it. */
static size_t distance(const char *word, size_t length, const char *other, size_t other_length)
{
    size_t rows[3][LENGTH_LIMIT + 1];
    for (size_t i = 0; i <= length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        for (size_t j = 0; j <= other_length; j++) {
            row[j] = i == 0 || j == 0 ? (i + j) * SLIP
                                      : least(least(above[j], row[j - 1]) + SLIP,
                                              above[j - 1] + change(word[i - 1], other[j - 1]));
            if (i > 1 && j > 1 && word[i - 1] == other[j - 2] && word[i - 2] == other[j - 1]) {
                row[j] = least(row[j], rows[(i + 1) % 3][j - 2] + SLIP);
            }
        }
    }
    return rows[length % 3][other_length];
}

void nearest_consider(Nearest *nearest, const char *candidate)
{
    size_t length = strlen(candidate);
    size_t gap = length + nearest->length - 2 * least(length, nearest->length);
    if (length > LENGTH_LIMIT || nearest->length > LENGTH_LIMIT || gap * SLIP >= nearest->cost) {
        return;
    }
    size_t cost = distance(nearest->word, nearest->length, candidate, length);
    if (cost > 0 && cost < nearest->cost) {
        nearest->best = candidate;
        nearest->cost = cost;
    }
}
