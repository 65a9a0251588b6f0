/* Who imports whom, remembered from one project to the next, so that an editor's keystroke need not
 * search the disk. It says only where to look: each project resolves its imports for itself. */
#ifndef WORKSPACE_CATALOGUE_H
#define WORKSPACE_CATALOGUE_H

#include "workspace/workspace.h"

typedef struct {
    const char *location; /* once its own imports have been entered */
    Indices importers;
} CatalogueEntry;

/* A zeroed catalogue is empty and ready to use. */
typedef struct {
    Names identities;
    Array(CatalogueEntry) entries; /* by the Name of a file's identity */
    Names searched;                /* work trees, and outside git, roots */
    Arena arena;
} Catalogue;

/* Reads the files that import `file` into the project, and resolves their imports. If it knows of
 * more than `limit`, it reads none, and returns false. The first call for a place searches it. */
bool catalogue_read_importers(Catalogue *catalogue, Workspace *workspace, Project *project,
                              File *file, uint32_t limit);

/* Leaves it empty. To be called when files may have changed on the disk. */
void catalogue_free(Catalogue *catalogue);

#endif
