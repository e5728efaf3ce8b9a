#include "search.h"
#include <stdlib.h>

/* Steps in a run: the fewest and the most that are tried, and the first. */
static const double FEWEST_STEPS = 10, MOST_STEPS = 2e6, FIRST_STEPS = 300;
static const double LONGEST_LEAP = 20;
/* An error that has not halved while the step fell this many times is not the step's fault. */
static const double FUTILE_SHRINK = 100;

/* The round steps, rising. */
static chop_sweep make_ladder(const plan *p) {
    double grain = p->network->grain, longest = p->duration / FEWEST_STEPS / (double)plan_slowest(p);
    double shortest = fmin(fmax(p->duration / MOST_STEPS, grain / 2), longest / 2);
    chop_sweep ladder = chop_sweep_round(shortest, longest);
    size_t count = 0;
    for (size_t i = 0; grain > 0 && i < ladder.count; i++) {
        double grains = fmax(chop_whole_steps(ladder.values[i], grain), 1);
        double H = fabs(ladder.values[i] / grain - grains) < 1e-6 ? ladder.values[i] : grains * grain;
        if (count == 0 || H > ladder.values[count - 1] * (1 + 1e-6))
            ladder.values[count++] = H;
    }
    ladder.count = grain > 0 ? count : ladder.count;
    return ladder;
}

static double share_at(const study *s, size_t method) {
    return verdict_on(s, run_of(s, method)).share;
}

/* Where the error would just meet the tolerance, if it went with a power of H. */
static double guess(const findings *all, size_t method, limit known) {
    const plan *p = all->plan;
    const study *near = known.missed ? known.missed : known.kept;
    if (!near)
        return p->duration / FIRST_STEPS;
    double order = p->asked->methods[method].settings.kind == CHOP_ZOH ? 1 : 2;
    if (known.kept && known.missed) {
        near = known.kept;
        order = log(share_at(known.missed, method) / share_at(near, method)) / log(known.missed->H / near->H);
        if (!isfinite(order))
            return sqrt(near->H * known.missed->H);
    }
    double leap = pow(p->asked->tolerance / share_at(near, method), 1 / order);
    return near->H * fmin(fmax(leap, 1 / LONGEST_LEAP), LONGEST_LEAP);
}

static bool is_futile(const findings *all, size_t method, const study *shortest) {
    for (const study *s = all->studies; s < all->studies + all->count; s++) {
        if (!run_of(s, method) || s->H < FUTILE_SHRINK * shortest->H)
            continue;
        /* Divergence may end at a shorter step, as may an error too large to grow with the step. */
        double share = share_at(shortest, method);
        if (shortest->failed ? s->failed : isnan(share) || (share < 0.1 && share > share_at(s, method) / 2))
            return true;
    }
    return false;
}

double search_next(const findings *all, size_t method) {
    limit known = limit_of(all, method);
    if (!known.kept && known.missed && is_futile(all, method, known.missed))
        return 0;
    chop_sweep ladder = make_ladder(all->plan);
    double wanted = guess(all, method, known), next = 0;
    for (const double *H = ladder.values; H < ladder.values + ladder.count; H++) {
        bool open = (!known.kept || *H > known.kept->H) && (!known.missed || *H < known.missed->H);
        if (open && (next == 0 || *H <= wanted))
            next = *H;
    }
    free(ladder.values);
    return next;
}
