#include "project/places.h"

#include "project/path.h"

const char *module_path(Arena *arena, const char *name)
{
    Buffer path = {0};
    for (; *name != '\0'; name++) {
        array_push(&path, *name == '.' ? '/' : *name);
    }
    buffer_add(&path, SOURCE_EXTENSION);
    return buffer_finish(&path, arena);
}

const char *module_name(const File *file)
{
    for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
        if (file->needs[language].header.module.name != NULL) {
            return file->needs[language].header.module.name;
        }
    }
    return NULL;
}

bool file_can_be_imported(const File *file)
{
    return module_name(file) != NULL ||
           strcmp(path_base_name(file->location), PRELUDE_NAME SOURCE_EXTENSION) == 0;
}

const char *module_root(Project *project, const File *file, const char *location)
{
    Arena *arena = &project->arena;
    const char *own_folder = path_folder(arena, location);
    const char *name = module_name(file);
    if (name == NULL) {
        return own_folder;
    }
    const char *root = own_folder;
    for (const char *dot = strchr(name, '.'); dot != NULL; dot = strchr(dot + 1, '.')) {
        root = path_folder(arena, root);
    }
    return strcmp(path_inside(root, location), module_path(arena, name)) == 0 ? root : own_folder;
}

const char *import_location(Project *project, const File *file, const char *location, Import import)
{
    Arena *arena = &project->arena;
    if (!import.is_path) {
        return path_join(arena, module_root(project, file, location),
                         module_path(arena, import.name));
    }
    const char *path = path_join(arena, path_folder(arena, location), import.name);
    return path_join(arena, project_identity(project, path_folder(arena, path)),
                     path_base_name(path));
}
