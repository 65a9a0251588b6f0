/* One run, from the command line to the exit code. */
#ifndef CLI_RUN_H
#define CLI_RUN_H

#include "workspace/configuration.h"

/* What --lsp hands over to. It returns the exit code. */
typedef int Serve(const char *folder, Overrides overrides, Patterns *only);

int run_command(int count, char **arguments, Serve *serve);

#endif
