/* Where the time of an engine run goes, for bench/paper.py. Prints one JSON object, which has the shares of
 * the equations and of the real-time core, unsplit and split on one thread.
 *
 * A call to either lasts about as long as reading a clock does, so calls are not timed. Each is wrapped in a
 * flag, and a timer looks at the flag at moments that have nothing to do with the run. The code thus works in
 * the caches that the rest leaves it. REPEATS is the count of those looks, in thousands. */
#include "cosim/models/models.h"
#include "trial.h"
#include <signal.h>
#include <time.h>

enum { INTERVAL_NS = 97003 };
enum { ELSEWHERE, EQUATIONS, CORE, PLACES };

static volatile sig_atomic_t place, looks[PLACES];

chop_status real_push(chop_block *block, const double *samples) __asm__("__real_chop_block_push");
chop_status wrap_push(chop_block *block, const double *samples) __asm__("__wrap_chop_block_push");
void real_predict(const chop_block *block, double tau, double *values) __asm__("__real_chop_block_predict");
void wrap_predict(const chop_block *block, double tau, double *values) __asm__("__wrap_chop_block_predict");

chop_status wrap_push(chop_block *block, const double *samples) {
    place = CORE;
    chop_status status = real_push(block, samples);
    place = ELSEWHERE;
    return status;
}

void wrap_predict(const chop_block *block, double tau, double *values) {
    place = CORE;
    real_predict(block, tau, values);
    place = ELSEWHERE;
}

/* A wrapped part has the real one as its parameters. */
static const chop_equations *enter(chop_instant *at) {
    const chop_part *real = at->parameters;
    at->parameters = real->parameters;
    place = EQUATIONS;
    return real->equations;
}

#define WRAP(function, parameters, ...)                                                                      \
    static void function parameters {                                                                        \
        chop_instant inner = *at;                                                                            \
        enter(&inner)->function(__VA_ARGS__);                                                                \
        place = ELSEWHERE;                                                                                   \
    }
WRAP(start, (const chop_instant *at), &inner)
WRAP(sense, (const chop_instant *at, double *y), &inner, y)
WRAP(cue, (const chop_instant *at, double *y), &inner, y)
WRAP(derive, (const chop_instant *at, double *dx, double *y), &inner, dx, y)
WRAP(indicate, (const chop_instant *at, double *g), &inner, g)
WRAP(fire, (const chop_instant *at, size_t event), &inner, event)

static void wrap_parts(chop_model *model) {
    static chop_part parts[CHOP_MOST_CYLINDERS + 2];
    static chop_equations equations[CHOP_COUNT(parts)];
    for (size_t p = 0; p < model->part_count; p++) {
        const chop_part *real = &model->parts[p];
        chop_equations *e = &equations[p];
        *e = *real->equations;
        e->start = start;
        e->sense = e->sense ? sense : NULL;
        e->cue = e->cue ? cue : NULL;
        e->derive = derive;
        e->indicate = indicate;
        e->fire = fire;
        parts[p] = (chop_part){real->name, e, real, real->follows};
    }
    model->parts = parts;
}

static void look(int signal_number) {
    (void)signal_number;
    looks[place]++;
}

static bool start_looking(void) {
    struct sigaction action = {.sa_handler = look, .sa_flags = SA_RESTART};
    struct itimerspec period = {.it_interval.tv_nsec = INTERVAL_NS, .it_value.tv_nsec = INTERVAL_NS};
    timer_t timer;
    return sigaction(SIGALRM, &action, NULL) == 0 && timer_create(CLOCK_MONOTONIC, NULL, &timer) == 0 &&
           timer_settime(timer, 0, &period, NULL) == 0;
}

static void print_shares(trial *t, bool split) {
    looks[ELSEWHERE] = looks[EQUATIONS] = looks[CORE] = 0;
    double all = 0;
    long long evaluations = 0;
    while (all < 1000.0 * t->repeats) {
        evaluations = (split ? trial_split(t, 1, false) : trial_unsplit(t)).effort.evaluations;
        all = looks[ELSEWHERE] + looks[EQUATIONS] + looks[CORE];
    }
    printf("{\"equations\": %g, \"core\": %g, \"evaluations\": %lld}", looks[EQUATIONS] / all,
           looks[CORE] / all, evaluations);
}

int main(int argc, char **argv) {
    trial t;
    trial_open(&t, argc, argv);
    wrap_parts(t.engine);
    if (!start_looking()) {
        perror("cannot start a timer");
        return 1;
    }
    printf("{\"unsplit\": ");
    print_shares(&t, false);
    printf(", \"split\": ");
    print_shares(&t, true);
    printf("}\n");
    trial_close(&t);
    return 0;
}
