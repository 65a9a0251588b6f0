/* Strangers are what a folder does not mean, and a compiler takes all the same: links, ignored
 * files, files with another extension or none, and those just outside the project. */
#ifndef WORKSPACE_STRANGERS_H
#define WORKSPACE_STRANGERS_H

#include "project/project.h"

/* Once imports are resolved, adds those at the locations that lead to one of the project's files.
 * The rest leave no trace, not even as signs of a language. */
void strangers_consult(Project *project, Strings *locations);

#endif
