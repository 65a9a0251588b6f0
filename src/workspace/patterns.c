#include "workspace/patterns.h"

#include "base/memory.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

/* Ample for a path or a name, and reached in milliseconds by a pattern that runs away. */
enum {
    MATCH_LIMIT = 1000000,
    MESSAGE_SIZE = 256
};

bool patterns_add(Patterns *patterns, const char *text, Span origin, Diagnostics *errors)
{
    int error = 0;
    PCRE2_SIZE offset = 0;
    pcre2_code *code = pcre2_compile((PCRE2_SPTR)text, PCRE2_ZERO_TERMINATED,
                                     PCRE2_UTF | PCRE2_MATCH_INVALID_UTF, &error, &offset, NULL);
    if (code != NULL) {
        array_push(&patterns->list,
                   (Pattern){code, text, origin.source != NULL ? origin.source->path : NULL});
        return true;
    }
    PCRE2_UCHAR message[MESSAGE_SIZE];
    pcre2_get_error_message(error, message, sizeof message);
    diagnose(errors, SEVERITY_ERROR, origin, "the pattern '%s' is wrong at offset %zu: %s", text,
             offset, (char *)message);
    return false;
}

static int match(const Pattern *pattern, const char *subject, size_t length)
{
    pcre2_match_data *data = memory_checked(pcre2_match_data_create(1, NULL));
    pcre2_match_context *context = memory_checked(pcre2_match_context_create(NULL));
    pcre2_set_match_limit(context, MATCH_LIMIT);
    int result = pcre2_match(pattern->code, (PCRE2_SPTR)subject, length, 0, 0, data, context);
    pcre2_match_context_free(context);
    pcre2_match_data_free(data);
    return result;
}

bool patterns_match(Patterns *patterns, const char *subject, size_t length, Diagnostics *errors)
{
    for (uint32_t at = 0; at < patterns->list.count && !patterns->failed; at++) {
        const Pattern *pattern = &patterns->list.items[at];
        int result = match(pattern, subject, length);
        if (result >= 0) {
            return true;
        }
        if (result != PCRE2_ERROR_NOMATCH) {
            PCRE2_UCHAR message[MESSAGE_SIZE];
            pcre2_get_error_message(result, message, sizeof message);
            diagnose_path(errors, SEVERITY_ERROR, pattern->origin,
                          "the pattern '%s' cannot be matched against '%.*s': %s", pattern->text,
                          (int)length, subject, (char *)message);
            patterns->failed = true;
        }
    }
    return false;
}

void patterns_free(Patterns *patterns)
{
    array_each (at, &patterns->list) {
        pcre2_code_free(patterns->list.items[at].code);
    }
    array_free(&patterns->list);
}
