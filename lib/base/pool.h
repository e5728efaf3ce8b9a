/* A fixed set of threads that run queued tasks. A thread that waits runs tasks too, so a pool of N threads
 * starts N - 1. Every function takes NULL as a pool of one thread. Tasks may submit and wait. */
#ifndef CHOP_BASE_POOL_H
#define CHOP_BASE_POOL_H

#include <choptrey/base.h>

/* The caller owns a task, and must wait for it before freeing or submitting it again. */
typedef struct chop_task {
    void (*run)(void *argument);
    void *argument;
    struct chop_task *next; /* the pool's */
    bool done;              /* the pool's */
} chop_task;

/* The cores that this process may use. */
int chop_core_count(void);

int chop_pool_threads(const chop_pool *pool);

/* Tasks start in the order submitted. With one thread the task runs at once. */
void chop_pool_submit(chop_pool *pool, chop_task *task);
void chop_pool_wait(chop_pool *pool, chop_task *task);

/* Calls run(argument, i) for every i below count, ahead of the queued tasks, and returns when all have. */
void chop_pool_each(chop_pool *pool, size_t count, void (*run)(void *argument, size_t index), void *argument);

#endif
