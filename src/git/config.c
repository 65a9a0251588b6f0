#include "git/repository.h"

#include <git2.h>

typedef struct {
    ConfigVisitor *visit;
    void *context;
} Visit;

static int visit_entry(const git_config_entry *entry, void *payload)
{
    const Visit *visit = payload;
    visit->visit(visit->context, entry->name, entry->value);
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
