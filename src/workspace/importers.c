/* A file's annotations answer to every file in the project that imports or includes it. The project
 * is the git work tree; outside git, it is the folders given and each named file's own root.
 * Strangers count too, where they are cheap to find. */
#include "git/index.h"
#include "git/locate.h"
#include "git/open.h"
#include "git/sparse.h"
#include "project/imports.h"
#include "project/path.h"
#include "project/survey.h"
#include "project/walk.h"
#include "project/withheld.h"
#include "workspace/strangers.h"
#include "workspace/workspace.h"

#include <sys/stat.h>

typedef struct {
    Workspace *workspace;
    Project *project;
    Names roots, folders, work_trees, outskirts; /* those searched so far */
    Strings found, strangers;
} Search;

/* Without libraries, a file in a subfolder can import from here only if the subfolder is part of
 * its module's name. That keeps a run in a home folder from walking all of it. */
static bool could_share_root(void *context, const char *path, bool is_folder)
{
    (void)context;
    char initial = *path_base_name(path);
    return !is_folder || (initial >= 'A' && initial <= 'Z');
}

/* A program is often above its library, or in a folder beside it. The way up ends at the home
 * folder, and before one that is everybody's. */
static void search_above(Search *search, const char *folder)
{
    Arena *arena = &search->workspace->arena;
    const char *home = getenv("HOME");
    home = path_resolve(arena, home != NULL && *home == '/' ? home : "/");
    for (int height = 1; height < NEARBY_LEVELS && strcmp(folder, home) != 0; height++) {
        folder = path_folder(arena, folder);
        struct stat status;
        if (strcmp(folder, "/") == 0 || stat(folder, &status) != 0 || (status.st_mode & S_ISVTX)) {
            return;
        }
        uint32_t levels = height == 1 && strcmp(folder, home) != 0 ? 2 : 1;
        const char *key = arena_format(arena, "%u%s", levels, folder);
        if (names_add(&search->outskirts, key, strlen(key))) {
            walk_outskirts((Walk){.arena = arena,
                                  .entered = &search->workspace->git.places_seen,
                                  .others = &search->strangers,
                                  .levels = levels},
                           folder);
        }
    }
}

/* Importers may be outside a sparse checkout. */
static void search_left_out(Git *git, Project *project, const char *work_tree, Strings *found)
{
    Repository *repository = git_repository_of(git, work_tree);
    if (sparse_list(git, repository, found)) {
        return;
    }
    array_each (at, &project->files) {
        File *file = project->files.items[at];
        if (file->asked &&
            (file_can_be_imported(file) || file_can_be_included(project, file, true)) &&
            path_inside(work_tree, file->identity) != NULL) {
            diagnose_path(&file->problems, SEVERITY_ERROR, file->source->path,
                          "this file is left alone, because files outside the sparse checkout "
                          "might import it, and the git repository cannot be read: %s",
                          repository->failure);
        }
    }
}

static void search_root(Search *search, File *file, const char *location)
{
    Workspace *workspace = search->workspace;
    const char *root = module_root(search->project, file, location);
    const char *work_tree = git_root_of(&workspace->git, root);
    if (work_tree == NULL) {
        Walk walk = {.arena = &workspace->arena,
                     .entered = &workspace->git.places_seen,
                     .others = &search->strangers};
        if (names_add(&search->roots, root, strlen(root))) {
            walk.admits = file->settings->libraries.count > 0 ? NULL : could_share_root;
            walk_folder(&walk, root, &search->found);
            search_above(search, root);
        }
        const char *folder = path_folder(&workspace->arena, location);
        Name known = 0;
        if (!names_find(&search->folders, folder, strlen(folder), &known) &&
            file_can_be_included(search->project, file, false)) {
            names_intern(&search->folders, folder, strlen(folder));
            walk.admits = NULL; /* an includer may be in any subfolder */
            walk.levels = NEARBY_LEVELS;
            walk_folder(&walk, folder, &search->found);
        }
    } else if (names_add(&search->work_trees, work_tree, strlen(work_tree))) {
        workspace_list_folder(workspace, work_tree, &search->found, &search->strangers, NULL);
        search_left_out(&workspace->git, search->project, work_tree, &search->found);
    }
}

/* If a file was named by a link, importers may be beside either end. */
static void search_disk(Search *search)
{
    array_each (at, &search->project->files) {
        File *file = search->project->files.items[at];
        if (file->asked) {
            search_root(search, file, file->location);
            search_root(search, file, file->identity);
        }
    }
    array_each (at, &search->workspace->folders) {
        workspace_list_folder(search->workspace, search->workspace->folders.items[at],
                              &search->found, &search->strangers, NULL);
    }
}

/* Text that reads alike in two languages can be included, and it also follows its neighbours. */
static bool others_matter(Project *project)
{
    array_each (at, &project->files) {
        File *file = project->files.items[at];
        if (file->asked &&
            (file_can_be_imported(file) || file_can_be_included(project, file, false))) {
            return true;
        }
    }
    return false;
}

void workspace_find_importers(Workspace *workspace, Project *project)
{
    Search search = {.workspace = workspace, .project = project};
    if (others_matter(project)) {
        if (project->environment.read != NULL) {
            index_list_all(&workspace->git, project->environment.reader, &search.found,
                           &search.strangers);
        } else {
            search_disk(&search);
        }
    }
    array_sort(&search.found, compare_strings);
    array_each (at, &search.found) {
        project_find(project, search.found.items[at], false);
    }
    project_resolve_imports(project);
    strangers_consult(project, &search.strangers);
    array_each (at, &search.strangers) {
        if (path_resembles_source(search.strangers.items[at])) {
            array_push(&workspace->git.places_seen, search.strangers.items[at]);
        }
    }
    project_guard_against_withheld(project);
    names_free(&search.roots);
    names_free(&search.folders);
    names_free(&search.work_trees);
    names_free(&search.outskirts);
    array_free(&search.found);
    array_free(&search.strangers);
}
