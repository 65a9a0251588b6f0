/* Room on the stack. The parser limits nesting, but each level may hold operators of every
 * precedence, and at the limit that needs more than the usual 8 MiB. */
#ifndef CLI_STACK_H
#define CLI_STACK_H

/* Calls `command` on a stack that is large enough, whatever the limits, and returns its result. */
int stack_run(int (*command)(int count, char **arguments), int count, char **arguments);

#endif
