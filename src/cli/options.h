/* The command line. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "base/diagnostics.h"
#include "report/report.h"
#include "workspace/configuration.h"

typedef enum {
    DUMP_TOKENS,
    DUMP_TREE,
    DUMP_CONSTRAINTS
} Dump;
typedef enum {
    COLOUR_AUTO,
    COLOUR_ALWAYS,
    COLOUR_NEVER
} Colour;

/* Constant, name, and what follows it: nothing (FLAG), any text (TEXT), or one of a list of names.
 */
#define OPTIONS(X)                                \
    X(ADD, "add", FLAG)                           \
    X(GENERALIZE, "generalize", FLAG)             \
    X(REMOVE, "remove", FLAG)                     \
    X(DIFF, "diff", FLAG)                         \
    X(WRITE, "write", FLAG)                       \
    X(CHECK_WITH, "check-with", TEXT)             \
    X(EXPLAIN, "explain", TEXT)                   \
    X(DIALECT, "dialect", DIALECT_NAMES)          \
    X(DECLARATIONS, "declarations", POLICY_NAMES) \
    X(FORMAT, "format", FORMAT_NAMES)             \
    X(STATISTICS, "statistics", FLAG)             \
    X(EXCLUDE, "exclude", TEXT)                   \
    X(ONLY, "only", TEXT)                         \
    X(LIBRARY, "library", TEXT)                   \
    X(STAGED, "staged", FLAG)                     \
    X(SINCE, "since", TEXT)                       \
    X(INSTALL_HOOK, "install-hook", FLAG)         \
    X(UNINSTALL_HOOK, "uninstall-hook", FLAG)     \
    X(SKIP_BROKEN, "skip-broken", FLAG)           \
    X(EXIT_ZERO, "exit-zero", FLAG)               \
    X(LSP, "lsp", FLAG)                           \
    X(STDIO, "stdio", FLAG)                       \
    X(CLIENT_PROCESS_ID, "clientProcessId", TEXT) \
    X(STDIN_FILENAME, "stdin-filename", TEXT)     \
    X(DUMP, "dump", DUMP_NAMES)                   \
    X(COLOR, "color", COLOUR_NAMES)               \
    X(QUIET, "quiet", FLAG)                       \
    X(HELP, "help", FLAG)                         \
    X(VERSION, "version", FLAG)

typedef enum {
#define X(constant, name, argument) OPTION_##constant,
    OPTIONS(X)
#undef X
    OPTION_COUNT
} Option;

typedef struct {
    Strings values[OPTION_COUNT]; /* one for each time that it was given; "" for a flag */
    int choices[OPTION_COUNT];    /* the position of the last value in the option's list, or 0 */
    Strings paths;
    const char *program; /* the name that this program was started by */
} Options;

/* Returns false, with an error, if the options are wrong or do not go together. */
bool options_parse(Options *options, int count, char **arguments, Diagnostics *errors);
void options_free(Options *options);

/* What the options say of how to read files. It points into them. */
Overrides options_overrides(const Options *options);

const char *option_name(Option option);
bool option_takes_value(Option option);

static inline bool options_have(const Options *options, Option option)
{
    return options->values[option].count > 0;
}

/* The last value given, or NULL. */
static inline const char *options_value(const Options *options, Option option)
{
    return options_have(options, option) ? array_last(&options->values[option]) : NULL;
}

extern const char OPTIONS_HELP[];

#endif
