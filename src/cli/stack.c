#include "cli/stack.h"

#include "base/memory.h"

#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <sys/resource.h>

enum {
    STACK_SIZE = 96 * 1024 * 1024
};

typedef struct {
    int (*command)(int count, char **arguments);
    int count;
    char **arguments;
    sigset_t mask;
    int result;
} Call;

/* Where it works this is the better way, since the room costs no address space until it is used. */
static bool grow_main_stack(void)
{
#ifdef STACK_FOLLOWS_ITS_LIMIT
    struct rlimit limit;
    return getrlimit(RLIMIT_STACK, &limit) == 0 &&
           (limit.rlim_cur >= STACK_SIZE ||
            setrlimit(RLIMIT_STACK, &(struct rlimit){STACK_SIZE, limit.rlim_max}) == 0);
#else
    return false;
#endif
}

static void *make_call(void *payload)
{
    Call *call = payload;
    pthread_sigmask(SIG_SETMASK, &call->mask, NULL);
    call->result = call->command(call->count, call->arguments);
    return NULL;
}

/* The waiting thread blocks every signal, so that the working one alone decides when they come. */
int stack_run(int (*command)(int count, char **arguments), int count, char **arguments)
{
    if (grow_main_stack()) {
        return command(count, arguments);
    }
    Call call = {.command = command, .count = count, .arguments = arguments};
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &call.mask);
    pthread_attr_t attributes;
    pthread_t thread;
    if (pthread_attr_init(&attributes) != 0 ||
        pthread_attr_setstacksize(&attributes, STACK_SIZE) != 0 ||
        pthread_create(&thread, &attributes, make_call, &call) != 0) {
        memory_exhausted();
    }
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    return call.result;
}
