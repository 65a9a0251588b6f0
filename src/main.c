#include "cli/run.h"

#include <signal.h>

int main(int argc, char **argv)
{
    /* A closed pipe and a file-size limit then come as errors from write(), which we handle. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    return run_command(argc, argv);
}
