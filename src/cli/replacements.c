#include "cli/replacements.h"

/* The edits were judged with their importers, and with all that any of those import. */
Replacements replacements_of(const Project *project, const Outcome *outcome, const bool *left_out)
{
    Replacements replacements = {0};
    Indices files = {0};
    Names listed = {0};
    array_each (at, &outcome->rewrites) {
        const Rewrite *rewrite = &outcome->rewrites.items[at];
        const File *file = rewrite->file;
        if (left_out == NULL || !left_out[rewrite->group]) {
            array_push(&replacements, (Replacement){file->identity, file->source, rewrite->after});
            array_push(&files, file->index);
            names_add(&listed, file->identity, strlen(file->identity));
        }
    }
    project_add_reached(project, &files, TO_IMPORTERS);
    project_add_reached(project, &files, TO_IMPORTS);
    array_each (at, &files) {
        const File *file = project->files.items[files.items[at]];
        if (file->read_error == 0 && !file->left_out &&
            names_add(&listed, file->identity, strlen(file->identity))) {
            array_push(&replacements, (Replacement){file->identity, file->source, NULL});
        }
    }
    names_free(&listed);
    array_free(&files);
    return replacements;
}
