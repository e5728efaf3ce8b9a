#include "feedthrough.h"
#include <stdlib.h>

static void list_vertices(chop_feedthrough *self, const chop_plan *plan) {
    self->first_vertex = chop_alloc(plan->part_count + 1, sizeof *self->first_vertex);
    for (size_t p = 0; p < plan->part_count; p++)
        self->first_vertex[p + 1] =
            self->first_vertex[p] + 1 + plan->parts[p].input_count + plan->parts[p].output_count;
    self->graph.count = self->first_vertex[plan->part_count];
    self->vertices = chop_alloc(self->graph.count, sizeof *self->vertices);
    self->vertex_of_signal = chop_alloc(plan->signal_count, sizeof *self->vertex_of_signal);
    for (size_t p = 0, v = 0; p < plan->part_count; p++) {
        const chop_fmu_part *part = &plan->parts[p];
        self->vertices[v++] = (chop_vertex){.part = p};
        for (size_t i = 0; i < part->input_count; i++)
            self->vertices[v++] = (chop_vertex){.part = p, .pin = &part->inputs[i]};
        for (size_t i = 0; i < part->output_count; i++, v++) {
            const chop_pin *pin = &part->outputs[i];
            self->vertices[v] = (chop_vertex){.part = p, .pin = pin, .output = true};
            for (size_t element = 0; element < pin->count; element++)
                self->vertex_of_signal[part->node->first_signal + pin->first + element] = v;
        }
    }
}

static void need(chop_feedthrough *self, size_t vertex, size_t needed) {
    chop_graph_need(&self->graph, vertex, needed);
    self->vertices[needed].needed = true;
}

/* A variable's vertices. 0 is none, since that is no variable's. */
typedef struct variable_vertices {
    size_t input, output;
    bool described;
} variable_vertices;

/* `all` is the vertex for all inputs, or NULL if silence means none. */
static void add_unknowns(chop_feedthrough *self, const chop_unknowns *unknowns, variable_vertices *of,
                         const size_t *all) {
    for (size_t u = 0; u < unknowns->count; u++) {
        const chop_unknown *unknown = &unknowns->items[u];
        size_t output = of[unknown->variable].output;
        of[unknown->variable].described = true;
        if (output && unknown->depends_on_all && all)
            need(self, output, *all);
        for (size_t i = 0; output && i < unknown->dependency_count; i++)
            if (of[unknown->dependencies[i]].input)
                need(self, output, of[unknown->dependencies[i]].input);
    }
}

static void add_part(chop_feedthrough *self, const chop_fmu_part *part, size_t all, chop_instant instant) {
    const chop_description *description = part->fmu->description;
    const chop_variable *variables = description->variables.items;
    bool starting = instant == CHOP_WHILE_STARTING, any_input = false;
    variable_vertices *of = chop_alloc(description->variables.count, sizeof *of);
    size_t vertex = all + 1;
    for (size_t i = 0; i < part->input_count; i++, vertex++) {
        const chop_pin *pin = &part->inputs[i];
        if (pin->variable->causality != CHOP_INPUT && !starting)
            continue;
        any_input = true;
        of[pin->variable - variables].input = vertex;
        chop_graph_need(&self->graph, all, vertex);
        for (size_t inlet = pin->first; inlet < pin->first + pin->count; inlet++)
            need(self, vertex, self->vertex_of_signal[part->inlets[inlet].signal]);
    }
    for (size_t i = 0; i < part->output_count; i++)
        of[part->outputs[i].variable - variables].output = vertex + i;

    const size_t *silence = any_input && instant != CHOP_AS_DECLARED ? &all : NULL;
    add_unknowns(self, &description->outputs, of, silence);
    if (starting)
        add_unknowns(self, &description->initial_unknowns, of, silence);
    for (size_t i = 0; silence && i < part->output_count; i++) {
        const chop_variable *variable = part->outputs[i].variable;
        bool fixed = variable->variability >= (starting ? CHOP_CONSTANT : CHOP_TUNABLE);
        if (!of[variable - variables].described && !fixed)
            need(self, vertex + i, all);
    }
    free(of);
}

chop_feedthrough chop_feedthrough_find(const chop_plan *plan, chop_instant instant) {
    chop_feedthrough self = {0};
    list_vertices(&self, plan);
    for (size_t p = 0; p < plan->part_count; p++)
        if (instant != CHOP_AMONG_EXCHANGE || plan->parts[p].fmu->model_exchange)
            add_part(&self, &plan->parts[p], self.first_vertex[p], instant);
    chop_graph_sort(&self.graph);
    return self;
}

void chop_feedthrough_clear(chop_feedthrough *feedthrough) {
    chop_graph_clear(&feedthrough->graph);
    free(feedthrough->vertices);
    free(feedthrough->first_vertex);
    free(feedthrough->vertex_of_signal);
}
