#include "git/paths.h"

#include "project/read.h"
#include <pwd.h>

const char *config_expand_path(Arena *arena, const char *value)
{
    if (has_prefix(value, "%(prefix)/")) {
        value += strlen("%(prefix)/");
        return *value == '/' ? value : NULL;
    }
    if (*value != '~') {
        return value;
    }
    size_t length = strcspn(++value, "/");
    const struct passwd *user = length > 0 ? getpwnam(arena_copy(arena, value, length)) : NULL;
    const char *home = length == 0 ? getenv("HOME") : user != NULL ? user->pw_dir : NULL;
    return home != NULL ? arena_format(arena, "%s%s", home, value + length) : NULL;
}

const char *config_xdg_path(Arena *arena, const char *name)
{
    const char *folder = getenv("XDG_CONFIG_HOME");
    folder = folder != NULL && *folder != '\0' ? folder : config_expand_path(arena, "~/.config");
    return folder != NULL ? arena_format(arena, "%s/git/%s", folder, name) : NULL;
}

const char *git_read_line(Arena *arena, const char *path, const char *prefix)
{
    Buffer bytes = {0};
    const char *line = NULL;
    if (read_file(path, &bytes) == 0 && has_prefix(buffer_string(&bytes), prefix)) {
        const char *rest = bytes.items + strlen(prefix);
        line = arena_copy(arena, rest, strcspn(rest, "\r\n"));
    }
    array_free(&bytes);
    return line;
}
