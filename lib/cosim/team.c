#include "cosim/team.h"
#include "base/clock.h"
#include "base/memory.h"
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

/* Moving a job to another core costs about a microsecond, so a thread waits this long before it helps. */
static const double PATIENCE_SECONDS = 4e-6;
/* Longer than most rounds, and far shorter than the scheduler's time slice. */
static const double SPIN_SECONDS = 200e-6;
enum { LOOKS_PER_CLOCK = 16 };

/* One thread's share of a round. */
typedef struct share {
    /* The next job in the upper half and the end in the lower, so that one exchange claims a job. */
    _Alignas(64) _Atomic uint64_t jobs;
    atomic_int callers_core; /* as of the last round; -1 before the first */
    chop_team *team;
    pthread_t thread;
} share;

/* A place for threads to sleep until something that they watch has changed. */
typedef struct bell {
    atomic_int sleepers;
    pthread_mutex_t lock;
    pthread_cond_t rung;
} bell;

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): threads must not share these cache lines
struct chop_team {
    void (*run)(void *context, size_t job);
    void *context;
    share *shares; /* the first is the caller's */
    size_t size, started;
    atomic_bool closing;
    bell work, done;
    _Alignas(64) atomic_size_t finished; /* jobs of all rounds, but for those that the caller ran */
    _Alignas(64) size_t awaited;         /* what that will be at the end of this round */
};

static void bell_init(bell *b) {
    atomic_init(&b->sleepers, 0);
    pthread_mutex_init(&b->lock, NULL);
    pthread_cond_init(&b->rung, NULL);
}

static void bell_destroy(bell *b) {
    pthread_mutex_destroy(&b->lock);
    pthread_cond_destroy(&b->rung);
}

/* Both sides write one atomic and then read the other, so at least one of them sees the other's write. */
static void bell_ring(bell *b) {
    if (atomic_load(&b->sleepers) > 0) {
        pthread_mutex_lock(&b->lock);
        pthread_cond_broadcast(&b->rung);
        pthread_mutex_unlock(&b->lock);
    }
}

static void bell_sleep(bell *b, bool (*ready)(share *), share *self) {
    pthread_mutex_lock(&b->lock);
    atomic_fetch_add(&b->sleepers, 1);
    while (!ready(self))
        pthread_cond_wait(&b->rung, &b->lock);
    atomic_fetch_sub(&b->sleepers, 1);
    pthread_mutex_unlock(&b->lock);
}

/* False if it is not ready in time. A polite thread offers its core to others as it spins. */
static bool spin(bool (*ready)(share *), share *self, double seconds, bool polite) {
    for (double deadline = 0;;) {
        for (int look = 0; look < LOOKS_PER_CLOCK; look++)
            if (ready(self))
                return true;
        double now = chop_clock();
        if (deadline == 0)
            deadline = now + seconds;
        else if (now > deadline)
            return false;
        if (polite)
            sched_yield();
    }
}

static bool any_left(uint64_t jobs) {
    return jobs >> 32 < (uint32_t)jobs;
}

/* Returns how many jobs it ran. */
static size_t take_jobs(const chop_team *team, share *from) {
    size_t count = 0;
    for (uint64_t jobs = atomic_load(&from->jobs); any_left(jobs);)
        if (atomic_compare_exchange_weak(&from->jobs, &jobs, jobs + (UINT64_C(1) << 32))) {
            team->run(team->context, jobs >> 32);
            count++;
            jobs = atomic_load(&from->jobs);
        }
    return count;
}

static size_t help_others(const chop_team *team, const share *self) {
    size_t count = 0, own = (size_t)(self - team->shares);
    for (size_t i = 1; i < team->size; i++)
        count += take_jobs(team, &team->shares[(own + i) % team->size]);
    return count;
}

static void report(chop_team *team, size_t count) {
    if (count > 0) {
        atomic_fetch_add(&team->finished, count);
        bell_ring(&team->done);
    }
}

static bool is_wanted(share *self) {
    return any_left(atomic_load(&self->jobs)) || atomic_load(&self->team->closing);
}

/* The scheduler may leave a thread that yields beside the caller for seconds, where it is of no use. */
static void leave_callers_core(const share *self) {
    int core = atomic_load_explicit(&self->callers_core, memory_order_relaxed);
    cpu_set_t allowed;
    if (core < 0 || core != sched_getcpu() || sched_getaffinity(0, sizeof allowed, &allowed) != 0 ||
        (size_t)CPU_COUNT(&allowed) < self->team->size)
        return;
    cpu_set_t others = allowed;
    CPU_CLR((size_t)core, &others);
    sched_setaffinity(0, sizeof others, &others);
    sched_setaffinity(0, sizeof allowed, &allowed);
}

static void *serve(void *argument) {
    share *self = argument;
    chop_team *team = self->team;
    while (!atomic_load(&team->closing)) {
        leave_callers_core(self);
        report(team, take_jobs(team, self));
        if (spin(is_wanted, self, PATIENCE_SECONDS, false))
            continue;
        report(team, help_others(team, self));
        if (!spin(is_wanted, self, SPIN_SECONDS, true))
            bell_sleep(&team->work, is_wanted, self);
    }
    return NULL;
}

chop_team *chop_team_create(size_t threads, void (*run)(void *context, size_t job), void *context) {
    chop_team *team = chop_alloc_aligned(1, sizeof *team);
    team->run = run;
    team->context = context;
    team->size = threads;
    team->shares = chop_alloc_aligned(threads, sizeof *team->shares);
    bell_init(&team->work);
    bell_init(&team->done);
    for (size_t i = 0; i < threads; i++) {
        team->shares[i].team = team;
        atomic_init(&team->shares[i].callers_core, -1);
    }
    /* If the system refuses a thread, the others do its share. */
    for (team->started = 1; team->started < threads; team->started++)
        if (pthread_create(&team->shares[team->started].thread, NULL, serve, &team->shares[team->started]) !=
            0)
            break;
    return team;
}

void chop_team_destroy(chop_team *team) {
    if (!team)
        return;
    atomic_store(&team->closing, true);
    bell_ring(&team->work);
    for (size_t i = 1; i < team->started; i++)
        pthread_join(team->shares[i].thread, NULL);
    bell_destroy(&team->work);
    bell_destroy(&team->done);
    free(team->shares);
    free(team);
}

static bool is_over(share *self) {
    return atomic_load(&self->team->finished) == self->team->awaited;
}

void chop_team_round(chop_team *team, size_t first, size_t end) {
    size_t count = end - first, threads = count < team->started ? count : team->started;
    if (threads < 2) {
        for (size_t job = first; job < end; job++)
            team->run(team->context, job);
        return;
    }
    int core = sched_getcpu();
    uint64_t last = 0;
    for (size_t i = 0; i < threads; i++) {
        last = (uint64_t)(first + i * count / threads) << 32 | (first + (i + 1) * count / threads);
        atomic_store_explicit(&team->shares[i].callers_core, core, memory_order_relaxed);
        atomic_store(&team->shares[i].jobs, last);
    }
    bell_ring(&team->work);
    share *self = team->shares;
    team->awaited += count - take_jobs(team, self);
    /* A thread that has not begun by now has no core, and is not worth waiting for. */
    bool begun = atomic_load(&team->shares[threads - 1].jobs) != last;
    if (begun && spin(is_over, self, PATIENCE_SECONDS, false))
        return;
    team->awaited -= help_others(team, self);
    if (!spin(is_over, self, SPIN_SECONDS, false))
        bell_sleep(&team->done, is_over, self);
}
