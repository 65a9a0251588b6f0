/* The keep comment. */
#ifndef FRONTEND_KEEP_H
#define FRONTEND_KEEP_H

#include "kinds/outline.h"

/* A keep comment counts for the declaration whose lines it is on, or else for the next one if
 * nothing but comment lines stands between them. `comments` has the offset of each, in order. */
void mark_kept(Outline *outline, const Indices *comments);

#endif
