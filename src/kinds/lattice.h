/* Kinds. A kind is a multiplicity and a prekind, and the two are ordered independently:
 *
 *     multiplicity   * <: 1          unrestricted, linear
 *     prekind        A <: S <: T     a session that closes or never ends, a session, any type
 *
 * FreeST 5 writes C for A.
 */
#ifndef KINDS_LATTICE_H
#define KINDS_LATTICE_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    MULTIPLICITY,
    PREKIND,
    DIMENSION_COUNT
} Dimension;

/* A height in either order. */
typedef uint8_t Level;
enum {
    UNRESTRICTED,
    LINEAR
};
enum {
    ABSORBING,
    SESSION,
    TOP
};

typedef struct {
    Level in[DIMENSION_COUNT];
} Kind;

#define KIND_LEAST ((Kind){{UNRESTRICTED, ABSORBING}})
#define KIND_GREATEST ((Kind){{LINEAR, TOP}})
#define KIND_PLAIN ((Kind){{UNRESTRICTED, TOP}})      /* the kind of Int */
#define KIND_SHARED ((Kind){{UNRESTRICTED, SESSION}}) /* what marks a shared channel */

bool kind_equals(Kind left, Kind right);
bool kind_is_subkind(Kind lower, Kind upper);

/* The two characters that spell a kind, such as "1S", and back. `closing` is 'A' or 'C'. */
const char *kind_spelling(Kind kind, char closing);
Kind kind_from_spelling(const char *spelling);

static inline Level level_min(Level left, Level right)
{
    return left < right ? left : right;
}

static inline Level level_max(Level left, Level right)
{
    return left > right ? left : right;
}

static inline Kind kind_join(Kind left, Kind right)
{
    return (Kind){{level_max(left.in[MULTIPLICITY], right.in[MULTIPLICITY]),
                   level_max(left.in[PREKIND], right.in[PREKIND])}};
}

#endif
