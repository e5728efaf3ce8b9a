#include "pool.h"
#include "allocate.h"
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <unistd.h>

/* One call of chop_pool_each. */
typedef struct loop {
    void (*run)(void *argument, size_t index);
    void *argument;
    size_t count, started, finished;
    struct loop *next;
} loop;

struct chop_pool {
    pthread_mutex_t lock;
    pthread_cond_t changed; /* work arrived or finished */
    loop *loops;            /* those with calls not yet started, newest first */
    chop_task *first, *last;
    bool closing;
    int started;
    pthread_t threads[];
};

int chop_core_count(void) {
    cpu_set_t cores;
    long count =
        sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (int)count : 1;
}

/* These three are called with the lock held, and release it while they run something. */
static void run_call(chop_pool *pool, loop *each) {
    size_t index = each->started++;
    if (each->started == each->count) {
        loop **link = &pool->loops;
        while (*link && *link != each)
            link = &(*link)->next;
        *link = each->next;
    }
    pthread_mutex_unlock(&pool->lock);
    each->run(each->argument, index);
    pthread_mutex_lock(&pool->lock);
    if (++each->finished == each->count)
        pthread_cond_broadcast(&pool->changed);
}

static void run_task(chop_pool *pool) {
    chop_task *task = pool->first;
    pool->first = task->next;
    pthread_mutex_unlock(&pool->lock);
    task->run(task->argument);
    pthread_mutex_lock(&pool->lock);
    task->done = true;
    pthread_cond_broadcast(&pool->changed);
}

static void work_or_sleep(chop_pool *pool) {
    if (pool->loops)
        run_call(pool, pool->loops);
    else if (pool->first)
        run_task(pool);
    else
        pthread_cond_wait(&pool->changed, &pool->lock);
}

static void *serve(void *argument) {
    chop_pool *pool = argument;
    pthread_mutex_lock(&pool->lock);
    while (!pool->closing)
        work_or_sleep(pool);
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

chop_pool *chop_pool_create(int threads) {
    if (threads == 0)
        threads = chop_core_count();
    if (threads <= 1)
        return NULL;
    chop_pool *pool = chop_try_alloc(1, sizeof *pool + threads * sizeof(pthread_t), NULL);
    if (!pool)
        return NULL;
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->changed, NULL);
    /* If the system refuses a thread, the others do its work. */
    while (pool->started < threads - 1 &&
           pthread_create(&pool->threads[pool->started], NULL, serve, pool) == 0)
        pool->started++;
    return pool;
}

void chop_pool_destroy(chop_pool *pool) {
    if (!pool)
        return;
    pthread_mutex_lock(&pool->lock);
    pool->closing = true;
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
    for (int i = 0; i < pool->started; i++)
        pthread_join(pool->threads[i], NULL);
    pthread_cond_destroy(&pool->changed);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

int chop_pool_threads(const chop_pool *pool) {
    return pool ? pool->started + 1 : 1;
}

void chop_pool_submit(chop_pool *pool, chop_task *task) {
    task->next = NULL;
    task->done = !pool;
    if (!pool) {
        task->run(task->argument);
        return;
    }
    pthread_mutex_lock(&pool->lock);
    *(pool->first ? &pool->last->next : &pool->first) = task;
    pool->last = task;
    pthread_cond_signal(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
}

void chop_pool_wait(chop_pool *pool, chop_task *task) {
    if (!pool)
        return;
    pthread_mutex_lock(&pool->lock);
    while (!task->done)
        work_or_sleep(pool);
    pthread_mutex_unlock(&pool->lock);
}

void chop_pool_each(chop_pool *pool, size_t count, void (*run)(void *argument, size_t index),
                    void *argument) {
    if (!pool || count <= 1) {
        for (size_t i = 0; i < count; i++)
            run(argument, i);
        return;
    }
    pthread_mutex_lock(&pool->lock);
    loop each = {.run = run, .argument = argument, .count = count, .next = pool->loops};
    pool->loops = &each;
    pthread_cond_broadcast(&pool->changed);
    while (each.started < count)
        run_call(pool, &each);
    while (each.finished < count)
        work_or_sleep(pool);
    /* run_call took `each` off the list when its last call started. */
    pthread_mutex_unlock(&pool->lock); // NOLINT(clang-analyzer-core.StackAddressEscape)
}
