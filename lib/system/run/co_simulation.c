#include "co_simulation.h"
#include "instance.h"
#include "wrapper/delivery.h"
#include <math.h>
#include <string.h>

static bool step_fmu(chop_fmu_instance *self, double time, double length) {
    /* Rounding must not carry it past the stop time that it was promised. */
    for (int tries = 0; tries < 4 && time + length > self->stop; tries++)
        length -= fmax(time + length - self->stop, length - nextafter(length, 0));
    self->log->time = time;
    return chop_instance_write(self, CHOP_ANY_TIME) && self->calls->do_step(self, time, length);
}

static bool give_slopes(chop_fmu_instance *self, const double *slopes) {
    /* In FMI 2 they are all scalar reals, in one bundle. The FMU moves its inputs along the slopes. */
    self->changed[CHOP_ANY_TIME] = true;
    return chop_instance_write(self, CHOP_ANY_TIME) &&
           self->calls->set_slopes(self, self->part->writes[CHOP_ANY_TIME].items, slopes);
}

/* `self->u` holds each inlet's value at the end of the step. */
static bool step_predicted(chop_fmu_instance *self, const chop_inputs *inputs, double from, double to) {
    const chop_fmu_part *part = self->part;
    const chop_fmi_interface *interface = part->fmu->interface;
    const chop_stepping stepping = {.varies_step = interface->varies_step,
                                    .takes_slopes = interface->follows_slopes,
                                    .inner_step = interface->fixed_step,
                                    .origin = self->start};
    const chop_delivery delivery = chop_delivery_plan(&stepping, from, to - from);
    size_t stride = part->node->inlet_count;
    double *slopes = self->u + CHOP_MOST_PARTS * stride, *means = slopes;
    chop_inputs_mean(inputs, from, to, means);
    for (size_t i = 0; i < part->first_inlet[CHOP_AT_EVENTS]; i++) {
        const chop_inlet *inlet = &part->inlets[i];
        chop_delivered input = chop_deliver(&delivery, means[i], self->u[i], inlet->low, inlet->high);
        for (int piece = 0; piece < delivery.parts; piece++)
            self->u[(size_t)piece * stride + i] = input.values[piece];
        slopes[i] = input.slope;
    }
    for (int piece = 0; piece < delivery.parts && !self->finished; piece++)
        if (!chop_instance_take_all(self, CHOP_ANY_TIME, self->u + (size_t)piece * stride) ||
            (stepping.takes_slopes && !give_slopes(self, slopes)) ||
            !step_fmu(self, delivery.times[piece], delivery.lengths[piece]))
            return false;
    return true;
}

static chop_ending step(void *instance, const chop_inputs *inputs, double from, double to, double *y) {
    chop_fmu_instance *self = instance;
    chop_instance_age_blobs(self);
    chop_inputs_at(inputs, to, self->u);
    bool ok =
        chop_instance_take_all(self, CHOP_AT_EVENTS, self->u) && chop_instance_write(self, CHOP_AT_EVENTS);
    if (self->part->predicts && chop_inputs_vary(inputs))
        ok = ok && step_predicted(self, inputs, from, to);
    else
        ok = ok && chop_instance_take_all(self, CHOP_ANY_TIME, self->u) && step_fmu(self, from, to - from);
    if (!ok || !chop_instance_read(self, y))
        return CHOP_FAILED;
    return self->finished ? CHOP_FINISHED : CHOP_REACHED;
}

const chop_node_kind chop_co_simulation_kind = {.step = step};
