/* What one settings file says, or the command line. */
#ifndef WORKSPACE_LAYER_H
#define WORKSPACE_LAYER_H

#include "git/repository.h"
#include "project/project.h"
#include "workspace/patterns.h"

typedef struct Layer {
    Settings settings;
    Source source;    /* of the file, for errors to point into */
    const char *base; /* the folder that `excludes` see paths from */
    Patterns excludes;
    struct Layer *outer;   /* the next file above, whose exclusions hold here too; or NULL */
    bool excludes_unknown; /* the file, or a pattern in it, could not be read */
} Layer;

/* Takes in the entries of the file at an absolute path, whose text the layer has. One that is not
 * on the disk is read from that text. What is wrong goes to the settings' errors. */
void layer_read(Layer *layer, Git *git, const char *path, bool on_disk);

/* The folder is from the layer's base. A place without a source stands for the command line. */
void layer_add_library(Layer *layer, Git *git, const char *folder, Span place, Diagnostics *errors);

void layer_free(Layer *layer);

#endif
