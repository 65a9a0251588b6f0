/* The settings that reach git through its environment. */
#include "git/config.h"

#include <ctype.h>

/* The section and the name are of either case, but a subsection between them is exact. */
static bool add_setting(GitConfig *config, Arena *arena, const char *key, const char *value)
{
    char *lowered = arena_string(arena, key);
    const char *first = strchr(lowered, '.');
    const char *last = strrchr(lowered, '.');
    if (first == NULL) {
        return false;
    }
    for (char *at = lowered; *at != '\0'; at++) {
        if (at < first || at > last) {
            *at = (char)tolower((unsigned char)*at);
        }
    }
    array_push(config, (GitSetting){.key = lowered, .value = value, .scope = SCOPE_COMMAND});
    return true;
}

static const char *read_counted(GitConfig *config, Arena *arena, const char *text)
{
    char *end = NULL;
    unsigned long count = strtoul(text, &end, 10);
    if (*end != '\0') {
        return "GIT_CONFIG_COUNT is not a number";
    }
    for (unsigned long at = 0; at < count; at++) {
        const char *key = getenv(arena_format(arena, "GIT_CONFIG_KEY_%lu", at));
        const char *value = getenv(arena_format(arena, "GIT_CONFIG_VALUE_%lu", at));
        if (key == NULL || value == NULL || !add_setting(config, arena, key, value)) {
            return arena_format(arena, "GIT_CONFIG_KEY_%lu or its value is missing or wrong", at);
        }
    }
    return NULL;
}

/* word = "'" text "'" { "\" ( "'" | "!" ) "'" text "'" }; returns NULL if there is none. */
static const char *read_word(Arena *arena, const char **at)
{
    Buffer word = {0};
    for (const char *end = NULL; **at == '\'' && (end = strchr(*at + 1, '\'')) != NULL;) {
        buffer_append(&word, *at + 1, (size_t)(end - *at - 1));
        *at = end + 1;
        if (end[1] != '\\' || (end[2] != '\'' && end[2] != '!')) {
            return buffer_finish(&word, arena);
        }
        array_push(&word, end[2]);
        *at = end + 3;
    }
    array_free(&word);
    return NULL;
}

/* parameter = word "=" [ word ] | word; in the second, older form the word holds any "=". */
static bool read_parameter(GitConfig *config, Arena *arena, const char **at)
{
    const char *key = read_word(arena, at);
    const char *value = NULL;
    if (key == NULL) {
        return false;
    }
    if (**at == '=') {
        if (*++*at == '\'' && (value = read_word(arena, at)) == NULL) {
            return false;
        }
    } else if ((value = strchr(key, '=')) != NULL) {
        key = arena_copy(arena, key, (size_t)(value++ - key));
    }
    return add_setting(config, arena, key, value);
}

const char *config_read_variables(GitConfig *config, Arena *arena)
{
    const char *count = getenv("GIT_CONFIG_COUNT");
    const char *failure = count != NULL ? read_counted(config, arena, count) : NULL;
    const char *at = getenv("GIT_CONFIG_PARAMETERS");
    for (; failure == NULL && at != NULL && *at != '\0'; at += strspn(at, " \t\r\n")) {
        if (!read_parameter(config, arena, &at)) {
            failure = "GIT_CONFIG_PARAMETERS is not as git writes it";
        }
    }
    return failure;
}
