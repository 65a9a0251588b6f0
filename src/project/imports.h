/* `import A.B` reads A/B.fst from the program's root, else from a library folder, else from the
 * built-in library. A module's name must be its path from that root, so every file of a program
 * can work the root out for itself. INCLUDE names a path instead, from the including file. */
#ifndef PROJECT_IMPORTS_H
#define PROJECT_IMPORTS_H

#include "project/project.h"

/* Whether it has a module's name. */
bool file_can_be_imported(const File *file);

/* "A/B.fst" for "A.B". */
const char *module_path(Arena *arena, const char *name);

/* The folder that imports start from, for a file at the given location: that location's folder,
 * less those of the file's dotted name. */
const char *module_root(Project *project, const File *file, const char *location);

/* Finds the imports of every file that has been read, and of those that they lead to. */
void project_resolve_imports(Project *project);

#endif
