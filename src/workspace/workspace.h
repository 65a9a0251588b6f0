/* From paths and settings to the files of a project: from the disk, the git index or memory. */
#ifndef WORKSPACE_WORKSPACE_H
#define WORKSPACE_WORKSPACE_H

#include "workspace/configuration.h"

/* It must not move once it is open. A zeroed one may be closed. */
typedef struct {
    Git git;
    Configuration configuration;
    Strings folders; /* those asked about, absolute */
    Arena arena;
} Workspace;

/* Relative paths are from `folder`, which is absolute. Returns false after an error. */
bool workspace_open(Workspace *workspace, const char *folder, Overrides overrides,
                    Diagnostics *errors);
void workspace_close(Workspace *workspace);

/* Starts a project that reads the index of a repository, or if that is NULL, the disk. */
void workspace_start_project(Workspace *workspace, Project *project, Repository *staged_in);

/* Adds the .fst files of an absolute folder: git's choice of them in a work tree, otherwise all.
 * Unless it is NULL, `others` gets the files and links that were passed over. */
void workspace_list_folder(Workspace *workspace, const char *folder, Strings *found,
                           Strings *others, Diagnostics *errors);

/* inputs.c: each reads files into the project, and asks about those that are not excluded. */

/* A file or a folder. */
void workspace_ask_path(Workspace *workspace, Project *project, const char *path,
                        Diagnostics *errors);

/* A text that stands in for the file at `path`, or if that is NULL, for none. It takes the bytes.
 */
File *workspace_ask_text(Workspace *workspace, Project *project, const char *path, Buffer *bytes,
                         Diagnostics *errors);

/* The staged files within the paths, or all of them if there are none. */
void workspace_ask_staged(Workspace *workspace, Project *project, Repository *repository,
                          const Strings *paths, Diagnostics *errors);

/* A path that limits the staged files, made absolute. One that none could match is an error. */
const char *staged_path(Git *git, const Repository *repository, const char *path,
                        Diagnostics *errors);

/* importers.c: reads every file that might import one that was asked for, and resolves imports. */
void workspace_find_importers(Workspace *workspace, Project *project);

#endif
