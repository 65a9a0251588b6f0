/* Tracked files come from the index, because an ignore rule does not apply to them. */
#include "git/work_tree.h"

#include "git/ignore.h"
#include "project/path.h"
#include "project/walk.h"

#include <git2.h>
#include <sys/stat.h>

typedef struct {
    const Repository *repository;
    Arena *arena;
    Strings *entered;
    Strings *others;
    Ignores ignores;
    Names tracked_folders;
    Names tracked_files;
} Listing;

static bool contains(const Names *names, const char *text)
{
    Name name = 0;
    return names_find(names, text, strlen(text), &name);
}

static void note_tracked(Listing *listing, const char *path)
{
    names_intern(&listing->tracked_files, path, strlen(path));
    for (const char *slash = strchr(path, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        names_intern(&listing->tracked_folders, path, (size_t)(slash - path));
    }
}

static bool admits(void *context, const char *path, bool is_folder)
{
    Listing *listing = context;
    const char *rooted = path_inside(listing->repository->root, path);
    if (contains(is_folder ? &listing->tracked_folders : &listing->tracked_files, rooted)) {
        return true;
    }
    struct stat status;
    bool is_other_repository =
        is_folder && lstat(path_join(listing->arena, path, ".git"), &status) == 0;
    bool is_omitted = is_other_repository || ignores_match(&listing->ignores, rooted, is_folder);
    if (is_omitted && is_folder && listing->others != NULL && *path_base_name(path) != '.') {
        walk_outskirts((Walk){.entered = listing->entered,
                              .arena = listing->arena,
                              .others = listing->others,
                              .levels = NEARBY_LEVELS},
                       path);
    }
    return !is_omitted;
}

void git_list_files(Git *git, const Repository *repository, const char *folder, Strings *found,
                    Strings *others, Diagnostics *errors)
{
    Listing listing = {.entered = &git->places_seen,
                       .repository = repository,
                       .arena = &git->arena,
                       .others = others};
    for (size_t at = 0; at < git_index_entrycount(repository->index); at++) {
        const git_index_entry *entry = git_index_get_byindex(repository->index, at);
        if (path_is_source(entry->path)) {
            note_tracked(&listing, entry->path);
        }
    }
    const char *failure = ignores_open(&listing.ignores, git, repository);
    if (failure != NULL && errors != NULL) {
        diagnose_path(errors, SEVERITY_ERROR, folder, "cannot list this folder as git would: %s",
                      failure);
    } else {
        walk_folder(&(Walk){.arena = &git->arena,
                            .errors = errors,
                            .admits = admits,
                            .context = &listing,
                            .entered = &git->places_seen,
                            .others = others},
                    folder, found);
    }
    ignores_close(&listing.ignores);
    names_free(&listing.tracked_folders);
    names_free(&listing.tracked_files);
}
