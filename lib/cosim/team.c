#include "cosim/team.h"
#include "base/clock.h"
#include "base/memory.h"
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>

/* Longer than most rounds, and far shorter than the scheduler's time slice. */
static const double SPIN_SECONDS = 200e-6;

/* A counter that threads can wait on. */
typedef struct beacon {
    _Alignas(64) atomic_uint count;
    atomic_int sleepers;
    pthread_mutex_t lock;
    pthread_cond_t changed;
} beacon;

typedef struct worker {
    chop_team *team;
    size_t first_job; /* its favourite, so that a job's data tend to stay in one core's cache */
    pthread_t thread;
} worker;

struct chop_team {
    beacon started, ended; /* count rounds */
    void (*run)(void *context, size_t job);
    void *context;
    size_t jobs, worker_count;
    worker *workers;
    atomic_bool *unclaimed;
    atomic_size_t unfinished;
    atomic_bool closing;
};

static void beacon_init(beacon *b) {
    atomic_init(&b->count, 0);
    atomic_init(&b->sleepers, 0);
    pthread_mutex_init(&b->lock, NULL);
    pthread_cond_init(&b->changed, NULL);
}

static void beacon_destroy(beacon *b) {
    pthread_mutex_destroy(&b->lock);
    pthread_cond_destroy(&b->changed);
}

/* Both sides write one atomic and then read the other, so at least one of them sees the other's write. */
static void beacon_raise(beacon *b) {
    atomic_fetch_add(&b->count, 1);
    if (atomic_load(&b->sleepers) > 0) {
        pthread_mutex_lock(&b->lock);
        pthread_cond_broadcast(&b->changed);
        pthread_mutex_unlock(&b->lock);
    }
}

/* Returns once the count is no longer `seen`. A polite thread offers its core to others as it spins. */
static void beacon_wait(beacon *b, unsigned seen, bool polite) {
    if (atomic_load(&b->count) != seen)
        return;
    for (double deadline = chop_clock() + SPIN_SECONDS; chop_clock() < deadline;) {
        if (atomic_load(&b->count) != seen)
            return;
        if (polite)
            sched_yield();
    }
    pthread_mutex_lock(&b->lock);
    atomic_fetch_add(&b->sleepers, 1);
    while (atomic_load(&b->count) == seen)
        pthread_cond_wait(&b->changed, &b->lock);
    atomic_fetch_sub(&b->sleepers, 1);
    pthread_mutex_unlock(&b->lock);
}

static void take_jobs(chop_team *team, size_t first) {
    for (size_t i = 0; i < team->jobs; i++) {
        size_t job = (first + i) % team->jobs;
        if (!atomic_load(&team->unclaimed[job]) || !atomic_exchange(&team->unclaimed[job], false))
            continue;
        team->run(team->context, job);
        if (atomic_fetch_sub(&team->unfinished, 1) == 1)
            beacon_raise(&team->ended);
    }
}

static void *serve(void *argument) {
    const worker *self = argument;
    chop_team *team = self->team;
    for (;;) {
        unsigned seen = atomic_load(&team->started.count);
        if (atomic_load(&team->closing))
            return NULL;
        take_jobs(team, self->first_job);
        beacon_wait(&team->started, seen, true);
    }
}

chop_team *chop_team_create(int threads, size_t jobs, void (*run)(void *context, size_t job), void *context) {
    size_t size = (size_t)threads < jobs ? (size_t)threads : jobs;
    chop_team *team = chop_alloc_aligned(1, sizeof *team);
    team->run = run;
    team->context = context;
    team->jobs = jobs;
    team->workers = chop_alloc(size, sizeof *team->workers);
    team->unclaimed = chop_alloc_aligned(jobs, sizeof *team->unclaimed);
    beacon_init(&team->started);
    beacon_init(&team->ended);
    for (size_t i = 1; i < size; i++) {
        worker *next = &team->workers[team->worker_count];
        *next = (worker){.team = team, .first_job = jobs - i * jobs / size};
        /* If the system refuses a thread, the others do its share. */
        if (pthread_create(&next->thread, NULL, serve, next) == 0)
            team->worker_count++;
    }
    return team;
}

void chop_team_destroy(chop_team *team) {
    atomic_store(&team->closing, true);
    beacon_raise(&team->started);
    for (size_t i = 0; i < team->worker_count; i++)
        pthread_join(team->workers[i].thread, NULL);
    beacon_destroy(&team->started);
    beacon_destroy(&team->ended);
    free(team->workers);
    free(team->unclaimed);
    free(team);
}

void chop_team_round(chop_team *team, const bool *due) {
    size_t count = 0;
    for (size_t job = 0; job < team->jobs; job++)
        count += due[job];
    if (count < 2 || team->worker_count == 0) {
        for (size_t job = 0; job < team->jobs; job++)
            if (due[job])
                team->run(team->context, job);
        return;
    }
    unsigned ended = atomic_load(&team->ended.count);
    atomic_store(&team->unfinished, count);
    for (size_t job = 0; job < team->jobs; job++)
        if (due[job])
            atomic_store(&team->unclaimed[job], true);
    beacon_raise(&team->started);
    take_jobs(team, 0);
    beacon_wait(&team->ended, ended, false);
}
