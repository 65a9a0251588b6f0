/* The three releases of FreeST 3, oldest first. */
#ifndef FREEST3_SYNTAX_DIALECT_H
#define FREEST3_SYNTAX_DIALECT_H

typedef enum {
    DIALECT_3_0,
    DIALECT_3_1,
    DIALECT_3_2,
    DIALECT_COUNT,
    DIALECT_AUTO = DIALECT_COUNT, /* only as a setting */
} Dialect;

/* Sets of dialects. */
enum {
    IN_3_0 = 1 << DIALECT_3_0,
    IN_3_1 = 1 << DIALECT_3_1,
    IN_3_2 = 1 << DIALECT_3_2,
    FROM_3_1 = IN_3_1 | IN_3_2,
    IN_ALL = IN_3_0 | FROM_3_1,
};

/* Indexed by Dialect, "auto" included, and ended by NULL. */
extern const char *const DIALECT_NAMES[];

#endif
