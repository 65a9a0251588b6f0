#include "workspace/catalogue.h"

#include "git/locate.h"
#include "project/imports.h"
#include "project/path.h"
#include "project/survey.h"

static Name name_of(Catalogue *catalogue, const char *path)
{
    Name name = names_intern(&catalogue->paths, path, strlen(path));
    array_extend(&catalogue->importers, name + 1);
    return name;
}

void catalogue_enter(Catalogue *catalogue, const Project *project, const File *file)
{
    array_each (at, &file->imports) {
        Name importer = name_of(catalogue, file->location);
        Name edge[] = {importer,
                       name_of(catalogue, project->files.items[file->imports.items[at]]->identity)};
        if (names_add(&catalogue->edges, edge, sizeof edge)) {
            array_push(&catalogue->importers.items[edge[1]], importer);
        }
    }
}

/* Reads into `disk` a copy of the file, and then all that might import it, as the disk has them.
 * Returns whether it saw everything. If not, it has warned only this file of that. */
static bool search(Catalogue *catalogue, Workspace *workspace, File *file, Project *disk)
{
    struct timespec began;
    clock_gettime(CLOCK_REALTIME, &began);
    workspace_start_project(workspace, disk, NULL);
    Buffer bytes = {0};
    buffer_append(&bytes, file->source->text, file->source->length);
    File *copy = project_add_text(disk, file->location, file->source->path, &bytes);
    uint32_t known_problems = copy->problems.list.count;
    copy->asked = true;
    workspace_find_importers(workspace, disk);
    bool saw_all = copy->problems.list.count == known_problems;
    if (!saw_all && file->problems.errors == 0) {
        diagnose_path(&file->problems, SEVERITY_ERROR, file->source->path, "%s",
                      array_last(&copy->problems.list).message);
    }
    array_each (at, &disk->files) {
        const File *found = disk->files.items[at];
        catalogue_enter(catalogue, disk, found);
        stamps_add(&catalogue->stamps, found->location, began);
        saw_all &= !found->withheld;
    }
    array_each (at, &workspace->git.places_seen) {
        stamps_add(&catalogue->stamps, workspace->git.places_seen.items[at], began);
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
    if (is_known) {
        return;
    }
    Project disk;
    if (search(catalogue, workspace, file, &disk)) {
        names_intern(&catalogue->searched, keys[0], strlen(keys[0]));
        names_intern(&catalogue->searched, keys[1], strlen(keys[1]));
    }
    project_free(&disk);
}

unsigned nearest_signs(Project *project, const char *folder, File **witnesses)
{
    for (;; folder = path_folder(&project->arena, folder)) {
        unsigned signs = project_signs(project, folder, false, 0, witnesses);
        signs = signs != 0 ? signs : project_signs(project, folder, true, 0, witnesses);
        if (signs != 0 || strcmp(folder, "/") == 0) {
            return signs;
        }
    }
}

static Witnesses find_witnesses(Catalogue *catalogue, Project *project, const char *folder)
{
    File *files[LANGUAGE_COUNT] = {0};
    nearest_signs(project, folder, files);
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
                              File *file)
{
    const char *folder = path_folder(&project->arena, file->location);
    Name name = names_intern(&catalogue->folders, folder, strlen(folder));
    if (name == catalogue->witnesses.count) {
        Project disk;
        search(catalogue, workspace, file, &disk);
        array_push(&catalogue->witnesses, find_witnesses(catalogue, &disk, folder));
        project_free(&disk);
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
    if (!names_find(&catalogue->paths, file->identity, strlen(file->identity), &name)) {
        return true;
    }
    const Indices *importers = &catalogue->importers.items[name];
    if (importers->count > limit) {
        return false;
    }
    uint32_t known_files = project->files.count;
    array_each (at, importers) {
        project_find(project, names_text(&catalogue->paths, importers->items[at]), false);
    }
    if (project->files.count > known_files) {
        project_resolve_imports(project);
    }
    return true;
}

bool catalogue_is_current(const Catalogue *catalogue)
{
    return stamps_hold(&catalogue->stamps);
}

void catalogue_free(Catalogue *catalogue)
{
    array_each (at, &catalogue->importers) {
        array_free(&catalogue->importers.items[at]);
    }
    array_free(&catalogue->importers);
    names_free(&catalogue->paths);
    names_free(&catalogue->edges);
    stamps_free(&catalogue->stamps);
    names_free(&catalogue->searched);
    names_free(&catalogue->folders);
    array_free(&catalogue->witnesses);
    arena_free(&catalogue->arena);
    *catalogue = (Catalogue){0};
}
