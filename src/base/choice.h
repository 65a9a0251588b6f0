/* A word that must be one of a list, which NULL ends. */
#ifndef BASE_CHOICE_H
#define BASE_CHOICE_H

#include "base/diagnostics.h"

/* The position of `value` in the list, or -1. */
int find_name(const char *const *names, const char *value);

/* The same, and if it is not there, reports that `subject` does not take it. A place without a
 * source stands for the command line. */
int choose_name(const char *const *names, const char *value, Span place, const char *subject,
                Diagnostics *errors);

/* Adds "a, b or c", with `prefix` before each. */
void add_alternatives(Buffer *out, const char *prefix, const char *const *names);

/* The name that a word was most likely meant to be, or NULL. */
const char *nearest_name(const char *const *names, const char *word, size_t length);

/* Adds "takes a, b or c, not 'word'", and suggests and returns the nearest name, if there is one.
 */
const char *add_choices(Buffer *out, const char *const *names, const char *word, size_t length);

#endif
