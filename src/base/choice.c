#include "base/choice.h"

int choose_name(const char *const *names, const char *value, const char *path, const char *subject,
                Diagnostics *errors)
{
    Buffer list = {0};
    for (int at = 0; names[at] != NULL; at++) {
        if (strcmp(names[at], value) == 0) {
            array_free(&list);
            return at;
        }
        buffer_format(&list, "%s%s",
                      at == 0                 ? ""
                      : names[at + 1] != NULL ? ", "
                                              : " or ",
                      names[at]);
    }
    diagnose_path(errors, SEVERITY_ERROR, path, "%s takes %s, not '%s'", subject,
                  buffer_string(&list), value);
    array_free(&list);
    return -1;
}
