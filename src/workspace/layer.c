#include "workspace/layer.h"

#include "base/choice.h"
#include "git/config_file.h"
#include "git/config_places.h"
#include "git/sparse.h"
#include "project/path.h"

#include <strings.h>
#include <sys/stat.h>

#define SECTION "freest."

typedef enum {
    KEY_DIALECT,
    KEY_DECLARATIONS,
    KEY_EXCLUDE,
    KEY_LIBRARY,
    KEY_FIND,
    KEY_SKIP_BROKEN,
    KEY_UNKNOWN
} Key;

static const char *const KEYS[] = {"dialect", "declarations", "exclude", "library",
                                   "find",    "skipBroken",   NULL};

/* In the order of the bits of Find. */
static const char *const FIND_NAMES[] = {"add", "generalize", "remove", NULL};

/* Only for the message: git takes numbers and capitals too. */
static const char *const BOOLEAN_NAMES[] = {"true", "false", NULL};

typedef struct {
    Layer *layer;
    Git *git;
    uint32_t offset; /* just after the last entry */
} Reading;

void layer_add_library(Layer *layer, Git *git, const char *folder, Span place, Diagnostics *errors)
{
    const char *absolute = path_resolve(&git->arena, path_join(&git->arena, layer->base, folder));
    struct stat status;
    if (stat(absolute, &status) == 0 ? S_ISDIR(status.st_mode) : sparse_has_folder(git, absolute)) {
        array_push(&layer->settings.libraries, absolute);
    } else {
        diagnose(errors, SEVERITY_ERROR, place, "the library '%s' is not a folder", folder);
    }
}

/* The right name in the wrong section is a slip too. */
static Key choose_key(const char *key, Span place, Diagnostics *errors)
{
    const char *name = strrchr(key, '.') != NULL ? strrchr(key, '.') + 1 : key;
    Key which = 0;
    while (which < KEY_UNKNOWN && strcasecmp(KEYS[which], name) != 0) {
        which++;
    }
    if (which < KEY_UNKNOWN && has_prefix(key, SECTION) && name == key + strlen(SECTION)) {
        return which;
    }
    const char *nearest =
        which < KEY_UNKNOWN ? KEYS[which] : nearest_name(KEYS, name, strlen(name));
    Buffer message = {0};
    buffer_format(&message, "there is no setting '%s'; ", key);
    if (nearest != NULL) {
        buffer_format(&message, "did you mean '" SECTION "%s'%s?", nearest,
                      has_prefix(key, SECTION) ? "" : ", under [freest]");
    } else {
        buffer_add(&message, "this file takes ");
        add_alternatives(&message, SECTION, KEYS);
    }
    diagnose_buffer(errors, SEVERITY_ERROR, place, &message);
    return KEY_UNKNOWN;
}

static void take_value(Layer *layer, Git *git, Key key, const char *value, Span place)
{
    Settings *settings = &layer->settings;
    Diagnostics *errors = &settings->errors;
    const char *subject = arena_format(&git->arena, SECTION "%s", KEYS[key]);
    if (key == KEY_SKIP_BROKEN) {
        if (!git_read_boolean(value, &settings->skips_broken)) {
            choose_name(BOOLEAN_NAMES, value, place, subject, errors);
        }
    } else if (value == NULL || *value == '\0') {
        diagnose(errors, SEVERITY_ERROR, place, "%s needs a value", subject);
    } else if (key == KEY_EXCLUDE) {
        layer->excludes_unknown |=
            !patterns_add(&layer->excludes, arena_string(&git->arena, value), place, errors);
    } else if (key == KEY_LIBRARY) {
        layer_add_library(layer, git, value, place, errors);
    } else if (key == KEY_FIND) {
        value = strcmp(value, "generalise") == 0 ? "generalize" : value;
        int choice = choose_name(FIND_NAMES, value, place, subject, errors);
        settings->finds |= choice >= 0 ? 1U << choice : 0;
        if (settings->finds > FIND_REDUNDANT) {
            diagnose(errors, SEVERITY_ERROR, place, "%s takes 'remove' only alone", subject);
        }
    } else if (key == KEY_DECLARATIONS) {
        int choice = choose_name(POLICY_NAMES, value, place, subject, errors);
        settings->policy = choice >= 0 ? (Policy)choice : settings->policy;
    } else if (choose_name(DIALECT_NAMES, value, place, subject, errors) >= 0) {
        settings->dialects = dialects_named(value);
    }
}

static void explain_backslash(Diagnostics *diagnostics, Severity severity, Span backslash,
                              const char *fault)
{
    diagnose(diagnostics, severity, backslash,
             "in git-config syntax this backslash %s; double the backslash if you mean one", fault);
    diagnostics_suggest(diagnostics, "\\\\");
}

/* A control character is valid, and may be what was meant, so it gets only a note. */
static void take_entry(void *context, const char *name, const char *value)
{
    Reading *reading = context;
    Layer *layer = reading->layer;
    ConfigPlace place = config_next_place(&layer->source, &reading->offset);
    place.entry.source = &layer->source; /* even if the file has grown since we read it */
    Key key = choose_key(name, place.entry, &layer->settings.errors);
    if (key != KEY_UNKNOWN) {
        take_value(layer, reading->git, key, value, place.entry);
    }
    if (place.control.source != NULL) {
        explain_backslash(&layer->settings.errors, SEVERITY_NOTE, place.control,
                          "and the letter after it make one control character");
    }
}

/* libgit2 names the line of any fault but a bad backslash. */
static void report_failure(Layer *layer, Git *git, const char *reason)
{
    Diagnostics *errors = &layer->settings.errors;
    Span line = config_failure_place(&layer->source, &git->arena, &reason);
    if (line.source != NULL) {
        diagnose(errors, SEVERITY_ERROR, line, "cannot read this configuration: %s", reason);
        return;
    }
    for (uint32_t offset = 0; offset < layer->source.length;) {
        Span refused = config_next_place(&layer->source, &offset).refused;
        if (refused.source != NULL) {
            explain_backslash(errors, SEVERITY_ERROR, refused, "begins an unknown escape");
        }
    }
    if (errors->errors == 0) {
        diagnose_path(errors, SEVERITY_ERROR, layer->source.path,
                      "cannot read this configuration: %s", reason);
    }
}

void layer_read(Layer *layer, Git *git, const char *path, bool on_disk)
{
    Reading reading = {layer, git, 0};
    Buffer text = {.items = layer->source.text, .count = layer->source.length};
    const char *failure = on_disk ? git_read_config(git, path, take_entry, &reading)
                                  : git_read_config_text(git, &text, take_entry, &reading);
    if (failure != NULL) {
        layer->excludes_unknown = true;
        report_failure(layer, git, failure);
    }
}

void layer_free(Layer *layer)
{
    array_free(&layer->settings.libraries);
    diagnostics_free(&layer->settings.errors);
    patterns_free(&layer->excludes);
    source_free(&layer->source);
}
