/* The program's dealings with its process: messages, signals and other programs. */
#ifndef SIM_CLI_PROCESS_H
#define SIM_CLI_PROCESS_H

#include <sys/types.h>

#include "sim/engine.h"

/* The body of main(). `dispatch` gets the arguments after the program's name. A closed pipe or a
 * file size limit becomes an error from write, and lost output becomes EXIT_TROUBLE. */
int process_main(int argc, char **argv, int (*dispatch)(size_t count, char **arguments));

/* Prints the error, and returns EXIT_TROUBLE. */
int report_trouble(const Error *error);

/* Fails if anything written to standard output was lost. */
bool flush_standard_output(Error *error);

/* From now on Ctrl-C halts the engine, and a long run shows its progress at a terminal. */
void process_watch(Engine *engine, bool show_progress);
void process_unwatch(void);

/* The signal that halted the engine, or 0. */
int process_interruption(void);

/* Starts a program found on PATH, with no shell. If `input` is not NULL it gets the write end of a
 * pipe to the program, which then does not see Ctrl-C. `package` says where the program comes from.
 */
bool process_start(char *const arguments[], const char *package, int *input, pid_t *child,
                   Error *error);

/* Fails unless the program exits with status 0. */
bool process_wait(pid_t child, const char *name, Error *error);

#endif
