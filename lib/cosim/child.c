#include "cosim/child.h"
#include "base/clock.h"
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    RING_VALUES = 1 << 15,
    LEAST_RING_ROWS = 4,
    WAIT_MS = 100,
    LAST_WAIT_NS = 200000,
    SIGNAL_STACK_BYTES = 1 << 16
};

/* Memory that both processes see, and that outlasts a crash. The nodes' logs and a ring of rows follow it. */
typedef struct ledger {
    _Alignas(64) atomic_size_t written; /* rows, by the child */
    _Alignas(64) atomic_size_t taken;   /* rows, by the parent */
    atomic_bool summed_up;              /* the outcome is there */
    atomic_bool complete;               /* the instances are freed too */
    _Atomic(chop_node_log *) culprit;   /* whose code the thread that ended the child was running */
    chop_run_outcome outcome;
} ledger;

/* One process's view of a run. A byte through the socket tells the other to look at the ledger. */
typedef struct channel {
    ledger *ledger;
    chop_node_log *logs;
    double *ring; /* each row is its time and then its values */
    size_t width, capacity, size;
    int socket;
} channel;

static const int ENDING_SIGNALS[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU};

static ledger *own_ledger; /* in the child */
/* In the parent, while it has a child. */
static volatile pid_t attended;
static struct sigaction usual_actions[CHOP_COUNT(ENDING_SIGNALS)];

static void nudge(const channel *c) {
    send(c->socket, "", 1, MSG_DONTWAIT | MSG_NOSIGNAL);
}

/* Returns after a nudge or a short while. False once the other process has closed its end. */
static bool await_nudge(const channel *c) {
    char bytes[64];
    struct pollfd watched = {.fd = c->socket, .events = POLLIN};
    return poll(&watched, 1, WAIT_MS) <= 0 || recv(c->socket, bytes, sizeof bytes, MSG_DONTWAIT) > 0;
}

static bool send_row(void *context, size_t row, double time, const double *values) {
    const channel *c = context;
    while (row - atomic_load(&c->ledger->taken) >= c->capacity)
        if (!await_nudge(c))
            return false;
    double *slot = c->ring + row % c->capacity * c->width;
    slot[0] = time;
    memcpy(slot + 1, values, (c->width - 1) * sizeof *values);
    atomic_store_explicit(&c->ledger->written, row + 1, memory_order_release);
    if ((row + 1) % (c->capacity / 2) == 0)
        nudge(c);
    return true;
}

static void send_outcome(void *context, const chop_run_outcome *outcome) {
    const channel *c = context;
    c->ledger->outcome = *outcome;
    atomic_store(&c->ledger->summed_up, true);
}

static void note_culprit(void) {
    chop_node_log *none = NULL;
    atomic_compare_exchange_strong(&own_ledger->culprit, &none, chop_node_entered());
}

static void on_fault(int number) {
    note_culprit();
    signal(number, SIG_DFL);
    raise(number);
}

/* It runs before the handlers that the parent registered, which would remove the parent's files. */
static void on_exit_call(int status, void *unused) {
    (void)unused;
    note_culprit();
    fflush(stdout);
    _exit(status);
}

static void set_child_apart(pid_t parent) {
    static const int faults[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGTRAP};
    static char stack[SIGNAL_STACK_BYTES];
    for (size_t i = 0; i < CHOP_COUNT(ENDING_SIGNALS); i++)
        signal(ENDING_SIGNALS[i], SIG_DFL);
    /* In a group of its own it is in the terminal's background, where a write could otherwise stop it. */
    setpgid(0, 0);
    signal(SIGTTOU, SIG_IGN);
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent)
        _exit(1);
    sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL);
    for (size_t i = 0; i < CHOP_COUNT(faults); i++)
        sigaction(faults[i], &(struct sigaction){.sa_handler = on_fault, .sa_flags = SA_ONSTACK}, NULL);
    on_exit(on_exit_call, NULL);
    /* What a model prints must not get into the results. */
    dup2(STDERR_FILENO, STDOUT_FILENO);
    int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
    if (nothing > STDIN_FILENO) {
        dup2(nothing, STDIN_FILENO);
        close(nothing);
    }
}

static _Noreturn void be_child(channel *c, const chop_network *network, const chop_coupling *coupling,
                               const chop_row_times *course, const chop_sink *sink) {
    chop_sink to_parent = {sink->signals, sink->columns, c, send_row, NULL, send_outcome};
    c->ledger->outcome = chop_run_here(network, coupling, course, &to_parent, c->logs);
    fflush(NULL);
    atomic_store(&c->ledger->complete, true);
    nudge(c);
    _exit(0);
}

/* Gives the sink the rows that have come. False if it wants no more. */
static bool take_rows(const channel *c, const chop_sink *sink, size_t *taken) {
    size_t written = atomic_load_explicit(&c->ledger->written, memory_order_acquire);
    /* A wild write of the child's may have hit the count. */
    if (written - *taken > c->capacity)
        return false;
    for (; *taken < written; ++*taken) {
        const double *slot = c->ring + *taken % c->capacity * c->width;
        if (!sink->take(sink->context, *taken, slot[0], slot + 1))
            return false;
    }
    atomic_store(&c->ledger->taken, written);
    nudge(c);
    return true;
}

/* It is not reaped, so that its number stays ours. */
static bool has_ended(pid_t child) {
    siginfo_t info = {0};
    while (waitid(P_PID, (id_t)child, &info, WEXITED | WNOWAIT | WNOHANG) != 0)
        if (errno != EINTR)
            return true;
    return info.si_pid == child;
}

static void restore_signals(void) {
    for (size_t i = 0; i < CHOP_COUNT(ENDING_SIGNALS); i++)
        sigaction(ENDING_SIGNALS[i], &usual_actions[i], NULL);
}

/* The child goes first, with all that it started, so that nothing writes to the folders that are then
 * removed. */
static void on_ending_signal(int number) {
    kill(-attended, SIGKILL);
    kill(attended, SIGKILL);
    restore_signals();
    raise(number);
}

static void guard_signals(pid_t child) {
    attended = child;
    struct sigaction action = {.sa_handler = on_ending_signal};
    sigfillset(&action.sa_mask);
    for (size_t i = 0; i < CHOP_COUNT(ENDING_SIGNALS); i++)
        if (sigaction(ENDING_SIGNALS[i], NULL, &usual_actions[i]) == 0 &&
            usual_actions[i].sa_handler != SIG_IGN)
            sigaction(ENDING_SIGNALS[i], &action, NULL);
}

/* Ends the child if it is still there, with all that it started, and returns its status. */
static int reap(pid_t child) {
    int status = 0;
    kill(-child, SIGKILL);
    kill(child, SIGKILL);
    restore_signals();
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    return status;
}

/* Returns the rows taken, once the child has ended or the sink wants no more. */
static size_t attend(const channel *c, pid_t child, const chop_sink *sink, bool *wanted) {
    size_t taken = 0;
    /* A process that the child started may hold the socket open, so the child itself is watched too. */
    for (bool ended = false; !ended && *wanted;) {
        /* Its end of the socket closes just before it can be reaped, or when a model closes every file. */
        if (!await_nudge(c))
            nanosleep(&(struct timespec){.tv_nsec = LAST_WAIT_NS}, NULL);
        ended = atomic_load(&c->ledger->complete) || has_ended(child);
        *wanted = take_rows(c, sink, &taken);
        if (sink->progress && !ended)
            sink->progress(c->logs[0].time);
    }
    return taken;
}

/* A child that was killed or called _exit could not say who did it, but it left its nodes' marks. */
static size_t find_culprit(const channel *c, size_t count) {
    const chop_node_log *noted = atomic_load(&c->ledger->culprit);
    size_t found = count;
    for (size_t n = count; n-- > 0;) {
        if (&c->logs[n] == noted)
            return n;
        if (*(const unsigned char *)&c->logs[n].running)
            found = n;
    }
    return found;
}

static chop_run_outcome post_mortem(const channel *c, const chop_network *network, int status, size_t rows,
                                    bool wanted) {
    chop_run_outcome outcome = {.failed = true, .steps = rows > 0 ? rows - 1 : 0, .critical_path = NAN};
    char *what = !wanted               ? chop_copy("it was stopped")
                 : WIFSIGNALED(status) ? chop_print("it crashed (%s)", strsignal(WTERMSIG(status)))
                                       : chop_print("it called exit(%d)", WEXITSTATUS(status));
    size_t n = find_culprit(c, network->node_count);
    if (n < network->node_count)
        chop_outcome_blame(&outcome, network->nodes[n].name, &c->logs[n], what);
    else
        chop_outcome_blame(&outcome, "the run's process", &(chop_node_log){.time = c->logs[0].time}, what);
    free(what);
    return outcome;
}

static bool open_channel(channel *c, size_t nodes, size_t columns, int sockets[2]) {
    *c = (channel){.width = columns + 1, .capacity = RING_VALUES / (columns + 1) + LEAST_RING_ROWS};
    c->size = sizeof(ledger) + nodes * sizeof(chop_node_log) + c->capacity * c->width * sizeof(double);
    c->ledger = mmap(NULL, c->size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (c->ledger == MAP_FAILED)
        return false;
    c->logs = (chop_node_log *)(c->ledger + 1);
    c->ring = (double *)(c->logs + nodes);
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) == 0)
        return true;
    munmap(c->ledger, c->size);
    return false;
}

static void pass_on_warnings(const chop_network *network, const chop_node_log *logs, chop_log *log) {
    for (size_t n = 0; n < network->node_count; n++)
        if (*logs[n].warning)
            chop_warn(log, "%s: %.*s", network->nodes[n].name, (int)sizeof logs[n].warning, logs[n].warning);
}

static chop_run_outcome no_child(int cause) {
    chop_run_outcome outcome = {.failed = true, .critical_path = NAN};
    snprintf(outcome.cause, sizeof outcome.cause, "cannot start a process: %s", strerror(cause));
    return outcome;
}

static chop_run_outcome run_apart(const chop_network *network, const chop_coupling *coupling,
                                  const chop_row_times *course, const chop_sink *sink, chop_log *log) {
    double started = chop_clock();
    channel c;
    int sockets[2];
    if (!open_channel(&c, network->node_count, sink->columns, sockets))
        return no_child(errno);
    /* Whoever started us may have had children reaped unseen. The child would write our buffers again. */
    signal(SIGCHLD, SIG_DFL);
    fflush(NULL);
    /* Until the child has dropped our handlers and we know its number, a signal must wait. */
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    pid_t parent = getpid(), child = fork();
    int cause = errno;
    c.socket = sockets[child == 0];
    close(sockets[child != 0]);
    if (child == 0) {
        own_ledger = c.ledger;
        set_child_apart(parent);
    } else if (child > 0) {
        guard_signals(child);
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
    if (child == 0)
        be_child(&c, network, coupling, course, sink);

    bool wanted = true;
    size_t rows = child > 0 ? attend(&c, child, sink, &wanted) : 0;
    int status = child > 0 ? reap(child) : 0;
    chop_run_outcome outcome = child < 0 ? no_child(cause)
                               : atomic_load(&c.ledger->complete)
                                   ? c.ledger->outcome
                                   : post_mortem(&c, network, status, rows, wanted);
    if (atomic_load(&c.ledger->summed_up) && !atomic_load(&c.ledger->complete) && wanted) {
        chop_warn(log, "after its run had ended, %s", outcome.cause);
        outcome = c.ledger->outcome;
    }
    pass_on_warnings(network, c.logs, log);
    close(c.socket);
    munmap(c.ledger, c.size);
    outcome.seconds = chop_clock() - started;
    return outcome;
}

chop_run_outcome chop_run(const chop_network *network, const chop_coupling *coupling,
                          const chop_row_times *course, const chop_sink *sink, chop_log *log) {
    if (!network->built_in)
        return run_apart(network, coupling, course, sink, log);
    chop_node_log *logs = chop_alloc_aligned(network->node_count, sizeof *logs);
    chop_run_outcome outcome = chop_run_here(network, coupling, course, sink, logs);
    free(logs);
    return outcome;
}
