#include "workspace/catalogue.h"

#include "git/locate.h"
#include "project/imports.h"
#include "project/path.h"
#include "project/survey.h"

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

/* A work tree is searched whole. Elsewhere the search goes further for a file that can be included.
 */
static const char *search_key(Workspace *workspace, Project *project, File *file,
                              const char *location)
{
    const char *root = module_root(project, file, location);
    const char *work_tree = git_root_of(&workspace->git, root);
    if (work_tree != NULL || !file_can_be_included(project, file, false)) {
        return work_tree != NULL ? work_tree : root;
    }
    return arena_format(&project->arena, "%s and %s", root, path_folder(&project->arena, location));
}

/* A file that was named by a link has a place at either end. */
void catalogue_search(Catalogue *catalogue, Workspace *workspace, Project *project, File *file)
{
    if (!file_can_be_imported(file) && !file_can_be_included(project, file, false)) {
        return;
    }
    const char *keys[] = {search_key(workspace, project, file, file->location),
                          search_key(workspace, project, file, file->identity)};
    Name name = 0;
    bool is_known = names_find(&catalogue->searched, keys[0], strlen(keys[0]), &name) &&
                    names_find(&catalogue->searched, keys[1], strlen(keys[1]), &name);
    if (!is_known && search(catalogue, workspace, project, file)) {
        names_intern(&catalogue->searched, keys[0], strlen(keys[0]));
        names_intern(&catalogue->searched, keys[1], strlen(keys[1]));
    }
}

static Witnesses find_witnesses(Catalogue *catalogue, Project *project, const char *folder,
                                uint32_t first)
{
    File *files[LANGUAGE_COUNT] = {0};
    while (project_signs(project, folder, false, first, files) == 0 &&
           project_signs(project, folder, true, first, files) == 0 && strcmp(folder, "/") != 0) {
        folder = path_folder(&project->arena, folder);
    }
    Witnesses witnesses = {0};
    for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
        if (files[language] != NULL) {
            witnesses.locations[language] =
                arena_string(&catalogue->arena, files[language]->location);
        }
    }
    return witnesses;
}

void catalogue_read_witnesses(Catalogue *catalogue, Workspace *workspace, Project *project,
                              File *file, uint32_t buffer_count)
{
    if (!file->readable || is_one_language(file_languages(project, file))) {
        return;
    }
    const char *folder = path_folder(&project->arena, file->location);
    Name name = names_intern(&catalogue->folders, folder, strlen(folder));
    if (name == catalogue->witnesses.count) {
        search(catalogue, workspace, project, file);
        array_push(&catalogue->witnesses, find_witnesses(catalogue, project, folder, buffer_count));
    }
    uint32_t known_files = project->files.count;
    for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
        const char *location = catalogue->witnesses.items[name].locations[language];
        if (location != NULL) {
            project_find(project, location, false);
        }
    }
    if (project->files.count > known_files) {
        project_resolve_imports(project);
    }
}

bool catalogue_read_importers(const Catalogue *catalogue, Project *project, const File *file,
                              uint32_t limit)
{
    Name name = 0;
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
    names_free(&catalogue->folders);
    array_free(&catalogue->witnesses);
    arena_free(&catalogue->arena);
    *catalogue = (Catalogue){0};
}
