/* What names mean. A binding hides the one before it, until the environment is unwound. */
#ifndef FREEST5_TYPES_ENVIRONMENT_H
#define FREEST5_TYPES_ENVIRONMENT_H

#include "language/module.h"

/* A name has a meaning of its own in each of these. */
typedef enum {
    SPACE_VALUE,     /* a variable or a constructor */
    SPACE_SIGNATURE, /* one that awaits its definition */
    SPACE_TYPE,      /* a declared name or a type variable */
    SPACE_MULTIPLICITY,
    SPACE_KIND_SIGNATURE,
    SPACE_COUNT
} Space;

typedef struct {
    Name name;
    uint32_t in[SPACE_COUNT]; /* 0 for none */
} Meanings;

typedef struct {
    uint32_t entry, hidden;
    Space space;
} Hiding;

typedef struct {
    Lexicon *lexicon; /* its notes, which must reach every name, index `entries` */
    Array(Meanings) entries;
    Array(Hiding) trail;
} Bindings;

void bindings_free(Bindings *bindings);

static inline uint32_t look_up(const Bindings *bindings, Space space, Name name)
{
    uint32_t note = bindings->lexicon->notes.items[name];
    return note != 0 ? bindings->entries.items[note - 1].in[space] : 0;
}

void bind_name(Bindings *bindings, Space space, Name name, uint32_t meaning);

/* Undoes the bindings since `trail` had that length. */
void bindings_unwind(Bindings *bindings, uint32_t length);

#endif
