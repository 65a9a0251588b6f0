/* Types as source text, for messages. A front end says what form each has. */
#ifndef FRONTEND_WRITING_H
#define FRONTEND_WRITING_H

#include "base/buffer.h"

enum {
    TYPE_TEXT_LIMIT = 60 /* what follows so many bytes is left out */
};

/* A type, or some piece of one, by the front end's own numbers. */
typedef struct {
    uint32_t type, position;
} Piece;

/* The first letter of the text says how tightly the form holds together: 'f' as a function type
 * does, 's' as a sequence, 'p' as a prefix or an application, and 'a' as an atom. In the rest, '%'
 * is the name, and 0 and 1 are the parts, each after the letter of the loosest form that needs no
 * parentheses there. That is a capital if a dual does not reach the part. */
typedef struct {
    const char *text;
    Piece parts[2];
    const char *name;
    bool dual;
} TypeForm;

typedef struct {
    TypeForm (*form_of)(void *context, Piece piece, bool dual);
    void *context;
} Writer;

void write_type(Buffer *text, Writer writer, uint32_t type);

#endif
