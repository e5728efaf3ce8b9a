#include "cosim/team.h"
#include "support.h"
#include <time.h>

enum { JOBS = 6 };

static void count(void *context, size_t job) {
    ((int *)context)[job]++;
}

static void pause_for_a_millisecond(void) {
    nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
}

static void count_slowly(void *context, size_t job) {
    pause_for_a_millisecond();
    count(context, job);
}

static void check_rounds(size_t threads, unsigned rounds, bool slow) {
    int counts[JOBS] = {0}, wanted[JOBS] = {0};
    chop_team *team = chop_team_create(threads, slow ? count_slowly : count, counts);
    size_t wrong = 0;
    for (unsigned round = 0; round < rounds; round++) {
        size_t first = round % JOBS, end = first + round * 37 / 5 % (JOBS - first + 1);
        for (size_t job = first; job < end; job++)
            wanted[job]++;
        chop_team_round(team, first, end);
        for (size_t job = 0; job < JOBS; job++)
            wrong += counts[job] != wanted[job];
        if (slow)
            pause_for_a_millisecond();
    }
    chop_team_destroy(team);
    cr_assert_eq(wrong, 0, "with %zu threads", threads);
}

Test(team, each_due_job_has_run_once_when_a_round_returns, .timeout = 120) {
    for (size_t threads = 1; threads <= 8; threads++)
        check_rounds(threads, 5000, false);
}

Test(team, threads_that_fell_asleep_are_woken, .timeout = 120) {
    check_rounds(4, 40, true);
}
