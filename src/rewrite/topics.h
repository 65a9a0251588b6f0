/* --explain, of what is in no program: a rule, a kind, or a signature of a library. */
#ifndef REWRITE_TOPICS_H
#define REWRITE_TOPICS_H

#include "base/diagnostics.h"
#include "base/nearest.h"
#include "kinds/outline.h"

/* Adds an answer if the word is a rule of the reports or of inference, or a kind, and returns
 * whether it is. `nearest` is shown each name that it might have been. */
bool explain_topic(Diagnostics *out, const char *word, Nearest *nearest);

/* Adds a declaration's text as an answer, with the meaning of each kind that is written in it. */
void explain_signature(Diagnostics *out, const Outline *outline, uint32_t declaration);

/* What a proper kind says of a binder, or else of a declared type. */
const char *kind_in_words(Kind kind, bool is_declared);

#endif
