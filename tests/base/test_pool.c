#include "base/pool.h"
#include <criterion/criterion.h>

enum { TASKS = 40, CALLS = 50 };

typedef struct nest {
    chop_pool *pool;
    chop_task task;
    int calls[CALLS];
} nest;

static void count_call(void *argument, size_t index) {
    ((nest *)argument)->calls[index]++;
}

static void run_loop(void *argument) {
    chop_pool_each(((nest *)argument)->pool, CALLS, count_call, argument);
}

Test(pool, loops_inside_tasks_make_each_call_once) {
    for (int threads = 1; threads <= 5; threads++) {
        chop_pool *pool = chop_pool_create(threads);
        nest nests[TASKS];
        for (int t = 0; t < TASKS; t++) {
            nests[t] = (nest){.pool = pool, .task = {.run = run_loop, .argument = &nests[t]}};
            chop_pool_submit(pool, &nests[t].task);
        }
        for (int t = TASKS - 1; t >= 0; t--) {
            chop_pool_wait(pool, &nests[t].task);
            for (int c = 0; c < CALLS; c++)
                cr_assert_eq(nests[t].calls[c], 1);
        }
        chop_pool_destroy(pool);
    }
}
