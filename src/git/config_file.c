#include "git/config_file.h"

#include "git/failure.h"
#include "git/locate.h"
#include "project/path.h"

#include <errno.h>
#include <git2.h>
#include <git2/sys/repository.h>
#include <unistd.h>

typedef struct {
    ConfigVisitor *visit;
    void *context;
} Visit;

static int visit_entry(const git_config_entry *entry, void *payload)
{
    const Visit *visit = payload;
    if (entry->include_depth == 0) {
        visit->visit(visit->context, entry->name, entry->value);
    }
    return 0;
}

const char *git_read_config(Git *git, const char *path, ConfigVisitor *visit, void *context)
{
    git_start(git);
    git_config *config = NULL;
    bool read = git_config_open_ondisk(&config, path) == 0 &&
                git_config_foreach(config, visit_entry, &(Visit){visit, context}) == 0;
    const char *failure = read ? NULL : arena_string(&git->arena, git_last_failure());
    git_config_free(config);
    return failure;
}

bool git_read_boolean(const char *value, bool *truth)
{
    int number = 0;
    bool is_boolean = git_config_parse_bool(&number, value) == 0;
    *truth = is_boolean && number != 0;
    return is_boolean;
}

/* Returns why it failed, or NULL. */
static const char *write_scratch(Git *git, const Buffer *text, char **path)
{
    const char *folder = git_environment_path(git, "TMPDIR", git->working_folder);
    folder = folder != NULL ? folder : "/tmp";
    *path = arena_string(&git->arena, path_join(&git->arena, folder, "freest-annotate-XXXXXX"));
    int descriptor = mkstemp(*path);
    if (descriptor < 0) {
        return arena_format(&git->arena, "cannot create a file in %s: %s", folder, strerror(errno));
    }
    bool written =
        text->count == 0 || write(descriptor, text->items, text->count) == (ssize_t)text->count;
    if (close(descriptor) != 0 || !written) {
        unlink(*path);
        return arena_format(&git->arena, "cannot write a file in %s", folder);
    }
    return NULL;
}

const char *git_read_config_text(Git *git, const Buffer *text, ConfigVisitor *visit, void *context)
{
    char *path = NULL;
    const char *failure = write_scratch(git, text, &path);
    if (failure == NULL) {
        failure = git_read_config(git, path, visit, context);
        unlink(path);
    }
    return failure;
}

/* The repository is left with a snapshot, which outlives the file. */
static const char *add_level(Git *git, git_repository *handle, git_config *config, const char *key,
                             const char *value)
{
    char *path = NULL;
    const char *failure = write_scratch(git, &(Buffer){0}, &path);
    if (failure != NULL) {
        return failure;
    }
    git_config *scratch = NULL;
    git_config *snapshot = NULL;
    if (git_config_open_ondisk(&scratch, path) != 0 ||
        git_config_set_string(scratch, key, value) != 0 ||
        git_config_add_file_ondisk(config, path, GIT_CONFIG_LEVEL_APP, NULL, true) != 0 ||
        git_config_snapshot(&snapshot, config) != 0 ||
        git_repository_set_config(handle, snapshot) != 0) {
        failure = arena_string(&git->arena, git_last_failure());
    }
    git_config_free(snapshot);
    git_config_free(scratch);
    unlink(path);
    return failure;
}

const char *git_impose_setting(Git *git, const Repository *repository, const char *key,
                               const char *value)
{
    git_config *config = NULL;
    if (git_repository_config(&config, repository->handle) != 0) {
        return arena_string(&git->arena, git_last_failure());
    }
    git_buf seen = GIT_BUF_INIT;
    bool agrees = git_config_get_path(&seen, config, key) == 0 && strcmp(seen.ptr, value) == 0;
    const char *failure = agrees ? NULL : add_level(git, repository->handle, config, key, value);
    git_buf_dispose(&seen);
    git_config_free(config);
    return failure;
}
