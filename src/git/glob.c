#include "git/glob.h"

#include "base/buffer.h"

#include <ctype.h>
#include <fnmatch.h>

/* The parts between slashes, each ended by a NUL. */
static Buffer split(const char *text, bool any_case)
{
    Buffer parts = {0};
    buffer_append(&parts, text, strlen(text) + 1);
    array_each (at, &parts) {
        if (parts.items[at] == '/') {
            parts.items[at] = '\0';
        } else if (any_case) {
            parts.items[at] = (char)tolower((unsigned char)parts.items[at]);
        }
    }
    return parts;
}

static uint32_t next_part(const Buffer *parts, uint32_t at)
{
    return at + (uint32_t)strlen(parts->items + at) + 1;
}

static bool spans_folders(const char *part)
{
    size_t stars = strspn(part, "*");
    return stars >= 2 && part[stars] == '\0';
}

/* After a mismatch, only the latest "**" need take one more part. One at the end takes all that is
 * left, but must have something. */
static bool parts_match(const Buffer *pattern, const Buffer *path)
{
    uint32_t wanted = 0;
    uint32_t retry_wanted = 0;
    uint32_t retry_given = 0;
    for (uint32_t given = 0; given < path->count;) {
        bool more = wanted < pattern->count;
        if (more && spans_folders(pattern->items + wanted)) {
            retry_wanted = wanted = next_part(pattern, wanted);
            retry_given = given;
        } else if (more && fnmatch(pattern->items + wanted, path->items + given, 0) == 0) {
            wanted = next_part(pattern, wanted);
            given = next_part(path, given);
        } else if (retry_wanted > 0) {
            wanted = retry_wanted;
            retry_given = given = next_part(path, retry_given);
        } else {
            return false;
        }
    }
    return wanted == pattern->count;
}

bool glob_matches(const char *pattern, const char *path, bool any_case)
{
    Buffer pattern_parts = split(pattern, any_case);
    Buffer path_parts = split(path, any_case);
    bool matches = parts_match(&pattern_parts, &path_parts);
    array_free(&pattern_parts);
    array_free(&path_parts);
    return matches;
}
