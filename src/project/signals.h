/* Putting off Ctrl-C and its kin while stopping would leave something behind. */
#ifndef PROJECT_SIGNALS_H
#define PROJECT_SIGNALS_H

#include <signal.h>
#include <stdbool.h>

/* Returns the mask to give back to signals_resume. */
sigset_t signals_postpone(void);

/* Whether one has arrived since, and will end the process when it is let through. */
bool signals_waiting(void);

void signals_resume(const sigset_t *previous);

#endif
