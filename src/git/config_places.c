#include "git/config_places.h"

#include <stdlib.h>

/* As far as one of `stops` that is outside quotes, or else the end of the line. */
static uint32_t scan(Source *source, uint32_t at, const char *stops, ConfigPlace *place)
{
    const char *text = source->text;
    bool is_quoted = false;
    for (; at < source->length && text[at] != '\n'; at++) {
        if (!is_quoted && strchr(stops, text[at]) != NULL) {
            break;
        }
        is_quoted ^= text[at] == '"';
        if (text[at] == '\\' && at + 1 < source->length) {
            Span *escape = strchr("bnt", text[at + 1]) != NULL        ? &place->control
                           : strchr("\\\"\r\n", text[at + 1]) == NULL ? &place->refused
                                                                      : NULL;
            if (escape != NULL && escape->source == NULL) {
                *escape = (Span){source, at, at + 1};
            }
            at += has_prefix(text + at + 1, "\r\n") ? 2 : 1;
        }
    }
    return at;
}

ConfigPlace config_next_place(Source *source, uint32_t *offset)
{
    ConfigPlace place = {0};
    uint32_t at = *offset > 0 ? *offset : source_start(source);
    while (at < source->length && place.entry.source == NULL) {
        char first = source->text[at];
        if ((unsigned char)first <= ' ' || first == ']') {
            at++;
        } else if (first == '#' || first == ';') {
            at += (uint32_t)strcspn(source->text + at, "\n");
        } else if (first == '[') {
            at = scan(source, at, "]", &(ConfigPlace){0});
        } else {
            uint32_t start = at;
            at = scan(source, at, "#;", &place);
            place.entry = span_trimmed((Span){source, start, at});
        }
    }
    *offset = at;
    return place;
}

/* libgit2 says "failed to parse config file: REASON (in PATH:LINE)", perhaps with a column. */
Span config_failure_place(Source *source, Arena *arena, const char **reason)
{
    const char *start = strstr(*reason, ": ");
    const char *end = start != NULL ? strstr(start, " (in ") : NULL;
    const char *colon = end != NULL ? strrchr(end, ':') : NULL;
    unsigned long line = colon != NULL ? strtoul(colon + 1, NULL, 10) : 0;
    if (line == 0 || line > source_line_count(source)) {
        return (Span){0};
    }
    *reason = arena_format(arena, "%.*s", (int)(end - start - 2), start + 2);
    return span_trimmed(source_line(source, (uint32_t)line));
}
