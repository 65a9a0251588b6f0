#include "cli/run.h"
#include "cli/stack.h"

#include <signal.h>

int main(int argc, char **argv)
{
    /* A closed pipe and a file-size limit then come as errors from write(), which we handle. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    return stack_run(run_command, argc, argv);
}
