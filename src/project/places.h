/* `import A.B` reads A/B.fst from the program's root, else from a library folder, else from the
 * built-in library. A module's name must be its path from that root, so every file of a program
 * can work the root out for itself. INCLUDE names a path instead, from the including file. */
#ifndef PROJECT_PLACES_H
#define PROJECT_PLACES_H

#include "project/project.h"

/* NULL if it has none. */
const char *module_name(const File *file);

/* Whether it has a module's name. */
bool file_can_be_imported(const File *file);

/* "A/B.fst" for "A.B". */
const char *module_path(Arena *arena, const char *name);

/* The folder that imports start from, for a file at the given location: that location's folder,
 * less those of the file's dotted name. */
const char *module_root(Project *project, const File *file, const char *location);

/* Where an import that has a name is looked for first, for a file at the given location. */
const char *import_location(Project *project, const File *file, const char *location,
                            Import import);

#endif
