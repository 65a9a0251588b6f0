/* A file's annotations answer to every file in the project that imports or includes it. The project
 * is the git work tree; outside git, it is the folders given and each named file's own root. */
#include "git/index.h"
#include "git/locate.h"
#include "git/open.h"
#include "git/sparse.h"
#include "project/imports.h"
#include "project/path.h"
#include "project/survey.h"
#include "project/walk.h"
#include "project/withheld.h"
#include "workspace/workspace.h"

typedef struct {
    Workspace *workspace;
    Project *project;
    Names roots, folders, work_trees; /* those searched so far */
    Strings found;
} Search;

/* Without libraries, a file in a subfolder can import from here only if the subfolder is part of
 * its module's name. That keeps a run in a home folder from walking all of it. */
static bool could_share_root(void *context, const char *path, bool is_folder)
{
    (void)context;
    char initial = *path_base_name(path);
    return !is_folder || (initial >= 'A' && initial <= 'Z');
}

/* An includer may be in any subfolder, so the same end needs a limit on depth. */
static bool is_nearby(void *root, const char *path, bool is_folder)
{
    enum {
        DEPTH_LIMIT = 3
    };
    uint32_t depth = 1;
    for (const char *at = path_inside(root, path); *at != '\0'; at++) {
        depth += *at == '/';
    }
    return !is_folder || (depth <= DEPTH_LIMIT && *path_base_name(path) != '.');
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
        Walk walk = {.arena = &workspace->arena};
        if (names_add(&search->roots, root, strlen(root))) {
            walk.admits = file->settings->libraries.count > 0 ? NULL : could_share_root;
            walk_folder(&walk, root, &search->found);
        }
        char *folder = arena_string(&workspace->arena, path_folder(&workspace->arena, location));
        Name known = 0;
        if (!names_find(&search->folders, folder, strlen(folder), &known) &&
            file_can_be_included(search->project, file, false)) {
            names_intern(&search->folders, folder, strlen(folder));
            walk_folder(&(Walk){.arena = &workspace->arena, .admits = is_nearby, .context = folder},
                        folder, &search->found);
        }
    } else if (names_add(&search->work_trees, work_tree, strlen(work_tree))) {
        workspace_list_folder(workspace, work_tree, &search->found, NULL);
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
                              &search->found, NULL);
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
            index_list_all(&workspace->git, project->environment.reader, &search.found);
        } else {
            search_disk(&search);
        }
    }
    array_sort(&search.found, compare_strings);
    array_each (at, &search.found) {
        project_find(project, search.found.items[at], false);
    }
    project_resolve_imports(project);
    project_guard_against_withheld(project);
    names_free(&search.roots);
    names_free(&search.folders);
    names_free(&search.work_trees);
    array_free(&search.found);
}
