/* Which language a text is in, as far as the text alone shows. */
#ifndef PROJECT_SURVEY_H
#define PROJECT_SURVEY_H

#include "project/project.h"

/* It does not depend on the settings. */
Survey file_survey(Project *project, File *file);

/* The languages that the file may be in, by its settings or else by its text. A slip can make a
 * text parse in the wrong language only, so that alone rules none out. */
unsigned file_languages(Project *project, File *file);

static inline bool is_one_language(unsigned languages)
{
    return languages != 0 && (languages & (languages - 1)) == 0;
}

/* The first of a set that is not empty. */
LanguageId first_language(unsigned languages);

/* The language that a file shows itself to be in, as a set; or 0. */
unsigned file_sign(Project *project, File *file);

/* The languages that files show themselves to be in: those from index `first` on that are in a
 * folder, or with `deep`, below it. Unless it is NULL, `witnesses` gets one file for each. */
unsigned project_signs(Project *project, const char *folder, bool deep, uint32_t first,
                       File **witnesses);

/* The file in the release of a language that it is tried in first, whatever its settings. */
Module *file_first_module(Project *project, File *file, LanguageId language);

/* The file in the release that reads it best, of those that its settings allow. */
Module *file_best_module(Project *project, File *file);

/* Whether it may be in a language that includes files by path, as it can any file. With `surely`,
 * whether it is. */
bool file_can_be_included(Project *project, File *file, bool surely);

#endif
