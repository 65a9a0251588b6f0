#include "base/memory.h"
#include "cli/run.h"
#include "cli/stack.h"
#include "lsp/server.h"

#include <signal.h>

static int run(int count, char **arguments)
{
    return run_command(count, arguments, lsp_serve);
}

int main(int argc, char **argv)
{
    /* A closed pipe and a file-size limit then come as errors from write(), which we handle. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    memory_set_up();
    return stack_run(run, argc, argv);
}
