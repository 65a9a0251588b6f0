/* How most of a file's annotations are spelt. */
#ifndef FRONTEND_HABITS_H
#define FRONTEND_HABITS_H

#include <stddef.h>
#include <stdint.h>

/* Which sides of a colon have a space. */
typedef enum {
    SPACED_NEITHER,
    SPACED_AFTER,
    SPACED_BEFORE,
    SPACED_BOTH,
    SPACING_COUNT
} Spacing;

/* That of the colon between the end of a name and the start of a kind. */
static inline Spacing spacing_of(const char *text, uint32_t name_end, uint32_t kind_start)
{
    return (Spacing)((text[name_end] != ':') * SPACED_BEFORE + (text[kind_start - 1] != ':'));
}

/* The choice with the most votes. A draw goes to `usual`, and then to the first. */
size_t commonest(const uint32_t *votes, size_t count, size_t usual);

/* The same for the votes for each Spacing, as text. */
const char *commonest_colon(const uint32_t *votes, Spacing usual);

#endif
