#include "cosim/parts.h"
#include "cosim/member.h"
#include <stdlib.h>
#include <string.h>

/* The network, and the memory that it points to. */
typedef struct model_network {
    chop_network network;
    const chop_model *model;
    chop_node *nodes;
    chop_outlet *outlets;
    chop_inlet *inlets;
    char **names;
} model_network;

static bool launch(void *context, const chop_launch *asked, void **shared, void **instances, double *y) {
    const chop_model *model = ((model_network *)context)->model;
    chop_whole *whole = *shared = chop_alloc(1, sizeof *whole);
    *whole = chop_whole_create(model);
    for (size_t part = 0; part < model->part_count; part++)
        instances[part] = chop_member_create(whole, part, asked, model->duration);
    memcpy(y, whole->y, whole->signal_count * sizeof *y);
    return true;
}

static void stop(void *context, void *shared, void **instances) {
    for (size_t part = 0; part < ((model_network *)context)->model->part_count; part++)
        chop_member_destroy(instances[part]);
    chop_whole_destroy(shared);
    free(shared);
}

static void list_outlets(model_network *made, size_t count) {
    const chop_model *model = made->model;
    made->outlets = chop_alloc(count, sizeof *made->outlets);
    made->names = chop_alloc(count, sizeof *made->names);
    for (size_t s = 0; s < count; s++) {
        made->names[s] = chop_signal_name(model, s);
        made->outlets[s] =
            (chop_outlet){.name = made->names[s], .unit = chop_signal_variable(model, s)->unit};
    }
    for (size_t i = 0; i < model->scored_count; i++)
        made->outlets[chop_signal_index(model, model->scored[i])].main = true;
}

static void list_nodes(model_network *made) {
    const chop_model *model = made->model;
    size_t inlet_count = 0;
    for (size_t p = 0; p < model->part_count; p++)
        inlet_count += model->parts[p].equations->input_count;
    chop_inlet *inlet = made->inlets = chop_alloc(inlet_count, sizeof *inlet);
    made->nodes = chop_alloc(model->part_count, sizeof *made->nodes);
    for (size_t p = 0; p < model->part_count; p++) {
        const chop_part *part = &model->parts[p];
        made->nodes[p] = (chop_node){.name = part->name,
                                     .kind = &chop_member_kind,
                                     .inlets = inlet,
                                     .inlet_count = part->equations->input_count,
                                     .first_signal = chop_first_signal(model, p),
                                     .outlet_count = part->equations->output_count,
                                     .stage = part->follows};
        for (size_t i = 0; i < part->equations->input_count; i++) {
            size_t signal = chop_signal_index(model, part->equations->inputs[i]);
            const chop_model_output *variable = chop_signal_variable(model, signal);
            *inlet++ =
                (chop_inlet){.signal = signal, .factor = 1, .low = variable->low, .high = variable->high};
        }
    }
}

chop_network *chop_parts_create(const chop_model *model) {
    model_network *made = chop_alloc(1, sizeof *made);
    made->model = model;
    list_outlets(made, chop_signal_count(model));
    list_nodes(made);
    made->network = (chop_network){.name = model->name,
                                   .nodes = made->nodes,
                                   .outlets = made->outlets,
                                   .node_count = model->part_count,
                                   .signal_count = chop_signal_count(model),
                                   .duration = model->duration,
                                   .integrator = model->integrator,
                                   .built_in = true,
                                   .context = made,
                                   .launch = launch,
                                   .stop = stop};
    return &made->network;
}

void chop_parts_destroy(chop_network *network) {
    if (!network)
        return;
    model_network *made = network->context;
    for (size_t s = 0; s < network->signal_count; s++)
        free(made->names[s]);
    free(made->names);
    free(made->outlets);
    free(made->inlets);
    free(made->nodes);
    free(made);
}
