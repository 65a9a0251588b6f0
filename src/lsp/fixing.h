/* One fix, made and checked as `--write` would. */
#ifndef LSP_FIXING_H
#define LSP_FIXING_H

#include "lsp/scene.h"

/* It starts with its scene and its request, and is otherwise zeroed. */
typedef struct {
    Scene *scene;
    Request request;
    Outcome part, whole; /* the latest fix alone, and all of the request's */
    bool has_whole;
} Fixing;

/* The rewrites, checked, that make one fix of the request's and as little else as will do; or NULL
 * if it cannot be made. They are good until the next call. */
const Outcome *fixing_make(Fixing *fixing, const Fix *fix);

void fixing_free(Fixing *fixing);

#endif
