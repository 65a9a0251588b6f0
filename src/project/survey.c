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

static unsigned with_most_marks(Project *project, File *file, unsigned candidates)
{
    unsigned best = 0;
    uint64_t most = 0;
    for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
        uint64_t marks = candidates >> language & 1 ? count_marks(project, file, language) + 1 : 0;
        best = marks > most                 ? 1U << language
               : marks == most && marks > 0 ? best | 1U << language
                                            : best;
        most = marks > most ? marks : most;
    }
    return best;
}

Survey file_survey(Project *project, File *file)
{
    if (!file->surveyed) {
        unsigned parses_in = parsing_languages(project, file);
        bool is_one = parses_in != 0 && (parses_in & (parses_in - 1)) == 0;
        file->survey = (Survey){
            parses_in,
            is_one ? parses_in
                   : with_most_marks(project, file, parses_in != 0 ? parses_in : ALL_LANGUAGES)};
        file->surveyed = true;
    }
    return file->survey;
}

unsigned file_languages(Project *project, File *file)
{
    Dialect dialect = file->settings->dialect;
    return dialect != DIALECT_AUTO ? 1U << DIALECT_LANGUAGES[dialect]
                                   : file_survey(project, file).resembles;
}

const Module *file_best_module(Project *project, File *file)
{
    if (file->settings->dialect != DIALECT_AUTO) {
        return file_module(project, file, file->settings->dialect);
    }
    return best_in(project, file, first_language(file_languages(project, file)));
}

bool file_can_be_included(Project *project, File *file, bool surely)
{
    unsigned including = 0;
    for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
        including |= (unsigned)FRONT_ENDS[language]->includes_by_path << language;
    }
    unsigned languages = file_languages(project, file);
    return surely ? (languages & ~including) == 0 : (languages & including) != 0;
}
