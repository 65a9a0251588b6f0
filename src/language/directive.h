/* The comments that are addressed to this tool. They are the same in every language. */
#ifndef LANGUAGE_DIRECTIVE_H
#define LANGUAGE_DIRECTIVE_H

#define DIRECTIVE_OPENING "freest-annotate:"

typedef enum {
    DIRECTIVE_KEEP,
    DIRECTIVE_SKIP_FILE,
    DIRECTIVE_UNKNOWN
} Directive;

/* NULL ends them. */
extern const char *const DIRECTIVE_NAMES[];

/* Where the word begins that follows an opening. */
const char *directive_word(const char *opening);

/* Any text may follow the word, such as a reason, but for a letter. */
Directive directive_at(const char *opening);

#endif
