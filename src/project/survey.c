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

static Dialect first_dialect(const File *file, LanguageId language)
{
    return file_next_dialect(file, &(Dialects){dialects_of(language)});
}

Module *file_first_module(Project *project, File *file, LanguageId language)
{
    return file_module(project, file, first_dialect(file, language));
}

/* The first release with the fewest errors. */
static Module *best_of(Project *project, File *file, Dialects candidates)
{
    Module *best = file_module(project, file, file_next_dialect(file, &candidates));
    for (candidates &= best->tree.differs_in & ~best->tree.refused_by;
         best->errors.errors > 0 && candidates != 0;) {
        Module *next = file_module(project, file, file_next_dialect(file, &candidates));
        candidates &= next->tree.differs_in;
        best = next->errors.errors < best->errors.errors ? next : best;
    }
    return best;
}

/* What only an older release parses, no other language does. */
static unsigned parsing_languages(Project *project, File *file)
{
    unsigned languages = 0;
    for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
        const Module *module = file_first_module(project, file, language);
        languages |= (unsigned)(module->errors.errors == 0) << language;
        if (module->unmistakable) {
            return languages;
        }
    }
    for (LanguageId language = 0; languages == 0 && language < LANGUAGE_COUNT; language++) {
        languages |= (unsigned)(best_of(project, file, dialects_of(language))->errors.errors == 0)
                     << language;
    }
    return languages;
}

static uint64_t count_marks(Project *project, File *file, LanguageId language)
{
    Module *module = file_first_module(project, file, language);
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
static unsigned language_of_opening(Project *project, const File *file)
{
    const Source *source = file->source;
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
        Module *module = reader_parse(&project->reader, &opening, first_dialect(file, language));
        found = (unsigned)module->unmistakable << language;
        module_free(module);
    }
    source_free(&opening);
    return found;
}

Survey file_survey(Project *project, File *file)
{
    unsigned evident = file->surveyed ? 0 : language_of_opening(project, file);
    if (evident != 0) {
        file->survey = (Survey){evident, evident};
        file->surveyed = true;
    }
    if (!file->surveyed) {
        unsigned parses_in = parsing_languages(project, file);
        const Module *first =
            parses_in != 0 ? file_first_module(project, file, first_language(parses_in)) : NULL;
        bool is_sure =
            is_one_language(parses_in) && (first->unmistakable || first->errors.errors > 0);
        file->survey = (Survey){parses_in, is_sure ? parses_in : with_most_marks(project, file)};
        file->surveyed = true;
    }
    return file->survey;
}

unsigned file_languages(Project *project, File *file)
{
    if (file->settings->dialects != ALL_DIALECTS) {
        return 1U << DIALECT_LANGUAGES[dialects_newest(file->settings->dialects)];
    }
    Survey survey = file_survey(project, file);
    return survey.parses_in & survey.resembles ? survey.resembles
                                               : survey.parses_in | survey.resembles;
}

Module *file_best_module(Project *project, File *file)
{
    if (file->settings->dialects != ALL_DIALECTS) {
        return best_of(project, file, file->settings->dialects);
    }
    unsigned languages = file_languages(project, file);
    unsigned parsing = languages & file_survey(project, file).parses_in;
    return best_of(project, file, dialects_of(first_language(parsing != 0 ? parsing : languages)));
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

/* That a text without marks parses only in the default language may be down to a slip. So may it if
 * it parses in another only as some releases of that read it. */
unsigned file_sign(Project *project, File *file)
{
    unsigned languages = file_languages(project, file);
    if (!is_one_language(languages)) {
        unsigned parsing = file_survey(project, file).parses_in;
        languages = parsing >> first_language(languages) & 1 ? 0 : parsing;
        if (is_one_language(languages)) {
            const Tree *tree = &file_first_module(project, file, first_language(languages))->tree;
            languages = (tree->differs_in & ~tree->refused_by) == 0 ? languages : 0;
        }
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
        unsigned sign = counts ? file_sign(project, file) : 0;
        if (sign != 0 && witnesses != NULL) {
            witnesses[first_language(sign)] = file;
        }
        signs |= sign;
    }
    return signs;
}
