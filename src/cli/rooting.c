#include "cli/rooting.h"

#include "project/path.h"

static const char *rooted(Project *project, const char *root, const char *shown)
{
    Arena *arena = &project->arena;
    if (shown == NULL || strcmp(shown, STDIN_NAME) == 0) {
        return shown;
    }
    const char *absolute = path_join(arena, project->environment.working_folder, shown);
    return path_relative(arena, root, path_resolve(arena, absolute));
}

void find_rooted_paths(Project *project, const Outcome *outcome, bool for_patch,
                       Diagnostics *diagnostics, const char *root)
{
    array_each (at, &project->files) {
        const File *file = project->files.items[at];
        if (strcmp(file->source->path, STDIN_NAME) != 0) {
            file->source->rooted_path = path_relative(&project->arena, root, file->identity);
        }
    }
    for (uint32_t at = 0; for_patch && at < outcome->rewrites.count; at++) {
        const Source *source = outcome->rewrites.items[at].file->source;
        if (has_prefix(source->rooted_path, "../")) {
            diagnose_path(diagnostics, SEVERITY_NOTE, source->path,
                          "this file is outside %s, so 'patch' and 'git apply' will refuse its "
                          "path; run this from a folder that holds it",
                          root);
        }
    }
    array_each (at, &diagnostics->list) {
        Diagnostic *diagnostic = &diagnostics->list.items[at];
        const Source *source = diagnostic->span.source;
        diagnostic->rooted_path = source != NULL && source->built_in
                                      ? source->path
                                      : rooted(project, root, diagnostic->path);
    }
}
