/* Algebraic loops. Many are only apparent, since a description may declare more dependencies than the FMU
 * has, or say nothing. Passing the values round such a loop settles it exactly. A real one takes Newton's
 * method. */
#include "ensemble.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ITERATIONS = 40, MOST_HALVINGS = 12, MOST_UNKNOWNS = 1000 };

/* Of a signal's largest magnitude: where iteration ends, and what still passes once it stalls, as it does
 * with FMUs that iterate inside or have 32-bit outputs. */
static const double wanted_miss = 1e-12, tolerable_miss = 1e-6;

typedef struct newton {
    chop_ensemble *ensemble;
    const chop_move *move;
    size_t count;
    double *y, *answers; /* all signals: as they are tried, and as the parts then give them */
    double *z, *miss, *trial, *trial_miss, *scales;
    double *matrix; /* `count` rows: the Jacobian, and the miss */
} newton;

static bool pass_round(chop_ensemble *self, const chop_move *move, const double *from, double *to,
                       bool *changed) {
    for (size_t i = 0; i < move->part_count; i++)
        if (!chop_ensemble_refresh(self, move->parts[i], from, to, changed))
            return false;
    return true;
}

/* What the parts answer to the guess `z`, less that guess. */
static bool find_miss(const newton *self, const double *z, double *miss) {
    const size_t *signals = self->move->signals;
    for (size_t i = 0; i < self->count; i++)
        self->answers[signals[i]] = self->y[signals[i]] = z[i];
    if (!pass_round(self->ensemble, self->move, self->y, self->answers, &(bool){false}))
        return false;
    for (size_t i = 0; i < self->count; i++)
        miss[i] = self->answers[signals[i]] - z[i];
    return true;
}

static double size_of(const newton *self, const double *miss) {
    double largest = 0;
    for (size_t i = 0; i < self->count; i++)
        largest = isfinite(miss[i]) ? fmax(largest, fabs(miss[i]) / self->scales[i]) : INFINITY;
    return largest;
}

static void update_scales(newton *self) {
    for (size_t i = 0; i < self->count; i++) {
        double scale = fmax(self->ensemble->peaks[self->move->signals[i]],
                            fmax(fabs(self->z[i]), fabs(self->z[i] + self->miss[i])));
        self->scales[i] = isnormal(scale) ? scale : 1;
    }
}

static bool fill_matrix(newton *self) {
    size_t n = self->count;
    memcpy(self->trial, self->z, n * sizeof *self->z);
    for (size_t column = 0; column < n; column++) {
        self->trial[column] += tolerable_miss * self->scales[column];
        if (!find_miss(self, self->trial, self->trial_miss))
            return false;
        for (size_t row = 0; row < n; row++)
            self->matrix[row * (n + 1) + column] =
                (self->trial_miss[row] - self->miss[row]) / self->scales[row] / tolerable_miss;
        self->trial[column] = self->z[column];
    }
    for (size_t row = 0; row < n; row++)
        self->matrix[row * (n + 1) + n] = -self->miss[row] / self->scales[row];
    return true;
}

/* Gauss-Jordan with row pivots, which leaves the solution in the last column. False if it is singular. */
static bool eliminate(double *matrix, size_t n) {
    size_t width = n + 1;
    for (size_t k = 0; k < n; k++) {
        double *pivot_row = &matrix[k * width], *best = pivot_row;
        for (double *row = pivot_row; row < matrix + n * width; row += width)
            best = fabs(row[k]) > fabs(best[k]) ? row : best;
        double pivot = best[k];
        if (!(fabs(pivot) > 1e-8))
            return false;
        for (size_t column = k; column < width; column++) {
            double value = best[column];
            best[column] = pivot_row[column];
            pivot_row[column] = value / pivot;
        }
        for (double *row = matrix; row < matrix + n * width; row += width)
            for (size_t column = width; row != pivot_row && row[k] != 0 && column-- > k;)
                row[column] -= row[k] * pivot_row[column];
    }
    return true;
}

/* Takes Newton's step, or the first half, quarter... of it that lessens the miss. */
static bool improve(newton *self, bool *improved) {
    size_t n = self->count;
    *improved = false;
    if (!fill_matrix(self))
        return false;
    if (!eliminate(self->matrix, n))
        return true;
    for (int halvings = 0; halvings <= MOST_HALVINGS && !*improved; halvings++) {
        for (size_t i = 0; i < n; i++)
            self->trial[i] = self->z[i] + ldexp(self->matrix[i * (n + 1) + n] * self->scales[i], -halvings);
        if (!find_miss(self, self->trial, self->trial_miss))
            return false;
        *improved = size_of(self, self->trial_miss) < size_of(self, self->miss);
    }
    if (*improved) {
        memcpy(self->z, self->trial, n * sizeof *self->z);
        memcpy(self->miss, self->trial_miss, n * sizeof *self->miss);
    }
    return true;
}

static bool iterate(newton *self, bool *solved) {
    if (!find_miss(self, self->z, self->miss))
        return false;
    update_scales(self);
    bool improved = true;
    for (int i = 0; i < MOST_ITERATIONS && improved && size_of(self, self->miss) > wanted_miss; i++) {
        if (!improve(self, &improved))
            return false;
        update_scales(self);
    }
    *solved = size_of(self, self->miss) <= tolerable_miss;
    for (size_t i = 0; *solved && i < self->count; i++) {
        double *peak = &self->ensemble->peaks[self->move->signals[i]];
        *peak = fmax(*peak, fabs(self->z[i]));
    }
    return find_miss(self, self->z, self->miss);
}

/* Copies the outputs that Newton's method leaves out. `*changed` says whether a discrete one was among them.
 */
static void adopt_answers(const newton *self, bool *changed) {
    const chop_plan *plan = self->ensemble->plan;
    for (size_t p = 0; p < self->move->part_count; p++) {
        const chop_node *node = &plan->nodes[self->move->parts[p]];
        for (size_t i = node->first_signal; i < node->first_signal + node->outlet_count; i++) {
            double step = fabs(self->answers[i] - self->y[i]);
            *changed = *changed || (plan->outlets[i].kind != CHOP_OUTLET_CONTINUOUS && step >= 1);
            self->y[i] = self->answers[i];
        }
    }
    for (size_t i = 0; i < self->count; i++)
        self->y[self->move->signals[i]] = self->z[i];
}

static bool solve_by_newton(chop_ensemble *ensemble, const chop_move *move, const double *guess, double *y,
                            bool *solved) {
    size_t n = move->signal_count, signals = ensemble->plan->signal_count;
    double *room = chop_alloc(signals + n * (n + 6), sizeof *room);
    newton self = {.ensemble = ensemble,
                   .move = move,
                   .count = n,
                   .y = y,
                   .z = room,
                   .miss = room + n,
                   .trial = room + 2 * n,
                   .trial_miss = room + 3 * n,
                   .scales = room + 4 * n,
                   .matrix = room + 5 * n,
                   .answers = room + n * (n + 6)};
    memcpy(self.z, guess, n * sizeof *guess);
    memcpy(self.answers, y, signals * sizeof *y);
    bool ok = true, switched = true;
    for (size_t round = 0; ok && switched && round <= move->length; round++) {
        switched = false;
        ok = iterate(&self, solved);
        adopt_answers(&self, &switched);
    }
    *solved = *solved && !switched;
    free(room);
    return ok;
}

static bool repeat(chop_ensemble *self, const chop_move *move, size_t rounds, double *y, bool *settled) {
    for (size_t round = 0; round < rounds && !*settled; round++) {
        bool changed = false;
        if (!pass_round(self, move, y, y, &changed))
            return false;
        *settled = !changed;
    }
    return true;
}

bool chop_loop_solve(chop_ensemble *self, const chop_move *move, bool *real, double *y) {
    /* One round gives every signal a value to start from. More may lead away from the solution. */
    bool solved = false;
    if (!*real && !repeat(self, move, 1, y, &solved))
        return false;
    if (solved)
        return true;
    double *guess = chop_alloc(move->signal_count, sizeof *guess);
    for (size_t i = 0; i < move->signal_count; i++)
        guess[i] = isfinite(y[move->signals[i]]) ? y[move->signals[i]] : 0;
    bool ok = *real || repeat(self, move, move->length + 1, y, &solved);
    *real = !solved;
    if (ok && *real && move->signal_count <= MOST_UNKNOWNS)
        ok = solve_by_newton(self, move, guess, y, &solved);
    free(guess);

    chop_node_log *log = self->instances[move->parts[0]]->log;
    if (ok && !solved && !self->starting) {
        chop_node_fail(log, "no solution was found for the algebraic loop through %s", move->names);
        return false;
    }
    if (ok && !solved)
        chop_node_warn(log,
                       "the initial values are not consistent: no solution was found for the algebraic loop "
                       "through %s",
                       move->names);
    else if (ok && *real && !move->named)
        chop_node_warn(log, "an algebraic loop runs through %s%s", move->names,
                       self->starting ? " at the start" : "");
    return ok;
}
