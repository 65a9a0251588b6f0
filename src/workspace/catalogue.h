/* Who imports whom, remembered from one project to the next, so that an editor's keystroke need not
 * search the disk. It says only where to look: each project resolves its imports for itself. */
#ifndef WORKSPACE_CATALOGUE_H
#define WORKSPACE_CATALOGUE_H

#include "workspace/workspace.h"

typedef struct {
    const char *location; /* once its own imports have been entered */
    Indices importers;
} CatalogueEntry;

/* The nearest files on the disk that show a language, or NULL for a language that none shows. */
typedef struct {
    const char *locations[LANGUAGE_COUNT];
} Witnesses;

/* A zeroed catalogue is empty and ready to use. */
typedef struct {
    Names identities;
    Array(CatalogueEntry) entries; /* by the Name of a file's identity */
    Names searched;                /* each place, with the way in which it was searched */
    Names folders;
    Array(Witnesses) witnesses; /* by the Name of a folder */
    Arena arena;
} Catalogue;

/* Searches for a file's importers, unless their places have been searched already. */
void catalogue_search(Catalogue *catalogue, Workspace *workspace, Project *project, File *file);

/* Reads the known importers of a file into the project, and resolves their imports. If there are
 * more than `limit`, it reads none, and returns false. */
bool catalogue_read_importers(const Catalogue *catalogue, Project *project, const File *file,
                              uint32_t limit);

/* If a file's text does not show its language, reads the files that it would follow in that. The
 * project's first `buffer_count` files are not from the disk, and may change at any time. */
void catalogue_read_witnesses(Catalogue *catalogue, Workspace *workspace, Project *project,
                              File *file, uint32_t buffer_count);

/* Leaves it empty. To be called when files may have changed on the disk. */
void catalogue_free(Catalogue *catalogue);

#endif
