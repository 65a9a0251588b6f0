#include "workspace/configuration.h"

#include "base/choice.h"
#include "git/config_file.h"
#include "git/sparse.h"
#include "project/path.h"
#include "project/read.h"

#include <errno.h>
#include <sys/stat.h>

typedef struct {
    Configuration *configuration;
    Layer *layer;
    const char *path; /* as shown */
} Reading;

static void add_library(Configuration *configuration, Layer *layer, const char *folder,
                        const char *origin, Diagnostics *errors)
{
    Arena *arena = &configuration->arena;
    const char *absolute = path_resolve(arena, path_join(arena, layer->base, folder));
    struct stat status;
    if (stat(absolute, &status) == 0 ? S_ISDIR(status.st_mode)
                                     : sparse_has_folder(configuration->git, absolute)) {
        array_push(&layer->settings.libraries, absolute);
    } else {
        diagnose_path(errors, SEVERITY_ERROR, origin, "the library '%s' is not a folder", folder);
    }
}

/* The overrides' libraries come first, and the file's after them. */
static void start_layer(Configuration *configuration, Layer *layer, const char *base)
{
    const Strings *libraries = &configuration->from_overrides.settings.libraries;
    *layer = (Layer){.settings.dialects = ALL_DIALECTS, .base = base};
    array_each (at, libraries) {
        array_push(&layer->settings.libraries, libraries->items[at]);
    }
}

static void override(const Overrides *overrides, Settings *settings)
{
    settings->dialects = overrides->sets_dialect ? overrides->dialects : settings->dialects;
    settings->policy = overrides->sets_policy ? overrides->policy : settings->policy;
}

void configuration_init(Configuration *configuration, Overrides overrides, Git *git,
                        Diagnostics *errors)
{
    *configuration = (Configuration){.overrides = overrides, .git = git};
    Layer *layer = &configuration->from_overrides;
    start_layer(configuration, layer, git->working_folder);
    override(&overrides, &layer->settings);
    array_each (at, &overrides.libraries) {
        add_library(configuration, layer, overrides.libraries.items[at], NULL, errors);
    }
    array_each (at, &overrides.excludes) {
        patterns_add(&layer->excludes, overrides.excludes.items[at], NULL, errors);
    }
}

static void layer_free(Layer *layer)
{
    array_free(&layer->settings.libraries);
    diagnostics_free(&layer->settings.errors);
    patterns_free(&layer->excludes);
}

void configuration_free(Configuration *configuration)
{
    layer_free(&configuration->from_overrides);
    array_each (at, &configuration->from_files) {
        layer_free(configuration->from_files.items[at]);
    }
    array_free(&configuration->from_files);
    array_free(&configuration->by_folder);
    names_free(&configuration->folders);
    arena_free(&configuration->arena);
}

static void take_entry(void *context, const char *key, const char *value)
{
    enum {
        DIALECT,
        DECLARATIONS,
        EXCLUDE,
        LIBRARY
    };
    static const char *const KEYS[] = {"freest.dialect", "freest.declarations", "freest.exclude",
                                       "freest.library", NULL};
    const Reading *reading = context;
    Settings *settings = &reading->layer->settings;
    int which = choose_name(KEYS, key, reading->path, "this file", &settings->errors);
    if (which < 0) {
        return;
    }
    if (value == NULL || *value == '\0') {
        diagnose_path(&settings->errors, SEVERITY_ERROR, reading->path, "%s needs a value", key);
    } else if (which == EXCLUDE) {
        reading->layer->excludes_unknown |= !patterns_add(
            &reading->layer->excludes, arena_string(&reading->configuration->arena, value),
            reading->path, &settings->errors);
    } else if (which == LIBRARY) {
        add_library(reading->configuration, reading->layer, value, reading->path,
                    &settings->errors);
    } else {
        int choice = choose_name(which == DIALECT ? DIALECT_NAMES : POLICY_NAMES, value,
                                 reading->path, key, &settings->errors);
        settings->dialects =
            which == DIALECT && choice >= 0 ? dialects_named(value) : settings->dialects;
        settings->policy = which == DECLARATIONS && choice >= 0 ? (Policy)choice : settings->policy;
    }
}

/* It is read once by us first, since libgit2 takes an unreadable file for an empty one. Returns
 * NULL if there is no such file, on the disk or outside a sparse checkout. */
static Layer *read_layer(Configuration *configuration, const char *folder)
{
    Arena *arena = &configuration->arena;
    Git *git = configuration->git;
    const char *path = path_join(arena, folder, CONFIGURATION_FILE);
    struct stat status;
    bool on_disk = lstat(path, &status) == 0;
    Buffer bytes = {0};
    int error = on_disk ? read_file(path, &bytes) : sparse_read(git, path, &bytes);
    if (!on_disk && error == ENOENT) {
        return NULL;
    }
    Layer *layer = arena_allocate(arena, sizeof *layer);
    array_push(&configuration->from_files, layer);
    start_layer(configuration, layer, arena_string(arena, folder));
    Reading reading = {configuration, layer, path_relative(arena, git->working_folder, path)};
    const char *failure = error != 0 ? read_failure(error)
                          : on_disk  ? git_read_config(git, path, take_entry, &reading)
                                     : git_read_config_text(git, &bytes, take_entry, &reading);
    array_free(&bytes);
    if (failure != NULL) {
        layer->excludes_unknown = true;
        diagnose_path(&layer->settings.errors, SEVERITY_ERROR, reading.path,
                      "cannot read this configuration: %s", failure);
    }
    override(&configuration->overrides, &layer->settings);
    return layer;
}

/* If the exclusions above cannot be known, what is wrong there is wrong here too. */
static void nest_layer(Layer *layer, Layer *outer)
{
    layer->outer = outer;
    if (outer->excludes_unknown) {
        layer->excludes_unknown = true;
        diagnostics_append(&layer->settings.errors, &outer->settings.errors);
    }
}

static Layer *layer_of(Configuration *configuration, const char *folder)
{
    Name name = 0;
    if (names_find(&configuration->folders, folder, strlen(folder), &name)) {
        return configuration->by_folder.items[name];
    }
    Layer *outer = strcmp(folder, "/") == 0
                       ? &configuration->from_overrides
                       : layer_of(configuration, path_folder(&configuration->arena, folder));
    Layer *layer = read_layer(configuration, folder);
    if (layer == NULL) {
        layer = outer;
    } else if (configuration->overrides.excludes.count == 0) {
        nest_layer(layer, outer);
    }
    names_intern(&configuration->folders, folder, strlen(folder));
    array_push(&configuration->by_folder, layer);
    return layer;
}

const Settings *configuration_settings(void *configuration, const char *folder)
{
    return &layer_of(configuration, folder)->settings;
}

bool configuration_excludes(Configuration *configuration, const char *location, Diagnostics *errors)
{
    Arena *arena = &configuration->arena;
    Layer *layer = configuration->overrides.excludes.count > 0
                       ? &configuration->from_overrides
                       : layer_of(configuration, path_folder(arena, location));
    for (; layer != NULL; layer = layer->outer) {
        if (layer->excludes.list.count == 0) {
            continue;
        }
        const char *path = path_relative(arena, layer->base, location);
        if (patterns_match(&layer->excludes, path, strlen(path), errors) ||
            layer->excludes.failed) {
            return true;
        }
    }
    return false;
}
