/* A compiler looks for a file's imports beside the name that it reached the file by. So through a
 * symbolic link one text can have other imports, and it is then a File of its own: another view. */
#ifndef PROJECT_VIEWS_H
#define PROJECT_VIEWS_H

#include "project/project.h"

/* The view for one of the file's locations. If it is new, it is shown as for project_file. */
File *view_at(Project *project, File *file, const char *location, const char *shown);

/* Once its imports are resolved. Views are analysed apart, so if two of them find their imports,
 * no edit could be shown to be safe for both, and none of the file's declarations counts. */
void view_guard(File *view);

/* Says so for each such file that was asked for. */
void views_note_guarded(const Project *project, Diagnostics *notes);

#endif
