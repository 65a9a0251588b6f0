/* One fix, made and checked as `--write` would. */
#ifndef LSP_FIXING_H
#define LSP_FIXING_H

#include "lsp/scene.h"

/* The rewrites, checked, that make one fix of the request's and as little else as will do. There
 * are none if it cannot be made. */
Outcome rewrites_for_fix(Scene *scene, Request request, const Fix *fix);

#endif
