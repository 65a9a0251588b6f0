#include "project/survey.h"

#include "project/path.h"

enum {
    OPENING_SIZE = 1024
};

LanguageId first_language(unsigned languages)
{
    LanguageId language = 0;
    while (!(languages >> language & 1)) {
        language++;
    }
    return language;
}

/* The newest release with the fewest errors. */
static Module *best_in(Project *project, File *file, LanguageId language)
{
    Dialect dialect = dialect_newest(language);
    Module *best = file_module(project, file, dialect);
    while (best->errors.errors > 0 && dialect_step_back(&dialect)) {
        Module *older = file_module(project, file, dialect);
        best = older->errors.errors < best->errors.errors ? older : best;
    }
    return best;
}

/* What only an older release parses, no other language does. */
static unsigned parsing_languages(Project *project, File *file)
{
    unsigned languages = 0;
    for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
        const Module *module = file_module(project, file, dialect_newest(language));
        languages |= (unsigned)(module->errors.errors == 0) << language;
        if (module->unmistakable) {
            return languages;
        }
    }
    for (LanguageId language = 0; languages == 0 && language < LANGUAGE_COUNT; language++) {
        languages |= (unsigned)(best_in(project, file, language)->errors.errors == 0) << language;
    }
    return languages;
}

static uint64_t count_marks(Project *project, File *file, LanguageId language)
{
    Module *module = file_module(project, file, dialect_newest(language));
    reader_restore_tree(&project->reader, module);
    uint64_t marks = FRONT_ENDS[language]->count_marks(&module->tree);
    const Header *header = &file->needs[language].header;
    array_each (at, &header->imports) {
        marks += header->imports.items[at].is_path;
    }
    return marks;
}

static unsigned with_most_marks(Project *project, File *file)
{
    unsigned best = 0;
    uint64_t most = 0;
    for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
        uint64_t marks = count_marks(project, file, language);
        best = marks > most ? 1U << language : marks == most ? best | 1U << language : best;
        most = marks > most ? marks : most;
    }
    return best;
}

/* Most files give themselves away in their first declarations, which spares the rest a reading in
 * the wrong language. Returns that language as a set, or 0. */
static unsigned language_of_opening(Project *project, const Source *source)
{
    uint32_t length = source->length > 2 * OPENING_SIZE ? OPENING_SIZE : 0;
    while (length > 0 &&
           (source->text[length - 1] != '\n' || (unsigned char)source->text[length] <= ' ')) {
        length--;
    }
    Buffer bytes = {0};
    buffer_append(&bytes, source->text, length);
    Source opening = {.path = source->path};
    source_take(&opening, &bytes);
    unsigned found = 0;
    for (LanguageId language = 0; length > 0 && found == 0 && language < LANGUAGE_COUNT;
         language++) {
        Module *module = reader_parse(&project->reader, &opening, dialect_newest(language));
        found = (unsigned)module->unmistakable << language;
        module_free(module);
    }
    source_free(&opening);
    return found;
}

Survey file_survey(Project *project, File *file)
{
    unsigned evident = file->surveyed ? 0 : language_of_opening(project, file->source);
    if (evident != 0) {
        file->survey = (Survey){evident, evident};
        file->surveyed = true;
    }
    if (!file->surveyed) {
        unsigned parses_in = parsing_languages(project, file);
        const Module *first =
            parses_in != 0 ? file->modules[dialect_newest(first_language(parses_in))] : NULL;
        bool is_sure =
            is_one_language(parses_in) && (first->unmistakable || first->errors.errors > 0);
        file->survey = (Survey){parses_in, is_sure ? parses_in : with_most_marks(project, file)};
        file->surveyed = true;
    }
    return file->survey;
}

unsigned file_languages(Project *project, File *file)
{
    Dialect dialect = file->settings->dialect;
    if (dialect != DIALECT_AUTO) {
        return 1U << DIALECT_LANGUAGES[dialect];
    }
    Survey survey = file_survey(project, file);
    return survey.parses_in & survey.resembles ? survey.resembles
                                               : survey.parses_in | survey.resembles;
}

Module *file_best_module(Project *project, File *file)
{
    if (file->settings->dialect != DIALECT_AUTO) {
        return file_module(project, file, file->settings->dialect);
    }
    unsigned languages = file_languages(project, file);
    unsigned parsing = languages & file_survey(project, file).parses_in;
    return best_in(project, file, first_language(parsing != 0 ? parsing : languages));
}

bool file_can_be_included(Project *project, File *file, bool surely)
{
    unsigned including = 0;
    for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
        including |= (unsigned)FRONT_ENDS[language]->includes_by_path << language;
    }
    unsigned languages = file_languages(project, file);
    unsigned parsing = is_one_language(languages) ? 0 : file_survey(project, file).parses_in;
    return surely ? ((parsing != 0 ? parsing : languages) & ~including) == 0
                  : (languages & including) != 0;
}

/* That a text without marks parses only in the default language may be down to a slip. */
static unsigned sign_of(Project *project, File *file)
{
    unsigned languages = file_languages(project, file);
    if (!is_one_language(languages)) {
        unsigned parsing = file_survey(project, file).parses_in;
        languages = parsing >> first_language(languages) & 1 ? 0 : parsing;
    }
    return is_one_language(languages) ? languages : 0;
}

unsigned project_signs(Project *project, const char *folder, bool deep, uint32_t first,
                       File **witnesses)
{
    unsigned signs = 0;
    for (uint32_t at = first; at < project->files.count; at++) {
        File *file = project->files.items[at];
        const char *inside = path_inside(folder, file->location);
        bool counts = inside != NULL && (deep || strchr(inside, '/') == NULL) && file->readable;
        unsigned sign = counts ? sign_of(project, file) : 0;
        if (sign != 0 && witnesses != NULL) {
            witnesses[first_language(sign)] = file;
        }
        signs |= sign;
    }
    return signs;
}
