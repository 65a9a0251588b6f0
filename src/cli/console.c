#include "cli/console.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

enum {
    PROGRESS_INTERVAL_MS = 250
};

static void drain(Output *output)
{
    Stream *stream = (Stream *)output;
    for (size_t done = 0; done < output->text.count && stream->error == 0;) {
        ssize_t count =
            write(stream->descriptor, output->text.items + done, output->text.count - done);
        if (count >= 0) {
            done += (size_t)count;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){stream->descriptor, POLLOUT, 0}, 1, -1);
        } else if (errno != EINTR) {
            stream->error = errno;
        }
    }
    output->text.count = 0;
}

static bool is_set(const char *name)
{
    const char *value = getenv(name);
    return value != NULL && *value != '\0';
}

static bool is_capable_terminal(int descriptor)
{
    const char *terminal = getenv("TERM");
    return isatty(descriptor) && (terminal == NULL || strcmp(terminal, "dumb") != 0);
}

static Stream open_stream(int descriptor, Colour colour)
{
    bool coloured = colour == COLOUR_AUTO ? is_capable_terminal(descriptor) && !is_set("NO_COLOR")
                                          : colour == COLOUR_ALWAYS;
    return (Stream){
        {.colour = coloured, .is_terminal = isatty(descriptor), .drain = drain}, descriptor, 0};
}

void console_open(Console *console, Colour colour, bool quiet)
{
    *console = (Console){
        .out = open_stream(STDOUT_FILENO, colour),
        .err = open_stream(STDERR_FILENO, colour),
        .shows_progress = !quiet && is_capable_terminal(STDERR_FILENO),
    };
    clock_gettime(CLOCK_MONOTONIC, &console->last_shown);
}

void console_status(Console *console, const char *format, ...)
{
    if (console->shows_progress) {
        va_list arguments;
        va_start(arguments, format);
        buffer_add(&console->err.output.text, "\r\033[K");
        buffer_format_list(&console->err.output.text, format, arguments);
        va_end(arguments);
        drain(&console->err.output);
        console->progress_is_shown = true;
    }
}

void console_progress(Console *console, uint32_t done, uint32_t total)
{
    struct timespec now;
    if (!console->shows_progress || clock_gettime(CLOCK_MONOTONIC, &now) != 0) {
        return;
    }
    long waited = (now.tv_sec - console->last_shown.tv_sec) * 1000 +
                  (now.tv_nsec - console->last_shown.tv_nsec) / 1000000;
    if (waited >= PROGRESS_INTERVAL_MS) {
        console->last_shown = now;
        console_status(console, "Checking: %u of %u files", done, total);
    }
}

void console_flush(Console *console)
{
    if (console->progress_is_shown) {
        console->progress_is_shown = false;
        buffer_add(&console->err.output.text, "\r\033[K");
        drain(&console->err.output);
    }
    drain(&console->out.output);
    drain(&console->err.output);
}

/* Some file systems report a full disk only when the file is closed. */
bool console_close(Console *console)
{
    console_flush(console);
    if (close(STDOUT_FILENO) != 0 && errno != EBADF && console->out.error == 0) {
        console->out.error = errno;
    }
    if (console->out.error != 0) {
        buffer_format(&console->err.output.text,
                      PACKAGE_NAME ": error: cannot write to standard output: %s\n",
                      strerror(console->out.error));
        drain(&console->err.output);
    }
    array_free(&console->out.output.text);
    array_free(&console->err.output.text);
    return console->out.error == 0;
}
