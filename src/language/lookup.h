/* From a place in a text to the site that is meant there. */
#ifndef LANGUAGE_LOOKUP_H
#define LANGUAGE_LOOKUP_H

#include "language/module.h"

/* The site whose name or written kind is at an offset, or whose variable or type is used there; or
 * NULL. The end of a word counts as part of it. `word` gets what stands there. */
const Site *module_site_at(const Module *module, uint32_t offset, Span *word);

#endif
