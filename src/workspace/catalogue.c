#include "workspace/catalogue.h"

static Name entry_of(Catalogue *catalogue, const File *file)
{
    Name name = names_intern(&catalogue->identities, file->identity, strlen(file->identity));
    array_extend(&catalogue->entries, name + 1);
    return name;
}

static void enter_imports(Catalogue *catalogue, const Project *project, const File *file)
{
    Name importer = entry_of(catalogue, file);
    if (catalogue->entries.items[importer].location != NULL) {
        return;
    }
    catalogue->entries.items[importer].location = arena_string(&catalogue->arena, file->location);
    array_each (at, &file->imports) {
        Name imported = entry_of(catalogue, project->files.items[file->imports.items[at]]);
        array_push(&catalogue->entries.items[imported].importers, importer);
    }
}

/* Returns whether the search saw everything. If not, it has warned only this file of that. */
static bool search(Catalogue *catalogue, Workspace *workspace, Project *project, File *file)
{
    bool was_asked = file->asked;
    uint32_t known_problems = file->problems.errors;
    file->asked = true;
    workspace_find_importers(workspace, project);
    file->asked = was_asked;
    bool saw_all = file->problems.errors == known_problems;
    array_each (at, &project->files) {
        enter_imports(catalogue, project, project->files.items[at]);
        saw_all &= !project->files.items[at]->withheld;
    }
    return saw_all;
}

static const char *place_to_search(Workspace *workspace, Project *project, const File *file,
                                   const char *location)
{
    const char *root = module_root(project, file, location);
    const char *work_tree = git_root_of(&workspace->git, root);
    return work_tree != NULL ? work_tree : root;
}

/* A file that was named by a link has a place at either end. */
static void search_if_new(Catalogue *catalogue, Workspace *workspace, Project *project, File *file)
{
    const char *places[] = {place_to_search(workspace, project, file, file->location),
                            place_to_search(workspace, project, file, file->identity)};
    Name name = 0;
    if (names_find(&catalogue->searched, places[0], strlen(places[0]), &name) &&
        names_find(&catalogue->searched, places[1], strlen(places[1]), &name)) {
        return;
    }
    if (search(catalogue, workspace, project, file)) {
        names_intern(&catalogue->searched, places[0], strlen(places[0]));
        names_intern(&catalogue->searched, places[1], strlen(places[1]));
    }
}

bool catalogue_read_importers(Catalogue *catalogue, Workspace *workspace, Project *project,
                              File *file, uint32_t limit)
{
    Name name = 0;
    if (file_can_be_imported(file)) {
        search_if_new(catalogue, workspace, project, file);
    }
    if (!names_find(&catalogue->identities, file->identity, strlen(file->identity), &name)) {
        return true;
    }
    const Indices *importers = &catalogue->entries.items[name].importers;
    if (importers->count > limit) {
        return false;
    }
    uint32_t known_files = project->files.count;
    array_each (at, importers) {
        project_find(project, catalogue->entries.items[importers->items[at]].location, false);
    }
    if (project->files.count > known_files) {
        project_resolve_imports(project);
    }
    return true;
}

void catalogue_free(Catalogue *catalogue)
{
    array_each (at, &catalogue->entries) {
        array_free(&catalogue->entries.items[at].importers);
    }
    array_free(&catalogue->entries);
    names_free(&catalogue->identities);
    names_free(&catalogue->searched);
    arena_free(&catalogue->arena);
    *catalogue = (Catalogue){0};
}
