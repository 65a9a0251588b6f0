/* The graph of imports. */
#ifndef PROJECT_IMPORTS_H
#define PROJECT_IMPORTS_H

#include "project/places.h"

/* Finds the imports of every file that has been read, and of those that they lead to. */
void project_resolve_imports(Project *project);

#endif
