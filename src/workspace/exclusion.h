/* What keeps a run from being asked about a file. It is still consulted, as an import or importer.
 */
#ifndef WORKSPACE_EXCLUSION_H
#define WORKSPACE_EXCLUSION_H

#include "workspace/workspace.h"

typedef enum {
    NOT_EXCLUDED,
    EXCLUDED_BY_PATTERN, /* of --exclude or freest.exclude */
    EXCLUDED_BY_COMMENT  /* skip-file, in the text that the project has of it */
} Exclusion;

/* A pattern that cannot be matched is an error, and excludes. */
Exclusion workspace_exclusion(Workspace *workspace, Project *project, File *file,
                              Diagnostics *errors);

bool file_has_skip_comment(Project *project, File *file);

/* A comment that is addressed to this tool in vain leaves unguarded what it was meant to guard. */
void note_unknown_comments(Project *project, File *file, Diagnostics *notes);

#endif
