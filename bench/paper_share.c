/* The share of an engine run that prediction takes, for bench/paper.py.
 *
 *   paper-share adams|bdf METHOD      prints: samples in the core, all samples, seconds for one run
 *
 * A call to the core lasts about as long as reading a clock does, so calls are not timed. The linker wraps
 * them in a flag, and a timer looks at the flag at moments that have nothing to do with the run. The core
 * thus works in the caches that the solvers leave it, and the wrappers' own cost counts against it. */
#include "base/method_text.h"
#include "cosim/models/models.h"
#include "cosim/run.h"
#include <signal.h>
#include <string.h>
#include <time.h>

enum { SAMPLES = 25000, INTERVAL_NS = 97003 };

static volatile sig_atomic_t in_core, core_samples, all_samples;

chop_status real_push(chop_block *block, const double *samples) __asm__("__real_chop_block_push");
chop_status wrap_push(chop_block *block, const double *samples) __asm__("__wrap_chop_block_push");
void real_predict(const chop_block *block, double tau, double *values) __asm__("__real_chop_block_predict");
void wrap_predict(const chop_block *block, double tau, double *values) __asm__("__wrap_chop_block_predict");

chop_status wrap_push(chop_block *block, const double *samples) {
    in_core = 1;
    chop_status status = real_push(block, samples);
    in_core = 0;
    return status;
}

void wrap_predict(const chop_block *block, double tau, double *values) {
    in_core = 1;
    real_predict(block, tau, values);
    in_core = 0;
}

static void take_sample(int signal_number) {
    (void)signal_number;
    core_samples += in_core;
    all_samples++;
}

static bool start_sampling(void) {
    struct sigaction action = {.sa_handler = take_sample, .sa_flags = SA_RESTART};
    struct itimerspec period = {.it_interval.tv_nsec = INTERVAL_NS, .it_value.tv_nsec = INTERVAL_NS};
    timer_t timer;
    return sigaction(SIGALRM, &action, NULL) == 0 && timer_create(CLOCK_MONOTONIC, NULL, &timer) == 0 &&
           timer_settime(timer, 0, &period, NULL) == 0;
}

int main(int argc, char **argv) {
    chop_coupling coupling = {.integrator = chop_engine.integrator, .threads = 1};
    chop_log log = {0};
    if (argc != 3 || !chop_method_parse(argv[2], &coupling.method, &log)) {
        fputs("usage: paper-share adams|bdf METHOD\n", stderr);
        chop_log_clear(&log);
        return 2;
    }
    coupling.integrator.scheme = strcmp(argv[1], "bdf") == 0 ? CHOP_BDF : CHOP_ADAMS;
    static const size_t signal[] = {0};
    chop_record record = chop_record_create(250e-6, 4000, signal, 1);
    /* The first run is not sampled, since the samples take time of their own. */
    chop_run_outcome plain = chop_run_split(&chop_engine, &coupling, &record);
    bool sound = !plain.diverged && start_sampling();
    while (sound && all_samples < SAMPLES)
        chop_run_split(&chop_engine, &coupling, &record);
    chop_record_destroy(&record);
    if (!sound || core_samples == 0) {
        fputs("paper-share: the run diverged, or could not be sampled\n", stderr);
        return 1;
    }
    printf("%d %d %g\n", (int)core_samples, (int)all_samples, plain.seconds);
    return 0;
}
