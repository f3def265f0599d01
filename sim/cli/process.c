#include "sim/cli/process.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sim/cli/options.h"
#include "sim/support/escape.h"
#include "sim/support/quantity.h"

extern char **environ;

static const int stopping_signals[] = {SIGINT, SIGTERM, SIGHUP};

static volatile sig_atomic_t attention_requested;
static volatile sig_atomic_t interruption;
static bool progress_is_shown;

int process_main(int argc, char **argv, int (*dispatch)(size_t count, char **arguments)) {
    Error error;
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    int status = dispatch(argc > 0 ? (size_t)argc - 1 : 0, argv + 1);
    return status == EXIT_TROUBLE || flush_standard_output(&error) ? status
                                                                   : report_trouble(&error);
}

int report_trouble(const Error *error) {
    /* A message with a place starts with it, as compilers' do, so that editors can jump there. */
    fputs(error->has_place ? "" : "lcdsim: ", stderr);
    put_terminal_text(stderr, error->text);
    fputc('\n', stderr);
    return EXIT_TROUBLE;
}

bool flush_standard_output(Error *error) {
    return (fflush(stdout) == 0 && !ferror(stdout)) ||
           fail(error, "cannot write to standard output: %s", strerror(errno ? errno : EIO));
}

static void on_signal(int number) {
    if (number != SIGALRM) {
        interruption = number;
    }
    attention_requested = 1;
}

static void serve(void *context, Engine *engine) {
    (void)context;
    attention_requested = 0;
    if (interruption) {
        engine_halt(engine, "interrupted at %s", format_instant(engine_now(engine)).text);
        return;
    }
    fprintf(stderr, "\r\033[K%s simulated, %" PRIu64 " transactions",
            format_time((double)engine_now(engine)).text, engine->checks.protocol.frames);
    progress_is_shown = true;
    alarm(1);
}

static void handle(int number, void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

void process_watch(Engine *engine, bool show_progress) {
    engine->attention = (Attention){&attention_requested, serve, NULL};
    for (size_t i = 0; i < COUNT_OF(stopping_signals); i++) {
        struct sigaction inherited;
        bool under_nohup = stopping_signals[i] == SIGHUP &&
                           sigaction(SIGHUP, NULL, &inherited) == 0 &&
                           inherited.sa_handler == SIG_IGN;
        handle(stopping_signals[i], under_nohup ? SIG_IGN : on_signal);
    }
    if (show_progress && isatty(STDERR_FILENO)) {
        handle(SIGALRM, on_signal);
        alarm(1);
    }
}

void process_unwatch(void) {
    alarm(0);
    if (progress_is_shown) {
        fputs("\r\033[K", stderr);
        progress_is_shown = false;
    }
}

int process_interruption(void) {
    return interruption;
}

static int spawn(char *const arguments[], int input, pid_t *child) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawnattr_init(&attributes);
    if (input >= 0) {
        posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    }
    int result = posix_spawnp(child, arguments[0], &actions, &attributes, arguments, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return result;
}

bool process_start(char *const arguments[], const char *package, int *input, pid_t *child,
                   Error *error) {
    int ends[2] = {-1, -1};
    if (input && (pipe(ends) != 0 || fcntl(ends[0], F_SETFD, FD_CLOEXEC) != 0 ||
                  fcntl(ends[1], F_SETFD, FD_CLOEXEC) != 0)) {
        return fail(error, "cannot make a pipe to %s: %s", arguments[0], strerror(errno));
    }
    int result = spawn(arguments, ends[0], child);
    if (input) {
        close(ends[0]);
        *input = ends[1];
    }
    if (input && result != 0) {
        close(ends[1]);
    }
    return result == 0 || fail(error, "cannot start %s: %s; it comes with Debian's package %s",
                               arguments[0], strerror(result), package);
}

bool process_wait(pid_t child, const char *name, Error *error) {
    int status = 0;
    if (waitpid(child, &status, 0) < 0) {
        return fail(error, "lost %s: %s", name, strerror(errno));
    }
    if (WIFSIGNALED(status)) {
        return fail(error, "%s was stopped by signal %d", name, WTERMSIG(status));
    }
    return WEXITSTATUS(status) == 0 ||
           fail(error, "%s failed with status %d", name, WEXITSTATUS(status));
}
