#include "base/choice.h"

#include "base/nearest.h"

int find_name(const char *const *names, const char *value)
{
    for (int at = 0; names[at] != NULL; at++) {
        if (strcmp(names[at], value) == 0) {
            return at;
        }
    }
    return -1;
}

int choose_name(const char *const *names, const char *value, Span place, const char *subject,
                Diagnostics *errors)
{
    int position = find_name(names, value);
    if (position < 0) {
        Buffer message = {0};
        buffer_format(&message, "%s ", subject);
        add_choices(&message, names, value, strlen(value));
        diagnose_buffer(errors, SEVERITY_ERROR, place, &message);
    }
    return position;
}

void add_alternatives(Buffer *out, const char *prefix, const char *const *names)
{
    for (int at = 0; names[at] != NULL; at++) {
        const char *separator = names[at + 1] != NULL ? ", " : " or ";
        buffer_format(out, "%s%s%s", at > 0 ? separator : "", prefix, names[at]);
    }
}

/* A number that is one digit off is no slip: whoever says 5.0 does not mean 3.0. */
const char *nearest_name(const char *const *names, const char *word, size_t length)
{
    Nearest nearest = nearest_to(word, length);
    bool is_number = strspn(word, "0123456789.") >= length;
    for (int at = 0; !is_number && names[at] != NULL; at++) {
        nearest_consider(&nearest, names[at]);
    }
    return nearest.best;
}

const char *add_choices(Buffer *out, const char *const *names, const char *word, size_t length)
{
    const char *nearest = nearest_name(names, word, length);
    buffer_add(out, "takes ");
    add_alternatives(out, "", names);
    buffer_format(out, ", not '%.*s'", (int)length, word);
    if (nearest != NULL) {
        buffer_format(out, "; did you mean '%s'?", nearest);
    }
    return nearest;
}
