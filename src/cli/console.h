/* Standard output and standard error. */
#ifndef CLI_CONSOLE_H
#define CLI_CONSOLE_H

#include "cli/options.h"

#include <time.h>

typedef struct {
    Output output; /* first, so that a stream can be found from its output */
    int descriptor;
    int error; /* the errno value of the first write that failed */
} Stream;

typedef struct {
    Stream out, err;
    bool shows_progress, progress_is_shown;
    struct timespec last_shown;
} Console;

void console_open(Console *console, Colour colour, bool quiet);

/* On a terminal, keeps a line up to date. */
void console_status(Console *console, const char *format, ...) PRINTF_LIKE(2, 3);

/* The same, but only once a run has taken a while. */
void console_progress(Console *console, uint32_t done, uint32_t total);

/* Writes out all that is waiting, standard output first. */
void console_flush(Console *console);

/* Returns false, with a message, if any of standard output was lost. */
bool console_close(Console *console);

#endif
