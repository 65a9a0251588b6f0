#include "project/signals.h"

#include "base/array.h"

static const int STOPPING[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGXCPU};

sigset_t signals_postpone(void)
{
    sigset_t blocked;
    sigset_t previous;
    sigemptyset(&blocked);
    for (size_t at = 0; at < COUNT_OF(STOPPING); at++) {
        sigaddset(&blocked, STOPPING[at]);
    }
    pthread_sigmask(SIG_BLOCK, &blocked, &previous);
    return previous;
}

/* A blocked signal is kept waiting even if it is ignored, as SIGHUP is under nohup. */
bool signals_waiting(void)
{
    sigset_t waiting;
    sigpending(&waiting);
    for (size_t at = 0; at < COUNT_OF(STOPPING); at++) {
        struct sigaction action;
        if (sigismember(&waiting, STOPPING[at]) && sigaction(STOPPING[at], NULL, &action) == 0 &&
            action.sa_handler != SIG_IGN) {
            return true;
        }
    }
    return false;
}

void signals_resume(const sigset_t *previous)
{
    pthread_sigmask(SIG_SETMASK, previous, NULL);
}
