#include "system.h"
#include "plan/plan.h"
#include "read/folder.h"
#include "read/request.h"
#include "run/co_simulation.h"
#include "run/ensemble.h"
#include "run/model_exchange.h"
#include <math.h>
#include <stdlib.h>

struct chop_system {
    chop_arena arena;
    chop_plan plan;
    chop_network network;
};

/* An FMU's own default tolerance is often so loose that it would hide what prediction gains. */
static const double default_rtol = 1e-6, least_rtol = 1e-12;

/* The system file's times, or else those of the first FMU that has a stop time. */
static void choose_times(chop_network *network, const chop_layout *layout) {
    double start = layout->start, stop = layout->stop;
    for (size_t i = 0; i < layout->component_count && isnan(stop); i++) {
        const chop_description *description = layout->components[i]->fmu->description;
        stop = description->stop_time;
        start = isnan(layout->start) && !isnan(stop) ? description->start_time : start;
    }
    network->start = isfinite(start) ? start : 0;
    network->duration = isfinite(stop - network->start) && stop > network->start ? stop - network->start : 0;
}

/* The least common multiple of two steps, or the longer if they have no small one. */
static double common_step(double a, double b) {
    double longer = fmax(a, b), shorter = fmin(a, b);
    for (int times = 1; shorter > 0 && times <= 100; times++)
        if (fabs(remainder(times * longer, shorter)) < 1e-6 * shorter)
            return times * longer;
    return longer;
}

static void describe_network(chop_system *system, const chop_layout *layout) {
    chop_plan *plan = &system->plan;
    chop_network *network = &system->network;
    *network = (chop_network){.name = layout->name,
                              .nodes = plan->nodes,
                              .outlets = plan->outlets,
                              .node_count = plan->part_count,
                              .signal_count = plan->signal_count,
                              .integrator = {default_rtol, CHOP_AUTO},
                              .context = plan,
                              .launch = chop_ensemble_launch,
                              .resolve = plan->at_point.count ? chop_ensemble_resolve : NULL,
                              .stop = chop_ensemble_stop};
    choose_times(network, layout);
    for (size_t i = 0; i < plan->part_count; i++) {
        const chop_fmu *fmu = plan->parts[i].fmu;
        plan->nodes[i].kind = fmu->model_exchange ? &chop_model_exchange_kind : &chop_co_simulation_kind;
        if (fmu->model_exchange) {
            if (fmu->description->tolerance >= least_rtol)
                network->integrator.rtol = fmin(network->integrator.rtol, fmu->description->tolerance);
            continue;
        }
        network->grain = common_step(network->grain, fmu->interface->fixed_step);
        if (!fmu->interface->varies_step && !network->rigid)
            network->rigid = plan->nodes[i].name;
    }
}

static void warn_of_wrapped(const chop_plan *plan, const char *name, chop_log *log) {
    const char *first = NULL;
    size_t count = 0;
    for (size_t i = 0; i < plan->part_count; i++)
        if (plan->parts[i].fmu->wrapped && plan->nodes[i].inlet_count && !count++)
            first = plan->nodes[i].name;
    if (count)
        chop_warn(log, "%s: FMUs from chopwrap, such as '%s', predict their own inputs whatever the method",
                  name, first);
}

chop_system *chop_system_load(const chop_system_request *request, chop_log *log) {
    chop_system *system = chop_alloc(1, sizeof *system);
    chop_layout *layout = chop_layout_create(&system->arena);
    chop_plan *plan = &system->plan;
    bool planned = chop_request_read(layout, request, log) && chop_plan_parts(plan, layout, log) &&
                   chop_plan_outputs(plan, layout, &request->signals, log) &&
                   chop_plan_inputs(plan, layout, request, log);
    if (!chop_shelf_finish(layout->shelf, log) || !planned) {
        chop_system_close(system);
        return NULL;
    }
    chop_plan_order(plan, &system->arena, log);
    warn_of_wrapped(plan, layout->name, log);
    describe_network(system, layout);
    return system;
}

void chop_system_close(chop_system *system) {
    if (!system)
        return;
    chop_folder_remove();
    chop_arena_clear(&system->arena);
    free(system);
}

const chop_network *chop_system_network(const chop_system *system) {
    return &system->network;
}
