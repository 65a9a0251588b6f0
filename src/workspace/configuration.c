#include "workspace/configuration.h"

#include "git/sparse.h"
#include "project/path.h"
#include "project/read.h"

#include <errno.h>
#include <sys/stat.h>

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
    settings->skips_broken =
        overrides->sets_skipping ? overrides->skips_broken : settings->skips_broken;
}

void configuration_init(Configuration *configuration, Overrides overrides, Git *git,
                        Diagnostics *errors)
{
    *configuration = (Configuration){.overrides = overrides, .git = git};
    Layer *layer = &configuration->from_overrides;
    start_layer(configuration, layer, git->working_folder);
    override(&overrides, &layer->settings);
    array_each (at, &overrides.libraries) {
        layer_add_library(layer, git, overrides.libraries.items[at], (Span){0}, errors);
    }
    array_each (at, &overrides.excludes) {
        patterns_add(&layer->excludes, overrides.excludes.items[at], (Span){0}, errors);
    }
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
    layer->source.path = path_relative(arena, git->working_folder, path);
    source_take(&layer->source, &bytes);
    if (error == 0) {
        layer_read(layer, git, path, on_disk);
    } else {
        layer->excludes_unknown = true;
        diagnose_path(&layer->settings.errors, SEVERITY_ERROR, layer->source.path,
                      "cannot read this configuration: %s", read_failure(error));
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
