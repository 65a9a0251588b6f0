/* --since: from the lines that differ to the declarations that have changed. */
#ifndef WORKSPACE_CHANGES_H
#define WORKSPACE_CHANGES_H

#include "git/repository.h"
#include "project/project.h"

/* Of the files asked for, leaves in only those that have changed since the revision, and gives each
 * its `changes`. A file is compared in its own repository. The revision must be known in `first`,
 * even if no file is there. A file that cannot be compared gets an error, and is left out. */
void changes_limit(Project *project, Git *git, const Repository *first, const char *revision,
                   Diagnostics *errors);

#endif
