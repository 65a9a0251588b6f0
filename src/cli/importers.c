/* A module's annotations answer to every file in the project that imports it. The project is the
 * git work tree; outside git, it is the folders given and each named module's own root. */
#include "cli/run.h"
#include "git/index.h"
#include "project/path.h"
#include "project/walk.h"

typedef struct {
    Run *run;
    Project *project;
    Names roots, work_trees; /* those searched so far */
    Strings found;
} Search;

/* A file in a subfolder has the same root only if the subfolder is part of its module's name. */
static bool could_share_root(void *context, const char *path, bool is_folder)
{
    (void)context;
    char initial = *path_base_name(path);
    return !is_folder || (initial >= 'A' && initial <= 'Z');
}

static void search_root(Search *search, const char *root)
{
    Run *run = search->run;
    if (!names_add(&search->roots, root, strlen(root))) {
        return;
    }
    const char *work_tree = git_root_of(&run->git, root);
    if (work_tree == NULL) {
        walk_folder(&(Walk){.arena = &run->arena, .admits = could_share_root}, root,
                    &search->found);
    } else if (names_add(&search->work_trees, work_tree, strlen(work_tree))) {
        inputs_list_folder(run, work_tree, &search->found, NULL);
    }
}

/* If the module was named by a link, its importers may be beside either end. */
static void search_around(Search *search, const File *module)
{
    search_root(search, module_root(search->project, module, module->location));
    search_root(search, module_root(search->project, module, module->identity));
}

void importers_gather(Run *run, Project *project)
{
    Search search = {.run = run, .project = project};
    bool any_module = false;
    array_each (at, &project->files) {
        const File *file = project->files.items[at];
        bool importable = file->header.module.name != NULL ||
                          strcmp(path_base_name(file->location), "Prelude" SOURCE_EXTENSION) == 0;
        if (file->asked && importable && project->environment.read == NULL) {
            search_around(&search, file);
        }
        any_module |= file->asked && importable;
    }
    if (any_module && project->environment.read != NULL) {
        index_list_all(&run->git, run->repository, &search.found);
    }
    for (uint32_t at = 0; any_module && at < run->folders.count; at++) {
        inputs_list_folder(run, run->folders.items[at], &search.found, NULL);
    }
    array_sort(&search.found, compare_strings);
    array_each (at, &search.found) {
        project_find(project, search.found.items[at], false);
    }
    project_resolve_imports(project);
    names_free(&search.roots);
    names_free(&search.work_trees);
    array_free(&search.found);
}
