/* A word that must be one of a list. */
#ifndef BASE_CHOICE_H
#define BASE_CHOICE_H

#include "base/diagnostics.h"

/* The position of `value` in a list of names that NULL ends. If it is not there, returns -1, and
 * reports that `subject` does not take it. */
int choose_name(const char *const *names, const char *value, const char *path, const char *subject,
                Diagnostics *errors);

#endif
