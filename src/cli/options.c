#include "cli/options.h"

#include "base/choice.h"

#include <getopt.h>

const char OPTIONS_HELP[] =
    "Examples:\n"
    "  freest-annotate --add --write .       insert every missing kind and forall\n"
    "  freest-annotate --generalize          report kinds that could be more general\n"
    "  freest-annotate --explain=f main.fst  say why each kind in f is what it is\n"
    "Usage: freest-annotate [OPTION]... [PATH]...   (a file, a folder, or - )\n"
    "  --add, --generalize    find missing kinds; find narrow ones (the default)\n"
    "  --remove               find kinds that the compiler would take by itself\n"
    "  --diff, --write        print a patch, or apply it; with neither, report\n"
    "  --check-with=COMMAND   first let your compiler judge each changed program\n"
    "  --explain=WHAT         a NAME or LINE of a file; a rule, kind or Prelude name\n"
    "  --dialect=RELEASE      auto, 5, 5-dev, 5-fopss26, 5-snapshot, 3.2, 3.1 or 3.0\n"
    "  --declarations=POLICY  keep, exact or greatest, for type, data and rec\n"
    "  --format=FORMAT        text, short, json, sarif or github\n"
    "  --statistics           count the sites, and those that could be more general\n"
    "  --exclude=REGEX, --only=REGEX  skip these paths; take only these declarations\n"
    "  --skip-broken, --exit-zero     do not fail on broken files; nor on findings\n"
    "  --library=DIR          another place for imports, and for Prelude.fst\n"
    "  --staged, --since=REV  the files as staged; declarations changed since REV\n"
    "  --install-hook, --uninstall-hook  add or remove a check at each git commit\n"
    "  --lsp [--stdio], --stdin-filename=PATH  serve an editor; name standard input\n"
    "  --dump=tokens|tree|constraints, --color=WHEN, --quiet, --help, --version\n"
    "Exit status: 0 nothing to do, 1 findings remain, 2 error.\n"
    "More: man freest-annotate, man freest-kinds\n";

static const char *const FORMAT_NAMES[] = {"text", "short", "json", "sarif", "github", NULL};
static const char *const DUMP_NAMES[] = {"tokens", "tree", "constraints", NULL};
static const char *const COLOUR_NAMES[] = {"auto", "always", "never", NULL};
static const char *const TEXT[] = {NULL};
#define FLAG NULL

static const struct {
    const char *name;
    const char *const *argument;
} FACTS[OPTION_COUNT] = {
#define X(constant, name, argument) {name, argument},
    OPTIONS(X)
#undef X
};

/* getopt_long returns an option's number plus this, to keep clear of the short options. */
enum {
    FIRST_LONG = 256
};

static const struct {
    Option first, second;
} CLASHES[] = {
    {OPTION_REMOVE, OPTION_ADD},
    {OPTION_REMOVE, OPTION_GENERALIZE},
    {OPTION_REMOVE, OPTION_EXPLAIN},
    {OPTION_REMOVE, OPTION_DUMP},
    {OPTION_DIFF, OPTION_WRITE},
    {OPTION_DIFF, OPTION_STATISTICS},
    {OPTION_EXPLAIN, OPTION_DIFF},
    {OPTION_EXPLAIN, OPTION_WRITE},
    {OPTION_EXPLAIN, OPTION_DUMP},
    {OPTION_EXPLAIN, OPTION_STATISTICS},
    {OPTION_DUMP, OPTION_DIFF},
    {OPTION_DUMP, OPTION_WRITE},
    {OPTION_DUMP, OPTION_STATISTICS},
    {OPTION_INSTALL_HOOK, OPTION_EXPLAIN},
    {OPTION_INSTALL_HOOK, OPTION_DUMP},
    {OPTION_INSTALL_HOOK, OPTION_UNINSTALL_HOOK},
    {OPTION_UNINSTALL_HOOK, OPTION_EXPLAIN},
    {OPTION_UNINSTALL_HOOK, OPTION_DUMP},
};

const char *option_name(Option option)
{
    return FACTS[option].name;
}

bool option_takes_value(Option option)
{
    return FACTS[option].argument != FLAG;
}

static void take_option(Options *options, Option option, const char *value, Diagnostics *errors)
{
    const char *const *argument = FACTS[option].argument;
    array_push(&options->values[option], argument != FLAG ? value : "");
    if (argument != FLAG && argument != TEXT) {
        Buffer subject = {0};
        buffer_format(&subject, "--%s", FACTS[option].name);
        int choice = choose_name(argument, value, (Span){0}, buffer_string(&subject), errors);
        options->choices[option] = choice >= 0 ? choice : 0;
        array_free(&subject);
    }
}

/* getopt_long answers alike for a name that begins no option and one that begins several. */
static void report_unknown_option(const char *word, Diagnostics *errors)
{
    const char *name = word + strspn(word, "-");
    size_t length = strcspn(name, "=");
    const char *all[OPTION_COUNT + 1] = {0};
    const char *begun[OPTION_COUNT + 1] = {0};
    size_t begun_count = 0;
    for (Option option = 0; option < OPTION_COUNT; option++) {
        all[option] = FACTS[option].name;
        if (length > 0 && strncmp(all[option], name, length) == 0) {
            begun[begun_count++] = all[option];
        }
    }
    const char *nearest = nearest_name(all, name, length);
    Buffer message = {0};
    if (begun_count > 1) {
        buffer_format(&message, "--%.*s is ambiguous: it could be ", (int)length, name);
        add_alternatives(&message, "--", begun);
    } else if (nearest != NULL) {
        buffer_format(&message, "there is no option %s; did you mean --%s?", word, nearest);
    } else {
        buffer_format(&message, "there is no option %s; see --help", word);
    }
    diagnose_buffer(errors, SEVERITY_ERROR, (Span){0}, &message);
}

static void report_bad_option(int result, const char *word, Diagnostics *errors)
{
    if (optopt >= FIRST_LONG) {
        diagnose_path(errors, SEVERITY_ERROR, NULL, "--%s %s", FACTS[optopt - FIRST_LONG].name,
                      result == ':' ? "needs a value" : "takes no value");
    } else if (optopt != 0) {
        diagnose_path(errors, SEVERITY_ERROR, NULL, "there is no option -%c; see --help", optopt);
    } else {
        report_unknown_option(word, errors);
    }
}

/* A server takes only the options that say what to read. The editor says all the rest. */
static void check_server(const Options *options, Diagnostics *errors)
{
    static const bool IS_TAKEN[OPTION_COUNT] = {
        [OPTION_CLIENT_PROCESS_ID] = true,
        [OPTION_LSP] = true,
        [OPTION_STDIO] = true,
        [OPTION_DIALECT] = true,
        [OPTION_DECLARATIONS] = true,
        [OPTION_EXCLUDE] = true,
        [OPTION_ONLY] = true,
        [OPTION_LIBRARY] = true,
        [OPTION_COLOR] = true,
        [OPTION_QUIET] = true,
    };
    for (Option option = 0; option < OPTION_COUNT; option++) {
        if (options_have(options, option) && !IS_TAKEN[option]) {
            diagnose_path(errors, SEVERITY_ERROR, NULL, "--lsp and --%s do not go together",
                          FACTS[option].name);
        }
    }
    if (options->paths.count > 0) {
        diagnose_path(errors, SEVERITY_ERROR, NULL,
                      "--lsp takes no path: the editor names the files");
    }
}

static void check_together(const Options *options, Diagnostics *errors)
{
    for (size_t at = 0; at < COUNT_OF(CLASHES); at++) {
        if (options_have(options, CLASHES[at].first) && options_have(options, CLASHES[at].second)) {
            diagnose_path(errors, SEVERITY_ERROR, NULL, "--%s and --%s do not go together",
                          FACTS[CLASHES[at].first].name, FACTS[CLASHES[at].second].name);
        }
    }
    bool reads_input = false;
    array_each (at, &options->paths) {
        reads_input |= strcmp(options->paths.items[at], "-") == 0;
    }
    if (reads_input && (options->paths.count > 1 || options_have(options, OPTION_STAGED) ||
                        options_have(options, OPTION_INSTALL_HOOK))) {
        diagnose_path(
            errors, SEVERITY_ERROR, NULL,
            "'-' (standard input) goes with no other path, nor with --staged or --install-hook");
    }
    if (!reads_input && options_have(options, OPTION_STDIN_FILENAME)) {
        diagnose_path(errors, SEVERITY_ERROR, NULL, "--stdin-filename needs '-' as the path");
    }
    for (Option option = OPTION_STDIO; option <= OPTION_CLIENT_PROCESS_ID; option++) {
        if (options_have(options, option)) {
            diagnose_path(errors, SEVERITY_ERROR, NULL, "--%s needs --lsp", FACTS[option].name);
        }
    }
    const char *command = options_value(options, OPTION_CHECK_WITH);
    if (command != NULL && command[strspn(command, " \t\r\n")] == '\0') {
        diagnose_path(errors, SEVERITY_ERROR, NULL, "--check-with needs a command");
    }
    if (options_have(options, OPTION_EXPLAIN) && options->paths.count > 1) {
        diagnose_path(errors, SEVERITY_ERROR, NULL, "--explain takes at most one file");
    }
}

bool options_parse(Options *options, int count, char **arguments, Diagnostics *errors)
{
    struct option table[OPTION_COUNT + 3] = {
        [OPTION_COUNT] = {"generalise", no_argument, NULL, FIRST_LONG + OPTION_GENERALIZE},
        [OPTION_COUNT + 1] = {"colour", required_argument, NULL, FIRST_LONG + OPTION_COLOR},
    };
    for (int option = 0; option < OPTION_COUNT; option++) {
        table[option] = (struct option){FACTS[option].name, FACTS[option].argument != FLAG, NULL,
                                        FIRST_LONG + option};
    }
    *options = (Options){.program = count > 0 ? arguments[0] : PACKAGE_NAME};
    for (int result = 0; (result = getopt_long(count, arguments, ":hqV", table, NULL)) != -1;) {
        if (result == ':' || result == '?') {
            report_bad_option(result, arguments[optind - 1], errors);
        } else if (result < FIRST_LONG) {
            take_option(options,
                        result == 'h'   ? OPTION_HELP
                        : result == 'q' ? OPTION_QUIET
                                        : OPTION_VERSION,
                        "", errors);
        } else {
            take_option(options, (Option)(result - FIRST_LONG), optarg, errors);
        }
    }
    for (int at = optind; at < count; at++) {
        array_push(&options->paths, arguments[at]);
    }
    if (options->paths.count == 0 && options_have(options, OPTION_STDIN_FILENAME)) {
        array_push(&options->paths, "-");
    }
    (options_have(options, OPTION_LSP) ? check_server : check_together)(options, errors);
    return errors->errors == 0;
}

Overrides options_overrides(const Options *options)
{
    /* Whoever looks into a file wants to know what is wrong with it. */
    bool shows_errors = options_have(options, OPTION_LSP) ||
                        options_have(options, OPTION_EXPLAIN) || options_have(options, OPTION_DUMP);
    return (Overrides){
        .sets_dialect = options_have(options, OPTION_DIALECT),
        .dialects = dialects_named(DIALECT_NAMES[options->choices[OPTION_DIALECT]]),
        .sets_policy = options_have(options, OPTION_DECLARATIONS),
        .policy = (Policy)options->choices[OPTION_DECLARATIONS],
        .sets_skipping = shows_errors || options_have(options, OPTION_SKIP_BROKEN),
        .skips_broken = !shows_errors,
        .libraries = options->values[OPTION_LIBRARY],
        .excludes = options->values[OPTION_EXCLUDE],
    };
}

void options_free(Options *options)
{
    for (size_t option = 0; option < OPTION_COUNT; option++) {
        array_free(&options->values[option]);
    }
    array_free(&options->paths);
}
