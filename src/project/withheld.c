#include "project/withheld.h"

#include "base/memory.h"
#include "project/imports.h"
#include "project/path.h"
#include "project/survey.h"

/* Whether imports could start from `root`: any folders between are then part of a module's name. */
static bool could_have_root(const File *file, const char *root)
{
    const char *rest = path_inside(root, file->location);
    while (rest != NULL && strchr(rest, '/') != NULL) {
        rest = *rest >= 'A' && *rest <= 'Z' ? strchr(rest, '/') + 1 : NULL;
    }
    return rest != NULL;
}

static bool could_reach(const File *file, const char *root)
{
    array_each (at, &file->settings->libraries) {
        if (strcmp(file->settings->libraries.items[at], root) == 0) {
            return true;
        }
    }
    return file->settings->errors.errors > 0 || could_have_root(file, root);
}

static const File *possible_importer(Project *project, const Indices *withheld, File *module)
{
    if (module->asked && file_can_be_included(project, module, true)) {
        return project->files.items[withheld->items[0]];
    }
    if (!file_can_be_imported(module)) {
        return NULL;
    }
    const char *root = module_root(project, module, module->identity);
    array_each (at, withheld) {
        if (could_reach(project->files.items[withheld->items[at]], root)) {
            return project->files.items[withheld->items[at]];
        }
    }
    return NULL;
}

/* Whatever might import a module might also depend on all that the module imports. */
static void guard(Project *project, const File *module, const File *importer, bool *guarded)
{
    Indices waiting = {0};
    array_push(&waiting, module->index);
    while (waiting.count > 0) {
        File *file = project->files.items[array_pop(&waiting)];
        if (guarded[file->index]) {
            continue;
        }
        guarded[file->index] = true;
        if (file->asked) {
            diagnose_path(&file->problems, SEVERITY_ERROR, file->source->path,
                          "this file is left alone, because %s might import it, and the text of "
                          "that is missing from the git repository, as it can be in a partial "
                          "clone; check it out once, so that git fetches it",
                          importer->source->path);
        }
        array_each (at, &file->imports) {
            array_push(&waiting, file->imports.items[at]);
        }
    }
    array_free(&waiting);
}

void project_guard_against_withheld(Project *project)
{
    Indices withheld = {0};
    array_each (at, &project->files) {
        if (project->files.items[at]->withheld) {
            array_push(&withheld, at);
        }
    }
    bool *guarded = memory_zeroed(project->files.count, sizeof *guarded);
    for (uint32_t at = 0; withheld.count > 0 && at < project->files.count; at++) {
        const File *importer = possible_importer(project, &withheld, project->files.items[at]);
        if (importer != NULL) {
            guard(project, project->files.items[at], importer, guarded);
        }
    }
    free(guarded);
    array_free(&withheld);
}
