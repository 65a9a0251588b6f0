#include "cli/run.h"

#include <signal.h>
#include <sys/resource.h>

/* The parser limits nesting, but each level may hold operators of every precedence, and at the
 * limit that needs more than the usual 8 MiB. */
static void make_room_on_the_stack(void)
{
    const rlim_t wanted = (rlim_t)96 * 1024 * 1024;
    struct rlimit limit;
    if (getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur < wanted) {
        limit.rlim_cur = limit.rlim_max < wanted ? limit.rlim_max : wanted;
        setrlimit(RLIMIT_STACK, &limit);
    }
}

int main(int argc, char **argv)
{
    /* A closed pipe and a file-size limit then come as errors from write(), which we handle. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    make_room_on_the_stack();
    return run_command(argc, argv);
}
