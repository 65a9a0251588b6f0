#include "project/imports.h"

#include "base/components.h"
#include "base/memory.h"
#include "project/path.h"
#include "project/read.h"

#include <errno.h>

const char *module_path(Arena *arena, const char *name)
{
    Buffer path = {0};
    for (; *name != '\0'; name++) {
        array_push(&path, *name == '.' ? '/' : *name);
    }
    buffer_add(&path, SOURCE_EXTENSION);
    return buffer_finish(&path, arena);
}

static const char *module_name(const File *file)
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

static File *find_in_libraries(Project *project, const File *importer, const char *path)
{
    const Strings *libraries = &importer->settings->libraries;
    File *found = NULL;
    for (uint32_t at = 0; at < libraries->count && found == NULL; at++) {
        found = project_find(project, path_join(&project->arena, libraries->items[at], path), true);
    }
    return found;
}

static void add_import(File *importer, LanguageId language, File *imported)
{
    array_push(&importer->needs[language].files, imported->index);
    array_push(&importer->imports, imported->index);
    array_push(&imported->importers, importer->index);
}

static void check_name(Needs *needs, Import import, const File *imported)
{
    const char *name = module_name(imported);
    if (imported->readable && (name == NULL || strcmp(name, import.name) != 0)) {
        diagnose(&needs->problems, SEVERITY_ERROR, import.span,
                 "%s must begin with 'module %s where' to be imported", imported->source->path,
                 import.name);
    }
}

static void resolve_module(Project *project, File *importer, LanguageId language, Import import)
{
    Needs *needs = &importer->needs[language];
    const char *path = module_path(&project->arena, import.name);
    const char *beside =
        path_join(&project->arena, module_root(project, importer, importer->location), path);
    File *imported = project_find(project, beside, false);
    imported = imported != NULL ? imported : find_in_libraries(project, importer, path);
    if (imported != NULL) {
        check_name(needs, import, imported);
        add_import(importer, language, imported);
    } else if (built_in_named(language, import.name) != 0) {
        needs->built_ins |= built_in_named(language, import.name);
    } else {
        diagnose(&needs->problems, SEVERITY_ERROR, import.span,
                 "cannot find the module '%s': there is no %s%s, and no library has it",
                 import.name,
                 path_relative(&project->arena, project->environment.working_folder, beside),
                 project->environment.read != NULL ? " in the git index" : "");
    }
}

static void resolve_path(Project *project, File *importer, LanguageId language, Import import)
{
    Diagnostics *problems = &importer->needs[language].problems;
    if (import.name == NULL) {
        diagnose(problems, SEVERITY_ERROR, import.span,
                 "this needs one path, in double quotes, as in {-# INCLUDE \"lib/A.fst\" #-}");
        return;
    }
    Arena *arena = &project->arena;
    const char *location = path_resolve_folder(
        arena, path_join(arena, path_folder(arena, importer->location), import.name));
    int error = 0;
    File *included = project_look_for(project, location, false, &error);
    if (error == 0) {
        add_import(importer, language, included);
        array_push(&importer->needs[language].inclusions,
                   (Inclusion){included->index, import.span});
    } else {
        diagnose(problems, SEVERITY_ERROR, import.span, "cannot include %s: %s",
                 path_relative(arena, project->environment.working_folder, location),
                 error == ENOENT && project->environment.read != NULL ? "it is not in the git index"
                                                                      : read_failure(error));
    }
}

static void resolve(Project *project, File *file, LanguageId language)
{
    Needs *needs = &file->needs[language];
    const char *name = module_name(file);
    needs->is_prelude |=
        needs->header.is_prelude || (name != NULL && strcmp(name, PRELUDE_NAME) == 0);
    File *prelude =
        needs->is_prelude ? NULL : find_in_libraries(project, file, PRELUDE_NAME SOURCE_EXTENSION);
    if (prelude != NULL) {
        prelude->needs[language].is_prelude = true;
        add_import(file, language, prelude);
    }
    array_each (at, &needs->header.imports) {
        Import import = needs->header.imports.items[at];
        (import.is_path ? resolve_path : resolve_module)(project, file, language, import);
    }
}

/* Modules may import one another, but a file is included before its includer. */
static void report_cycles(Project *project, LanguageId language)
{
    Lists edges = {0};
    array_each (index, &project->files) {
        const Needs *needs = &project->files.items[index]->needs[language];
        array_each (at, &needs->inclusions) {
            array_push(&edges.items, needs->inclusions.items[at].file);
        }
        lists_end(&edges);
    }
    Lists cycles = edges.items.count > 0 ? components_of(&edges) : (Lists){0};
    uint32_t *cycle_of = memory_zeroed(project->files.count, sizeof *cycle_of);
    array_each (cycle, &cycles.ends) {
        for (uint32_t at = lists_start(&cycles, cycle); at < cycles.ends.items[cycle]; at++) {
            cycle_of[cycles.items.items[at]] = cycle;
        }
    }
    array_each (index, &project->files) {
        Needs *needs = &project->files.items[index]->needs[language];
        array_each (at, &needs->inclusions) {
            Inclusion inclusion = needs->inclusions.items[at];
            if (cycle_of[inclusion.file] == cycle_of[index]) {
                diagnose(&needs->problems, SEVERITY_ERROR, inclusion.span,
                         "cannot include %s: that makes a cycle, since it leads back to this file",
                         project->files.items[inclusion.file]->source->path);
            }
        }
    }
    free(cycle_of);
    lists_free(&cycles);
    lists_free(&edges);
}

void project_resolve_imports(Project *project)
{
    array_each (at, &project->files) {
        File *file = project->files.items[at];
        for (LanguageId language = 0; !file->resolved && language < LANGUAGE_COUNT; language++) {
            resolve(project, file, language);
        }
        file->resolved = true;
    }
    for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
        report_cycles(project, language);
    }
}
