/* One fixed predictor P(degree, frame, omega), which includes the holds. */
#ifndef CHOP_CORE_POLY_H
#define CHOP_CORE_POLY_H

#include "lanes.h"
#include "method.h"

CHOP_INLINE void poly_step(const chop_method *method, lanes *state) {
    const chop_family *family = &method->families[0];
    const lanes *u = state + STATE_HISTORY;
    int seen = (int)lane(&state[STATE_SEEN], 0); /* the same in every lane */
    int frame = seen < family->shape.frame ? seen : family->shape.frame;
    int degree = family->shape.degree < frame ? family->shape.degree : frame - 1;

    const double *table = method->tables + chop_table_at(family, 1, frame);
    for (int power = 0; power < method->terms; power++) {
        lanes term = splat(0);
        for (int age = 1; age < frame && power <= degree; age++)
            term = term + table[power * frame + age] * (u[age] - u[0]);
        state[method->terms_at + power] = term;
    }
    state[STATE_DEGREE] = splat(degree);
    state[STATE_FRAME] = splat(frame);
}

#endif
