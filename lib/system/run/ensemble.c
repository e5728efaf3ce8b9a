#include "ensemble.h"
#include "model_exchange.h"
#include <math.h>
#include <stdlib.h>

enum { MOST_EVENTS_AT_A_POINT = 100 };

static bool stands_here(const chop_ensemble *self, size_t part) {
    return (!self->present || self->present[part]) && !self->instances[part]->finished;
}

static bool take_signals(chop_fmu_instance *instance, const double *y, bool starting) {
    const chop_fmu_part *part = instance->part;
    for (size_t i = 0; i < part->first_inlet[starting ? CHOP_TIMINGS : CHOP_AT_START]; i++) {
        const chop_inlet *inlet = &part->inlets[i];
        double value = inlet->factor * y[inlet->signal] + inlet->offset;
        if (isfinite(value) && !chop_instance_take(instance, i, value))
            return false;
    }
    return true;
}

static bool write_start_values(chop_fmu_instance *instance) {
    return chop_instance_write(instance, CHOP_AT_START) && chop_instance_write(instance, CHOP_AT_EVENTS) &&
           chop_instance_write(instance, CHOP_ANY_TIME);
}

static bool has_news(const chop_fmu_instance *instance) {
    return instance->changed[CHOP_ANY_TIME] || instance->changed[CHOP_AT_EVENTS] ||
           instance->changed[CHOP_AT_START];
}

bool chop_ensemble_refresh(chop_ensemble *self, size_t part, const double *from, double *to, bool *changed) {
    chop_fmu_instance *instance = self->instances[part];
    if (!stands_here(self, part))
        return true;
    if (!take_signals(instance, from, self->starting))
        return false;
    const chop_fmu_part *planned = instance->part;
    double *y = to + planned->node->first_signal;
    if (!has_news(instance) && !self->unread[part]) {
        for (size_t i = 0; i < planned->node->outlet_count; i++)
            y[i] = instance->out[planned->read_at[i]];
        return true;
    }
    *changed = true;
    self->unread[part] = false;
    chop_node_enter(instance->log);
    return (self->starting ? write_start_values(instance) : chop_exchange_respond(instance)) &&
           chop_instance_read(instance, y);
}

static bool make_move(chop_ensemble *self, const chop_move *move, bool *real_loop, double *y) {
    return move->length ? chop_loop_solve(self, move, real_loop, y)
                        : chop_ensemble_refresh(self, move->parts[0], y, y, &(bool){false});
}

/* Communication points */

static bool settle_events(chop_ensemble *self, const chop_move *move, double *y, bool *any) {
    for (const size_t *part = move->parts; part < move->parts + move->part_count; part++) {
        chop_fmu_instance *instance = self->instances[*part];
        bool fired = false;
        if (!stands_here(self, *part))
            continue;
        chop_node_enter(instance->log);
        if (!chop_exchange_settle(instance, &fired) ||
            (fired && !chop_instance_read(instance, y + instance->part->node->first_signal)))
            return false;
        *any = *any || fired;
    }
    return true;
}

static bool resolve_move(chop_ensemble *self, size_t index, double *y) {
    const chop_move *move = &self->plan->at_point.items[index];
    for (int round = 0; round < MOST_EVENTS_AT_A_POINT; round++) {
        bool fired = false;
        if (!make_move(self, move, &self->real_loop[index], y) || !settle_events(self, move, y, &fired))
            return false;
        if (!fired || !move->length)
            return true;
    }
    chop_node_fail(self->instances[move->parts[0]]->log, "events never end in the algebraic loop through %s",
                   move->names);
    return false;
}

chop_ending chop_ensemble_resolve(void *shared, const bool *present, double *y) {
    chop_ensemble *self = shared;
    self->present = present;
    bool ok = true;
    for (size_t i = 0; ok && i < self->plan->at_point.count; i++)
        ok = resolve_move(self, i, y);
    chop_node_enter(NULL);
    return ok ? CHOP_REACHED : CHOP_FAILED;
}

/* The start */

/* Descriptions often leave out dependencies that hold only in initialisation, such as a state that starts at
 * an input's value. So the values go round until they are the same twice. */
static bool repeat_until_still(chop_ensemble *self, double *y) {
    const chop_plan *plan = self->plan;
    bool changed = true;
    for (size_t round = 0; changed && round <= plan->part_count; round++) {
        changed = false;
        for (size_t i = 0; i < plan->at_start.count; i++) {
            const chop_move *move = &plan->at_start.items[i];
            if (move->length ? !chop_loop_solve(self, move, &(bool){false}, y)
                             : !chop_ensemble_refresh(self, move->parts[0], y, y, &changed))
                return false;
        }
    }
    return true;
}

static bool end_initialisation(chop_fmu_instance *instance, const chop_launch *launch, const double *y) {
    chop_node_enter(instance->log);
    if (!take_signals(instance, y, true) || !write_start_values(instance) ||
        !instance->calls->exit_initialisation(instance))
        return false;
    instance->initialised = true;
    return !instance->part->fmu->model_exchange || chop_exchange_start(instance, launch);
}

static bool start_all(chop_ensemble *self, const chop_launch *launch, void **instances, double *y) {
    const chop_plan *plan = self->plan;
    for (size_t i = 0; i < plan->signal_count; i++)
        y[i] = NAN;
    for (size_t i = 0; i < plan->part_count; i++) {
        instances[i] = self->instances[i] = chop_instance_create(&plan->parts[i], &launch->logs[i]);
        self->unread[i] = true;
        chop_node_enter(&launch->logs[i]);
        if (!chop_instance_begin(self->instances[i], launch))
            return false;
    }
    if (!repeat_until_still(self, y))
        return false;
    for (size_t i = 0; i < plan->part_count; i++)
        if (!end_initialisation(self->instances[i], launch, y))
            return false;
    self->starting = false;
    for (size_t i = 0; i < plan->part_count; i++) {
        self->unread[i] = false;
        chop_node_enter(&launch->logs[i]);
        if (!chop_instance_read(self->instances[i], y + plan->nodes[i].first_signal))
            return false;
    }
    return chop_ensemble_resolve(self, NULL, y) == CHOP_REACHED;
}

bool chop_ensemble_launch(void *context, const chop_launch *launch, void **shared, void **instances,
                          double *y) {
    const chop_plan *plan = context;
    chop_ensemble *self = *shared = chop_alloc(1, sizeof *self);
    *self = (chop_ensemble){.plan = plan,
                            .instances = chop_alloc(plan->part_count, sizeof(chop_fmu_instance *)),
                            .starting = true,
                            .unread = chop_alloc(plan->part_count, sizeof *self->unread),
                            .real_loop = chop_alloc(plan->at_point.count, sizeof *self->real_loop),
                            .peaks = chop_alloc(plan->signal_count, sizeof *self->peaks)};
    bool ok = start_all(self, launch, instances, y);
    chop_node_enter(NULL);
    return ok;
}

void chop_ensemble_stop(void *context, void *shared, void **instances) {
    (void)context, (void)instances;
    chop_ensemble *self = shared;
    for (size_t i = 0; i < self->plan->part_count && self->instances[i]; i++) {
        chop_node_enter(self->instances[i]->log);
        chop_instance_destroy(self->instances[i]);
    }
    chop_node_enter(NULL);
    free(self->instances);
    free(self->unread);
    free(self->real_loop);
    free(self->peaks);
    free(self);
}
