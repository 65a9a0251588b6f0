#include "git/hook.h"

#include "git/sharing.h"
#include "project/path.h"
#include "project/read.h"
#include "project/write.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

/* A hook is these two pieces, each followed by quoted words. Hooks that users have installed are
 * known by them, so a later format must be added beside this one, and not replace it. */
static const char OPENING[] =
    "#!/bin/sh\n"
    "# Written by freest-annotate --install-hook (format 1). Run that again to change it.\n"
    "set --";
static const char MIDDLE[] = "\ncommand -v \"$1\" >/dev/null || set -- freest-annotate\n"
                             "exec \"$1\" --staged";

static void add_word(Buffer *script, const char *word)
{
    buffer_add(script, " '");
    for (; *word != '\0'; word++) {
        if (*word == '\'') {
            buffer_add(script, "'\\''");
        } else {
            array_push(script, *word);
        }
    }
    array_push(script, '\'');
}

/* Both return NULL if the text is not as add_word and hook_install would have written it. */
static const char *skip_words(const char *text)
{
    while (text != NULL && (strncmp(text, " '", 2) == 0 || strncmp(text, "\\''", 3) == 0)) {
        text = strchr(text + (*text == ' ' ? 2 : 3), '\'');
        text = text != NULL ? text + 1 : NULL;
    }
    return text;
}

static const char *skip_piece(const char *text, const char *piece)
{
    return text != NULL && strncmp(text, piece, strlen(piece)) == 0
               ? skip_words(text + strlen(piece))
               : NULL;
}

static bool is_ours(const Source *hook)
{
    const char *rest = skip_piece(skip_piece(hook->text, OPENING), MIDDLE);
    return rest != NULL && *rest == '\n' && rest + 1 == hook->text + hook->length;
}

/* A failure shows when the hook is written. */
static void make_folders(Arena *arena, const Repository *repository, const char *folder)
{
    struct stat status;
    if (stat(folder, &status) != 0 && errno == ENOENT) {
        make_folders(arena, repository, path_folder(arena, folder));
        if (mkdir(folder, 0777) == 0) {
            git_share(repository, folder);
        }
    }
}

static bool may_replace(const char *path)
{
    struct stat status;
    if (lstat(path, &status) != 0) {
        return true;
    }
    Buffer bytes = {0};
    Source present = {0};
    bool readable = S_ISREG(status.st_mode) && read_file(path, &bytes) == 0;
    source_take(&present, &bytes);
    bool ours = readable && is_ours(&present);
    source_free(&present);
    return ours;
}

static bool write_hook(Git *git, const Repository *repository, const char *path, const Source *hook,
                       Diagnostics *errors)
{
    make_folders(&git->arena, repository, path_folder(&git->arena, path));
    if (replace_files(&(Replacement){path, NULL, hook}, 1, errors) != WRITE_DONE) {
        return false;
    }
    if (access(path, X_OK) != 0) {
        diagnose_path(errors, SEVERITY_ERROR, hook->path,
                      "the hook is written, but git will not run it, because this file system "
                      "does not let it be executed");
        return false;
    }
    return true;
}

const char *hook_install(Git *git, const Repository *repository, const char *tool,
                         const Strings *arguments, Diagnostics *errors)
{
    const char *path = hook_place(git, errors);
    if (path == NULL || !hook_check_place(git, repository, path, errors)) {
        return NULL;
    }
    Source hook = {.path = path_relative(&git->arena, git->working_folder, path)};
    Buffer command = {0};
    array_each (at, arguments) {
        add_word(&command, arguments->items[at]);
    }
    bool installed = may_replace(path);
    if (installed) {
        Buffer script = {0};
        buffer_add(&script, OPENING);
        add_word(&script, tool);
        buffer_format(&script, "%s%s\n", MIDDLE, buffer_string(&command));
        source_take(&hook, &script);
        installed = write_hook(git, repository, path, &hook, errors);
    } else {
        diagnose_path(errors, SEVERITY_ERROR, hook.path,
                      "there is a hook here already, which is left alone; %sadd this line to it, "
                      "before its other commands: freest-annotate --staged%s || exit",
                      access(path, X_OK) != 0 ? "make it executable, and " : "",
                      buffer_string(&command));
    }
    array_free(&command);
    source_free(&hook);
    return installed ? hook.path : NULL;
}

const char *hook_uninstall(Git *git, const Repository *repository, bool *removed,
                           Diagnostics *errors)
{
    const char *path = hook_place(git, errors);
    if (path == NULL) {
        return NULL;
    }
    const char *shown = path_relative(&git->arena, git->working_folder, path);
    struct stat status;
    if (lstat(path, &status) != 0 && (errno == ENOENT || errno == ENOTDIR)) {
        return shown;
    }
    const char *obstacle =
        !may_replace(path) ? "--install-hook did not write it, or it has been edited since; if it "
                             "runs freest-annotate, take that line out by hand"
        : hook_place_is_shared(repository, path) ? "other repositories use it too"
        : unlink(path) != 0                      ? strerror(errno)
                                                 : NULL;
    *removed = obstacle == NULL;
    if (!*removed) {
        diagnose_path(errors, SEVERITY_ERROR, shown, "this hook is not removed: %s", obstacle);
    }
    return *removed ? shown : NULL;
}
