/* Hands a prediction to a Co-Simulation FMU, which holds its inputs during a step. Needs only libm.
 *
 * The FMU's states see an input's mean over the step, and its outputs with direct feedthrough see the value
 * at the end. Both come out right if the step is cut in two: the last part holds the end value, and the first
 * whatever restores the mean. A cut at 2/3 also gets a ramp's first moment right. An FMU that takes input
 * derivatives gets the straight line with that mean and end, which is as accurate, in a single step. */
#ifndef CHOP_WRAPPER_DELIVERY_H
#define CHOP_WRAPPER_DELIVERY_H

#include <stdbool.h>

enum { CHOP_MOST_PARTS = 3 };

/* What steps an FMU can take. Times are in seconds. */
typedef struct chop_stepping {
    bool varies_step;  /* else all its steps have one length, as long as the master's do */
    bool takes_slopes; /* it integrates an input along the first derivative that it is given */
    double inner_step; /* its steps end on whole multiples of this after `origin`; or 0 */
    double origin;     /* the start time */
} chop_stepping;

/* The FMU's steps for one of the master's. */
typedef struct chop_delivery {
    int parts;
    double times[CHOP_MOST_PARTS], lengths[CHOP_MOST_PARTS];
    double last_share; /* of the whole step */
    bool sloped;
} chop_delivery;

/* One input during those steps. */
typedef struct chop_delivered {
    double values[CHOP_MOST_PARTS]; /* to set before each part */
    double slope;                   /* per second; 0 unless the delivery is sloped */
} chop_delivered;

chop_delivery chop_delivery_plan(const chop_stepping *stepping, double time, double step);

/* `mean` is the prediction's mean over the step, with its balance debt, and `end` its value at the end.
 * The result stays within [low, high] if they do. A constant is delivered exactly. */
chop_delivered chop_deliver(const chop_delivery *delivery, double mean, double end, double low, double high);

#endif
