/* --install-hook: turns this command line into the hook's. */
#ifndef CLI_INSTALL_H
#define CLI_INSTALL_H

#include "cli/options.h"

/* Returns the path of the hook, or NULL after an error. */
const char *install_hook(Git *git, Repository *repository, const Options *options,
                         Diagnostics *diagnostics);

#endif
