#include "project/imports.h"

#include "base/components.h"
#include "base/memory.h"
#include "project/path.h"
#include "project/read.h"
#include "project/views.h"

#include <errno.h>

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

static File *resolve_module(Project *project, File *importer, LanguageId language, Import import)
{
    Needs *needs = &importer->needs[language];
    const char *path = module_path(&project->arena, import.name);
    const char *beside = import_location(project, importer, importer->location, import);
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
    return imported;
}

static File *resolve_path(Project *project, File *importer, LanguageId language, Import import)
{
    Diagnostics *problems = &importer->needs[language].problems;
    if (import.name == NULL) {
        diagnose(problems, SEVERITY_ERROR, import.span,
                 "this needs one path, in double quotes, as in {-# INCLUDE \"lib/A.fst\" #-}");
        return NULL;
    }
    Arena *arena = &project->arena;
    const char *location = import_location(project, importer, importer->location, import);
    int error = 0;
    File *included = project_look_for(project, location, false, &error);
    if (error == 0) {
        included = view_at(project, included, location, NULL);
        add_import(importer, language, included);
        return included;
    }
    importer->needs[language].includes_unreadable |= included != NULL;
    diagnose(problems, SEVERITY_ERROR, import.span, "cannot include %s: %s",
             path_relative(arena, project->environment.working_folder, location),
             error == ENOENT && project->environment.read != NULL ? "it is not in the git index"
                                                                  : read_failure(error));
    return NULL;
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
        File *found =
            (import.is_path ? resolve_path : resolve_module)(project, file, language, import);
        array_push(&needs->targets, found);
    }
}

/* What an import includes, if that is among the files from `first` on. */
static const File *inclusion(const Needs *needs, uint32_t at, uint32_t first)
{
    const File *target = needs->targets.items[at];
    return needs->header.imports.items[at].is_path && target != NULL && target->index >= first
               ? target
               : NULL;
}

/* Modules may import one another, but a file is included before its includer. The files before
 * `first` lead only to one another, and have been looked at. */
static void report_cycles(Project *project, LanguageId language, uint32_t first)
{
    Lists edges = {0};
    for (uint32_t index = first; index < project->files.count; index++) {
        const Needs *needs = &project->files.items[index]->needs[language];
        array_each (at, &needs->targets) {
            if (inclusion(needs, at, first) != NULL) {
                array_push(&edges.items, needs->targets.items[at]->index - first);
            }
        }
        lists_end(&edges);
    }
    Lists cycles = edges.items.count > 0 ? components_of(&edges) : (Lists){0};
    uint32_t *cycle_of = memory_zeroed(project->files.count - first, sizeof *cycle_of);
    array_each (cycle, &cycles.ends) {
        for (uint32_t at = lists_start(&cycles, cycle); at < cycles.ends.items[cycle]; at++) {
            cycle_of[cycles.items.items[at]] = cycle;
        }
    }
    for (uint32_t index = first; index < project->files.count; index++) {
        Needs *needs = &project->files.items[index]->needs[language];
        array_each (at, &needs->targets) {
            const File *included = inclusion(needs, at, first);
            if (included != NULL && cycle_of[included->index - first] == cycle_of[index - first]) {
                diagnose(&needs->problems, SEVERITY_ERROR, needs->header.imports.items[at].span,
                         "cannot include %s: that makes a cycle, since it leads back to this file",
                         included->source->path);
            }
        }
    }
    free(cycle_of);
    lists_free(&cycles);
    lists_free(&edges);
}

void project_resolve_imports(Project *project)
{
    uint32_t first = project->resolved_count;
    for (; project->resolved_count < project->files.count; project->resolved_count++) {
        for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
            resolve(project, project->files.items[project->resolved_count], language);
        }
    }
    for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
        report_cycles(project, language, first);
    }
    for (uint32_t index = first; index < project->files.count; index++) {
        view_guard(project->files.items[index]);
    }
}
