/* Who imports whom, remembered from one project to the next, so that an editor's keystroke need not
 * search the disk. It says only where to look: each project resolves its imports for itself. */
#ifndef WORKSPACE_CATALOGUE_H
#define WORKSPACE_CATALOGUE_H

#include "workspace/stamps.h"
#include "workspace/workspace.h"

/* The nearest files on the disk that show a language, or NULL for a language that none shows. */
typedef struct {
    const char *locations[LANGUAGE_COUNT];
} Witnesses;

/* A zeroed catalogue is empty and ready to use. */
typedef struct {
    Names paths;
    Array(Indices) importers; /* by the Name of a file's identity: those of their locations */
    Names edges;              /* each importer with what it imports */
    Stamps stamps;            /* of all that the searches have read */
    Names searched;           /* each place, with the way in which it was searched */
    Names folders;
    Array(Witnesses) witnesses; /* by the Name of a folder */
    Arena arena;
} Catalogue;

/* Adds what a file imports to what it is known to have imported. */
void catalogue_enter(Catalogue *catalogue, const Project *project, const File *file);

/* Searches for a file's importers, unless their places have been searched already. */
void catalogue_search(Catalogue *catalogue, Workspace *workspace, Project *project, File *file);

/* Reads the known importers of a file into the project, and resolves their imports. If there are
 * more than `limit`, it reads none, and returns false. */
bool catalogue_read_importers(const Catalogue *catalogue, Project *project, const File *file,
                              uint32_t limit);

/* For a file whose text does not show its language, reads the files that it would follow in that.
 */
void catalogue_read_witnesses(Catalogue *catalogue, Workspace *workspace, Project *project,
                              File *file);

/* As project_signs, of the nearest files that show any: in the folder, below it, or further up. */
unsigned nearest_signs(Project *project, const char *folder, File **witnesses);

/* Whether the disk is as the searches found it. That costs a look at each file, but reads none. */
bool catalogue_is_current(const Catalogue *catalogue);

/* Leaves it empty. */
void catalogue_free(Catalogue *catalogue);

#endif
