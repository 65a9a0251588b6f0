#include "cli/shell.h"

#include "project/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    PAUSE_MS = 10,      /* between looks at the command and at the signals */
    GRACE_PAUSES = 100, /* between asking it to stop and making it */
    NOT_FOUND = 127,    /* as the shell has it */
};

/* In a session of its own it can be stopped whole, and has no terminal. A mere process group would
 * be suspended on touching ours, and so would any group that it made, where we could not see it. */
static _Noreturn void become_shell(const char *script, const char *argument, const int ends[2])
{
    sigset_t none;
    sigemptyset(&none);
    setsid();
    signal(SIGPIPE, SIG_DFL);
    signal(SIGXFSZ, SIG_DFL);
    sigprocmask(SIG_SETMASK, &none, NULL);
    close(ends[0]);
    dup2(ends[1], STDOUT_FILENO);
    dup2(ends[1], STDERR_FILENO);
    if (ends[1] > STDERR_FILENO) {
        close(ends[1]);
    }
    dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
    execl("/bin/sh", "sh", "-c", script, "sh", argument, (char *)NULL);
    _exit(NOT_FOUND);
}

/* Returns whether anything came in that time. At the end of the output, `pipe` is set to be passed
 * over, so that later calls only wait. */
static bool take_output(struct pollfd *pipe, Buffer *output, int milliseconds)
{
    if (poll(pipe, 1, milliseconds) <= 0) {
        return false;
    }
    char block[BUFSIZ];
    ssize_t count = read(pipe->fd, block, sizeof block);
    if (count <= 0) {
        pipe->fd = -1;
        return false;
    }
    size_t room = SHELL_OUTPUT_LIMIT - output->count;
    buffer_append(output, block, (size_t)count < room ? (size_t)count : room);
    return true;
}

static void stop(pid_t child)
{
    kill(-child, SIGTERM);
    for (int pause = 0; pause < GRACE_PAUSES && waitpid(child, NULL, WNOHANG) == 0; pause++) {
        poll(NULL, 0, PAUSE_MS);
    }
    kill(-child, SIGKILL);
    waitpid(child, NULL, 0);
}

/* The end of the output is no sign: a command may leave something running that holds it open. */
static void await(pid_t child, int descriptor, ShellResult *result)
{
    struct pollfd pipe = {descriptor, POLLIN, 0};
    pid_t ended = 0;
    while ((ended = waitpid(child, &result->status, WNOHANG | WUNTRACED)) == 0) {
        if (signals_waiting()) {
            stop(child);
            result->error = EINTR;
            return;
        }
        take_output(&pipe, &result->output, pipe.fd < 0 ? 1 : PAUSE_MS);
    }
    result->error = ended < 0 ? errno : 0;
    if (ended > 0 && WIFSTOPPED(result->status)) { /* no shell knows of it, to wake it again */
        kill(-child, SIGKILL);
        waitpid(child, &result->status, 0);
    }
    while (result->output.count < SHELL_OUTPUT_LIMIT && take_output(&pipe, &result->output, 0)) {
    }
}

ShellResult shell_run(const char *command, const char *argument)
{
    ShellResult result = {0};
    int ends[2];
    if (pipe(ends) != 0) {
        result.error = errno;
        return result;
    }
    /* After a line break, the argument would be run as a command of its own. */
    Buffer script = {0};
    buffer_add(&script, command);
    while (script.count > 0 && strchr(" \t\r\n", array_last(&script)) != NULL) {
        script.count--;
    }
    buffer_add(&script, " \"$@\"");
    const char *text = buffer_string(&script);
    signal(SIGCHLD, SIG_DFL);
    pid_t child = fork();
    if (child == 0) {
        become_shell(text, argument, ends);
    }
    result.error = child < 0 ? errno : 0;
    close(ends[1]);
    if (child > 0) {
        await(child, ends[0], &result);
    }
    close(ends[0]);
    array_free(&script);
    return result;
}
