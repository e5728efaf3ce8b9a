#include "delivery.h"
#include <math.h>

/* Of an inner step: masters add up their times, so these drift from whole multiples. */
static const double slack = 1e-4;

static chop_delivery in_equal_parts(int parts, double time, double step) {
    chop_delivery delivery = {.parts = parts, .last_share = 1.0 / parts};
    double length = step / parts;
    for (int part = 0; part < parts; part++) {
        delivery.times[part] = time + part * length;
        delivery.lengths[part] = length;
    }
    /* Rounding must not carry the FMU past the master's time, which may be its stop time. */
    double *last = &delivery.times[parts - 1];
    for (int tries = 0; tries < 4 && *last + length > time + step; tries++)
        *last = nextafter(*last, -INFINITY);
    return delivery;
}

static int equal_part_count(double inner_step, double step) {
    if (inner_step == 0)
        return 3;
    double count = round(step / inner_step);
    if (count < 2 || fabs(step / inner_step - count) > slack)
        return 1;
    return fmod(count, 3) == 0 ? 3 : fmod(count, 2) == 0 ? 2 : 1;
}

chop_delivery chop_delivery_plan(const chop_stepping *stepping, double time, double step) {
    /* A shorter step shows that the FMU is not bound to its inner step. Some declare one that they ignore. */
    bool bound = !stepping->varies_step || step > (1 - slack) * stepping->inner_step;
    double inner = bound ? stepping->inner_step : 0, margin = slack * inner;
    double end = time + step, cut = end - step / 3;
    bool divisible = time < cut && cut < end;
    if (divisible && !stepping->takes_slopes && !stepping->varies_step)
        return in_equal_parts(equal_part_count(inner, step), time, step);
    if (inner > 0) {
        /* Whole multiples are counted from the master's own time where it is one, or they would drift. */
        double past = remainder(time - stepping->origin, inner),
               from = fabs(past) > margin ? time - past : time;
        double count = round((cut - from) / inner);
        cut = from + (from + count * inner < end - margin ? count : count - 1) * inner;
    }
    if (stepping->takes_slopes || !(time + margin < cut && cut < end - margin)) {
        chop_delivery whole = in_equal_parts(1, time, step);
        whole.sloped = stepping->takes_slopes && divisible;
        return whole;
    }
    return (chop_delivery){.parts = 2,
                           .times = {time, cut},
                           .lengths = {cut - time, end - cut},
                           .last_share = (end - cut) / step};
}

static double within(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
}

chop_delivered chop_deliver(const chop_delivery *delivery, double mean, double end, double low, double high) {
    if (mean == end || !isfinite(mean - end))
        return (chop_delivered){{end, end, end}, 0};
    if (delivery->sloped) {
        double start = within(mean + (mean - end), low, high);
        return (chop_delivered){{start}, (end - start) / delivery->lengths[0]};
    }
    if (delivery->parts == 1)
        return (chop_delivered){{mean}, 0};
    double first = within(end + (mean - end) / (1 - delivery->last_share), low, high);
    return (chop_delivered){{first, delivery->parts == 2 ? end : first, end}, 0};
}
