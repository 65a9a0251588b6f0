/* Which language a text is in, as far as the text alone shows. */
#include "project/project.h"

enum {
    ALL_LANGUAGES = (1 << LANGUAGE_COUNT) - 1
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
static const Module *best_in(Project *project, File *file, LanguageId language)
{
    Dialect dialect = dialect_newest(language);
    const Module *best = file_module(project, file, dialect);
    while (best->errors.errors > 0 && dialect_step_back(&dialect)) {
        const Module *older = file_module(project, file, dialect);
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

/* A tree is freed once it is of no more use, so it may have to be made again. */
static uint64_t count_marks(Project *project, File *file, LanguageId language)
{
    const Module *module = file_module(project, file, dialect_newest(language));
    Module *again = module->tree.tokens.count == 0
                        ? reader_parse(&project->reader, file->source, dialect_newest(language))
                        : NULL;
    uint64_t marks =
        FRONT_ENDS[language]->count_marks(again != NULL ? &again->tree : &module->tree);
    module_free(again);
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

Survey file_survey(Project *project, File *file)
{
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

const Module *file_best_module(Project *project, File *file)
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
