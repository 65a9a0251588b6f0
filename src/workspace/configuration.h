/* The settings of each folder: the nearest .freest-annotate at or above it, and over that the
 * overrides. Only exclusions add up, from every such file above. */
#ifndef WORKSPACE_CONFIGURATION_H
#define WORKSPACE_CONFIGURATION_H

#include "workspace/layer.h"

#define CONFIGURATION_FILE ".freest-annotate"

/* What the user has asked for, whatever a file says. The strings are only borrowed. */
typedef struct {
    bool sets_dialect, sets_policy, sets_skipping;
    Dialects dialects;
    Policy policy;
    bool skips_broken;
    Strings libraries, excludes;
} Overrides;

typedef struct {
    Overrides overrides;
    Git *git;
    Layer from_overrides;
    Array(Layer *) from_files;
    Names folders;
    Array(Layer *) by_folder;
    Arena arena;
} Configuration;

/* Reports what is wrong with the overrides. The value must not move afterwards. */
void configuration_init(Configuration *configuration, Overrides overrides, Git *git,
                        Diagnostics *errors);
void configuration_free(Configuration *configuration);

/* For an absolute folder. The first parameter is the Configuration. */
const Settings *configuration_settings(void *configuration, const char *folder);

/* Whether the file at an absolute location is to be skipped. It is if a pattern fails. */
bool configuration_excludes(Configuration *configuration, const char *location,
                            Diagnostics *errors);

#endif
