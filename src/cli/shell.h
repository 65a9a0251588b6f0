/* Running a command of the user's. */
#ifndef CLI_SHELL_H
#define CLI_SHELL_H

#include "base/buffer.h"

enum {
    SHELL_OUTPUT_LIMIT = 64 * 1024
};

typedef struct {
    int error;     /* an errno value if it did not run to its end; EINTR if a signal is waiting */
    int status;    /* otherwise, as waitpid gives it */
    Buffer output; /* of both its streams, up to the limit */
} ShellResult;

/* Runs `command` through the shell with one more argument, and with no input and no terminal.
 * Signals must have been postponed: when one comes, the command is stopped, with all that it
 * started. */
ShellResult shell_run(const char *command, const char *argument);

#endif
