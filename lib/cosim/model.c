#include "cosim/model.h"
#include "base/memory.h"
#include "cosim/models/models.h"
#include <stdlib.h>
#include <string.h>

const chop_model *const chop_models[] = {&chop_engine, &chop_quarter_car, &chop_quarter_car_stiff,
                                         &chop_oscillator, NULL};

const chop_model *chop_model_find(const char *name) {
    for (const chop_model *const *model = chop_models; *model; model++)
        if (strcmp((*model)->name, name) == 0)
            return *model;
    return NULL;
}

size_t chop_first_signal(const chop_model *model, size_t part) {
    size_t first = 0;
    for (size_t p = 0; p < part; p++)
        first += model->parts[p].equations->output_count;
    return first;
}

size_t chop_signal_count(const chop_model *model) {
    return chop_first_signal(model, model->part_count);
}

size_t chop_signal_part(const chop_model *model, size_t signal) {
    size_t part = 0;
    while (signal >= model->parts[part].equations->output_count)
        signal -= model->parts[part++].equations->output_count;
    return part;
}

const chop_model_output *chop_signal_variable(const chop_model *model, size_t signal) {
    size_t part = chop_signal_part(model, signal);
    return &model->parts[part].equations->outputs[signal - chop_first_signal(model, part)];
}

char *chop_signal_name(const chop_model *model, size_t signal) {
    return chop_print("%s.%s", model->parts[chop_signal_part(model, signal)].name,
                      chop_signal_variable(model, signal)->name);
}

size_t chop_signal_index(const chop_model *model, const char *name) {
    for (size_t p = 0; p < model->part_count; p++) {
        const chop_part *part = &model->parts[p];
        size_t length = strlen(part->name);
        if (strncmp(name, part->name, length) != 0 || name[length] != '.')
            continue;
        for (size_t i = 0; i < part->equations->output_count; i++)
            if (strcmp(name + length + 1, part->equations->outputs[i].name) == 0)
                return chop_first_signal(model, p) + i;
    }
    fprintf(stderr, "the model %s names a signal that it lacks: %s\n", model->name, name);
    abort();
}
