/* `import A.B` reads A/B.fst from the program's root, else from a library folder, else from the
 * built-in library. A module's name must be its path from that root, so every file of a program
 * can work the root out for itself. */
#include "project/path.h"
#include "project/project.h"

static const char *module_path(Arena *arena, const char *name)
{
    Buffer path = {0};
    for (; *name != '\0'; name++) {
        array_push(&path, *name == '.' ? '/' : *name);
    }
    buffer_add(&path, SOURCE_EXTENSION);
    return buffer_finish(&path, arena);
}

bool file_can_be_imported(const File *file)
{
    return file->header.module.name != NULL ||
           strcmp(path_base_name(file->location), "Prelude" SOURCE_EXTENSION) == 0;
}

const char *module_root(Project *project, const File *file, const char *location)
{
    Arena *arena = &project->arena;
    const char *own_folder = path_folder(arena, location);
    const char *name = file->header.module.name;
    if (name == NULL) {
        return own_folder;
    }
    const char *root = own_folder;
    for (const char *dot = strchr(name, '.'); dot != NULL; dot = strchr(dot + 1, '.')) {
        root = path_folder(arena, root);
    }
    return strcmp(path_inside(root, location), module_path(arena, name)) == 0 ? root : own_folder;
}

static File *find_in_libraries(Project *project, const File *importer, const char *path)
{
    const Strings *libraries = &importer->settings->libraries;
    File *found = NULL;
    for (uint32_t at = 0; at < libraries->count && found == NULL; at++) {
        found = project_find(project, path_join(&project->arena, libraries->items[at], path), true);
    }
    return found;
}

static void add_import(File *importer, File *imported)
{
    array_push(&importer->imports, imported->index);
    array_push(&imported->importers, importer->index);
}

static void check_name(File *importer, ModuleName import, const File *imported)
{
    const char *name = imported->header.module.name;
    if (imported->readable && (name == NULL || strcmp(name, import.name) != 0)) {
        diagnose(&importer->problems, SEVERITY_ERROR, import.span,
                 "%s must begin with 'module %s where' to be imported", imported->source->path,
                 import.name);
    }
}

static void resolve_import(Project *project, File *importer, const char *root, ModuleName import)
{
    const char *path = module_path(&project->arena, import.name);
    const char *beside = path_join(&project->arena, root, path);
    File *imported = project_find(project, beside, false);
    imported = imported != NULL ? imported : find_in_libraries(project, importer, path);
    LibraryModule built_in = library_find(import.name);
    if (imported != NULL) {
        check_name(importer, import, imported);
        add_import(importer, imported);
    } else if (built_in != LIBRARY_COUNT) {
        importer->library_imports |= 1U << built_in;
    } else {
        diagnose(&importer->problems, SEVERITY_ERROR, import.span,
                 "cannot find the module '%s': there is no %s%s, and no library has it",
                 import.name,
                 path_relative(&project->arena, project->environment.working_folder, beside),
                 project->environment.read != NULL ? " in the git index" : "");
    }
}

static void resolve(Project *project, File *file)
{
    const char *name = file->header.module.name;
    file->resolved = true;
    file->is_prelude |= name != NULL && library_find(name) == LIBRARY_PRELUDE;
    File *prelude =
        file->is_prelude ? NULL : find_in_libraries(project, file, "Prelude" SOURCE_EXTENSION);
    if (prelude != NULL) {
        prelude->is_prelude = true;
        add_import(file, prelude);
    }
    const char *root =
        file->header.imports.count > 0 ? module_root(project, file, file->location) : NULL;
    array_each (at, &file->header.imports) {
        resolve_import(project, file, root, file->header.imports.items[at]);
    }
}

void project_resolve_imports(Project *project)
{
    array_each (at, &project->files) {
        if (!project->files.items[at]->resolved) {
            resolve(project, project->files.items[at]);
        }
    }
}
