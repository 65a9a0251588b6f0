/* A module's annotations answer to every file in the project that imports it. The project is the
 * git work tree; outside git, it is the folders given and each named file's own root. */
#include "git/index.h"
#include "git/sparse.h"
#include "project/path.h"
#include "project/walk.h"
#include "workspace/workspace.h"

typedef struct {
    Workspace *workspace;
    Project *project;
    Names roots, work_trees; /* those searched so far */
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

/* Importers may be outside a sparse checkout. */
static void search_left_out(Git *git, Project *project, const char *work_tree, Strings *found)
{
    Repository *repository = git_repository_of(git, work_tree);
    if (sparse_list(git, repository, found)) {
        return;
    }
    array_each (at, &project->files) {
        File *file = project->files.items[at];
        if (file->asked && file_can_be_imported(file) &&
            path_inside(work_tree, file->identity) != NULL) {
            diagnose_path(&file->problems, SEVERITY_ERROR, file->source->path,
                          "this file is left alone, because files outside the sparse checkout "
                          "might import it, and the git repository cannot be read: %s",
                          repository->failure);
        }
    }
}

static void search_root(Search *search, const File *file, const char *location)
{
    Workspace *workspace = search->workspace;
    const char *root = module_root(search->project, file, location);
    if (!names_add(&search->roots, root, strlen(root))) {
        return;
    }
    const char *work_tree = git_root_of(&workspace->git, root);
    if (work_tree == NULL) {
        bool has_libraries = file->settings->libraries.count > 0;
        walk_folder(
            &(Walk){.arena = &workspace->arena, .admits = has_libraries ? NULL : could_share_root},
            root, &search->found);
    } else if (names_add(&search->work_trees, work_tree, strlen(work_tree))) {
        workspace_list_folder(workspace, work_tree, &search->found, NULL);
        search_left_out(&workspace->git, search->project, work_tree, &search->found);
    }
}

/* If a file was named by a link, importers may be beside either end. */
static void search_disk(Search *search)
{
    array_each (at, &search->project->files) {
        const File *file = search->project->files.items[at];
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

static bool asks_about_a_module(const Project *project)
{
    array_each (at, &project->files) {
        const File *file = project->files.items[at];
        if (file->asked && file_can_be_imported(file)) {
            return true;
        }
    }
    return false;
}

void workspace_find_importers(Workspace *workspace, Project *project)
{
    Search search = {.workspace = workspace, .project = project};
    if (asks_about_a_module(project)) {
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
    names_free(&search.work_trees);
    array_free(&search.found);
}
