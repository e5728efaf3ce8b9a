/* P(degree, frame, omega) on samples that are not evenly spaced, where no table applies. */
#ifndef CHOP_CORE_UNEVEN_FIT_H
#define CHOP_CORE_UNEVEN_FIT_H

#include "lanes.h"
#include "pace.h"

/* Writes the terms of the rise over u[0], by power of sigma. Gentleman's rotations take the samples in one at
 * a time, so the memory does not grow with the frame, and no normal equations cost digits. */
static inline void fit_unevenly(const chop_pace *pace, const lanes *u, chop_shape shape, double omega,
                                lanes *terms) {
    enum { MOST = CHOP_MAX_DEGREE + 1 };
    int count = shape.degree + 1;
    double triangle[MOST][MOST], sigma = 0; /* its diagonal holds the rows' squared scales */
    for (int i = 0; i < count; i++) {
        terms[i] = splat(0);
        for (int k = i; k < count; k++)
            triangle[i][k] = 0;
    }
    for (int age = 0; age < shape.frame; age++) {
        if (age > 0)
            sigma -= pace->spacings[age - 1] / pace->unit;
        double row[MOST] = {1};
        for (int i = 1; i < count; i++)
            row[i] = row[i - 1] * sigma;
        double weight = omega > 0 && shape.frame > count ? pow(shape.frame - age, omega) : 1;
        lanes rest = u[age] - u[0];
        for (int i = 0; i < count && weight > 0; i++) {
            double scale = triangle[i][i] + weight * row[i] * row[i];
            if (scale == 0)
                continue;
            double kept = triangle[i][i] / scale, added = weight * row[i] / scale;
            for (int k = i + 1; k < count; k++) {
                double entry = row[k];
                row[k] -= row[i] * triangle[i][k];
                triangle[i][k] = kept * triangle[i][k] + added * entry;
            }
            lanes value = rest;
            rest = rest - row[i] * terms[i];
            terms[i] = kept * terms[i] + added * value;
            triangle[i][i] = scale;
            weight *= kept;
        }
    }
    for (int i = count - 2; i >= 0; i--)
        for (int k = i + 1; k < count; k++)
            terms[i] = terms[i] - triangle[i][k] * terms[k];
}

#endif
