/* One fixed predictor P(degree, frame, omega), which includes the holds. */
#ifndef CHOP_CORE_POLY_H
#define CHOP_CORE_POLY_H

#include "uneven_fit.h"

CHOP_INLINE void poly_step(const chop_method *method, lanes *state, const chop_pace *pace) {
    const chop_family *family = &method->families[0];
    const lanes *u = state + STATE_HISTORY;
    int seen = (int)lane(&state[STATE_SEEN], 0); /* the same in every lane */
    if (pace && pace->depth < seen)
        seen = pace->depth;
    chop_shape shape = chop_shortened(family->shape, seen);
    bool tabled = !pace || pace->even;

    const double *table = method->tables + chop_table_at(family, 1, shape.frame);
    for (int power = 0; power < method->terms; power++) {
        lanes term = splat(0);
        for (int age = 1; tabled && age < shape.frame && power <= shape.degree; age++)
            term = term + table[power * shape.frame + age] * (u[age] - u[0]);
        state[method->terms_at + power] = term;
    }
    if (!tabled)
        fit_unevenly(pace, u, shape, method->settings.omega, state + method->terms_at);
    state[STATE_DEGREE] = splat(shape.degree);
    state[STATE_FRAME] = splat(shape.frame);
}

#endif
