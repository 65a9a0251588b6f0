#include "workspace/strangers.h"

#include "project/imports.h"
#include "project/path.h"
#include "project/read.h"

enum {
    OPENING_SIZE = 4096,
    OPENING_LIMIT = 5000 /* how many files are opened on the chance that they are programs */
};

/* Imports and pragmas come first, with at most comments and a module's header above them. */
static bool opens_like_importer(const char *location)
{
    char opening[OPENING_SIZE];
    read_opening(location, opening, sizeof opening);
    const char *text = opening + strspn(opening, "\xEF\xBB\xBF \t\r\n");
    const char *import = strstr(text, "import ");
    return (has_prefix(text, "{-") || has_prefix(text, "--") || has_prefix(text, "module ") ||
            text == import) &&
           (strstr(text, "INCLUDE") != NULL ||
            (import != NULL && import[strlen("import ")] >= 'A' &&
             import[strlen("import ")] <= 'Z'));
}

/* Hidden files and backups are nobody's program. Of too many others, those without an extension
 * are the likeliest. */
static void read_candidates(Project *scout, const Project *project, const Strings *locations)
{
    Strings others = {0};
    array_each (at, locations) {
        const char *location = locations->items[at];
        const char *name = path_base_name(location);
        if (at > 0 && strcmp(location, locations->items[at - 1]) == 0) {
            continue;
        }
        Name known = 0;
        if (!path_resembles_source(name)) {
            if (*name != '.' && name[strlen(name) - 1] != '~') {
                array_push(&others, location);
            }
        } else if (!names_find(&project->identities, location, strlen(location), &known) ||
                   strcmp(project->files.items[known]->location, location) != 0) {
            project_find(scout, location, false);
        }
    }
    for (uint32_t at = 0, opened = 0; at < others.count && opened < OPENING_LIMIT; at++) {
        if (others.count <= OPENING_LIMIT ||
            strchr(path_base_name(others.items[at]), '.') == NULL) {
            opened++;
            if (opens_like_importer(others.items[at])) {
                project_find(scout, others.items[at], false);
            }
        }
    }
    array_free(&others);
}

/* Every file leads to a library's Prelude, so that counts only if it may be edited. */
static bool matters(const Project *project, const File *file)
{
    Name known = 0;
    return names_find(&project->identities, file->identity, strlen(file->identity), &known) &&
           (project->files.items[known]->asked ||
            strcmp(path_base_name(file->location), PRELUDE_NAME SOURCE_EXTENSION) != 0);
}

void strangers_consult(Project *project, Strings *locations)
{
    Project scout;
    project_init(&scout, project->environment);
    array_sort(locations, compare_strings);
    read_candidates(&scout, project, locations);
    project_resolve_imports(&scout);
    Indices leading = {0};
    array_each (at, &scout.files) {
        if (matters(project, scout.files.items[at])) {
            array_push(&leading, at);
        }
    }
    project_add_reached(&scout, &leading, TO_IMPORTERS);
    array_each (at, &leading) {
        project_find(project, scout.files.items[leading.items[at]]->location, false);
    }
    project_resolve_imports(project);
    array_free(&leading);
    project_free(&scout);
}
