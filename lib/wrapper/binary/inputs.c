#include "inputs.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MOST_ELEMENTS 1e9

/* One scalar input, or one element of an array. Its predictor follows it in memory. */
typedef struct input_element {
    double sample;            /* what the master set last */
    double held, held_slope;  /* what the original has; NaN once it has followed a slope */
    chop_delivered delivered; /* in the current step */
    bool known;               /* there is a sample */
    bool fresh;               /* it came since the last step */
} input_element;

/* The start of the state. The elements follow the sizes. */
typedef struct input_state {
    double start_time;
    bool in_event;
    uint64_t sizes[]; /* of each dimension of the settings */
} input_state;

/* Of one variable: its first element if it is predicted, and how many it has. */
typedef struct input_span {
    size_t first, count;
} input_span;

/* All that depends on the arrays' sizes. */
typedef struct input_storage {
    input_state *state;
    size_t state_size, element_count;
    input_span *spans;
    chop_input_batch batch;
} input_storage;

struct chop_wrapped_inputs {
    const chop_wrapper_settings *settings;
    chop_method *method;
    bool only_holds;
    size_t elements_at, stride; /* in bytes */
    input_storage storage;
    const chop_wrapped_variable *stray;
    bool told_of_stray;
};

static input_element *element_in(const chop_wrapped_inputs *inputs, const void *state, size_t index) {
    return (input_element *)((char *)state + inputs->elements_at + index * inputs->stride);
}

static input_element *element_of(const chop_wrapped_inputs *inputs, size_t variable, size_t index) {
    return element_in(inputs, inputs->storage.state, inputs->storage.spans[variable].first + index);
}

static chop_predictor *predictor_of(input_element *element) {
    return (chop_predictor *)(element + 1);
}

static size_t predicted_count(const chop_wrapped_inputs *inputs, size_t variable) {
    return inputs->settings->variables[variable].predicted ? inputs->storage.spans[variable].count : 0;
}

static void release(input_storage *storage) {
    free(storage->state);
    free(storage->spans);
    free(storage->batch.references);
    free(storage->batch.values);
    free(storage->batch.slopes);
    free(storage->batch.orders);
}

static bool measure(const chop_wrapper_settings *settings, const uint64_t *sizes, input_storage *storage) {
    for (size_t v = 0; v < settings->variable_count; v++) {
        const chop_wrapped_variable *variable = &settings->variables[v];
        double count = 1;
        for (size_t d = 0; d < variable->dimension_count; d++)
            count *= (double)sizes[variable->first_dimension + d];
        if (!(count + (double)storage->element_count <= MOST_ELEMENTS))
            return false;
        storage->spans[v] = (input_span){storage->element_count, (size_t)count};
        storage->element_count += variable->predicted ? (size_t)count : 0;
    }
    return true;
}

static bool allocate(const chop_wrapped_inputs *inputs, const uint64_t *sizes, input_storage *storage) {
    size_t variables = inputs->settings->variable_count + 1;
    storage->spans = calloc(variables, sizeof *storage->spans);
    if (!storage->spans || !measure(inputs->settings, sizes, storage))
        return false;
    storage->state_size = inputs->elements_at + storage->element_count * inputs->stride;
    storage->state = calloc(1, storage->state_size);
    chop_input_batch *batch = &storage->batch;
    batch->references = calloc(variables, sizeof *batch->references);
    batch->orders = calloc(variables, sizeof *batch->orders);
    batch->values = calloc(storage->element_count + 1, sizeof(double));
    batch->slopes = calloc(storage->element_count + 1, sizeof *batch->slopes);
    for (size_t v = 0; batch->orders && v < variables; v++)
        batch->orders[v] = 1;
    return storage->state && batch->references && batch->orders && batch->values && batch->slopes;
}

static bool start_afresh(chop_wrapped_inputs *inputs, const uint64_t *sizes) {
    const chop_wrapper_settings *settings = inputs->settings;
    input_storage storage = {0};
    if (!allocate(inputs, sizes, &storage)) {
        release(&storage);
        return false;
    }
    memcpy(storage.state->sizes, sizes, settings->dimension_count * sizeof *sizes);
    release(&inputs->storage);
    inputs->storage = storage;
    for (size_t v = 0; v < settings->variable_count; v++)
        for (size_t e = 0; e < predicted_count(inputs, v); e++) {
            chop_predictor *predictor = predictor_of(element_of(inputs, v, e));
            chop_predictor_init(predictor, inputs->stride - sizeof(input_element), inputs->method);
            chop_bound(predictor, settings->variables[v].low, settings->variables[v].high);
        }
    return true;
}

bool chop_inputs_resize(chop_wrapped_inputs *inputs, const uint64_t *sizes) {
    input_state before = *inputs->storage.state;
    if (memcmp(sizes, inputs->storage.state->sizes, inputs->settings->dimension_count * sizeof *sizes) == 0)
        return true;
    bool ok = start_afresh(inputs, sizes);
    *inputs->storage.state = before;
    return ok;
}

bool chop_inputs_reset(chop_wrapped_inputs *inputs) {
    const chop_wrapper_settings *settings = inputs->settings;
    uint64_t *sizes = calloc(settings->dimension_count + 1, sizeof *sizes);
    for (size_t d = 0; sizes && d < settings->dimension_count; d++)
        sizes[d] = settings->dimensions[d].size;
    bool ok = sizes && start_afresh(inputs, sizes);
    free(sizes);
    return ok;
}

chop_wrapped_inputs *chop_inputs_create(const chop_wrapper_settings *settings) {
    chop_wrapped_inputs *inputs = calloc(1, sizeof *inputs);
    if (!inputs)
        return NULL;
    size_t size = chop_method_size(&settings->method);
    inputs->settings = settings;
    inputs->only_holds = settings->method.kind == CHOP_ZOH && !settings->method.balance;
    inputs->elements_at = sizeof(input_state) + settings->dimension_count * sizeof(uint64_t);
    inputs->method = malloc(size);
    if (chop_method_init(inputs->method, size, &settings->method) == CHOP_OK) {
        inputs->stride = sizeof(input_element) + (chop_predictor_size(inputs->method) + 7) / 8 * 8;
        if (chop_inputs_reset(inputs))
            return inputs;
    }
    chop_inputs_free(inputs);
    return NULL;
}

void chop_inputs_free(chop_wrapped_inputs *inputs) {
    if (!inputs)
        return;
    release(&inputs->storage);
    free(inputs->method);
    free(inputs);
}

/* ---- The master's values ---- */

/* The variable's place in the settings, or their count if it has none. Masters mostly list variables in
 * order, so a guess saves the search. */
static size_t place_of(const chop_wrapper_settings *settings, uint32_t reference, size_t guess) {
    if (guess < settings->variable_count && settings->variables[guess].reference == reference)
        return guess;
    size_t low = 0, high = settings->variable_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (settings->variables[middle].reference == reference)
            return middle;
        if (settings->variables[middle].reference < reference)
            low = middle + 1;
        else
            high = middle;
    }
    return settings->variable_count;
}

static double value_at(const void *values, size_t at, bool single) {
    return single ? ((const float *)values)[at] : ((const double *)values)[at];
}

static void put_value(void *values, size_t at, bool single, double value) {
    if (single)
        ((float *)values)[at] = (float)value;
    else
        ((double *)values)[at] = value;
}

static chop_delivered constant(double value) {
    return (chop_delivered){{value, value, value}, 0};
}

void chop_inputs_note(chop_wrapped_inputs *inputs, const uint32_t *references, size_t count,
                      const void *values, size_t value_count, bool single) {
    for (size_t i = 0, at = 0, v = 0; i < count; i++, v++) {
        v = place_of(inputs->settings, references[i], v);
        bool listed = v < inputs->settings->variable_count;
        for (size_t e = 0; listed && e < predicted_count(inputs, v) && at + e < value_count; e++) {
            input_element *element = element_of(inputs, v, e);
            double value = value_at(values, at + e, single);
            if (inputs->storage.state->in_event && element->fresh && value != element->sample)
                chop_reset(predictor_of(element));
            element->sample = element->held = value;
            element->known = element->fresh = true;
            element->delivered = constant(value); /* a value set in an intermediate update stands */
        }
        at += listed ? inputs->storage.spans[v].count : 1;
    }
}

void chop_inputs_recall(const chop_wrapped_inputs *inputs, const uint32_t *references, size_t count,
                        void *values, size_t value_count, bool single) {
    for (size_t i = 0, at = 0, v = 0; i < count; i++, v++) {
        v = place_of(inputs->settings, references[i], v);
        bool listed = v < inputs->settings->variable_count;
        bool ours = listed && !inputs->only_holds && !inputs->settings->variables[v].is_output;
        for (size_t e = 0; ours && e < predicted_count(inputs, v) && at + e < value_count; e++)
            if (element_of(inputs, v, e)->known)
                put_value(values, at + e, single, element_of(inputs, v, e)->sample);
        at += listed ? inputs->storage.spans[v].count : 1;
    }
}

bool chop_inputs_predicts(const chop_wrapped_inputs *inputs, uint32_t reference) {
    size_t v = place_of(inputs->settings, reference, 0);
    return !inputs->only_holds && v < inputs->settings->variable_count && predicted_count(inputs, v) > 0;
}

/* ---- Initialisation and events ---- */

void chop_inputs_set_start_time(chop_wrapped_inputs *inputs, double time) {
    inputs->storage.state->start_time = time;
}

void chop_inputs_set_in_event(chop_wrapped_inputs *inputs, bool in_event) {
    inputs->storage.state->in_event = in_event;
}

const chop_input_batch *chop_inputs_missing(chop_wrapped_inputs *inputs, bool single) {
    chop_input_batch *batch = &inputs->storage.batch;
    batch->count = batch->value_count = 0;
    for (size_t v = 0; !inputs->only_holds && v < inputs->settings->variable_count; v++) {
        const chop_wrapped_variable *variable = &inputs->settings->variables[v];
        /* With no lag, the first step brings a sample for the start time. */
        if (predicted_count(inputs, v) > 0 && variable->single == single && variable->lag != 0 &&
            !element_of(inputs, v, 0)->known) {
            batch->references[batch->count++] = variable->reference;
            batch->value_count += predicted_count(inputs, v);
        }
    }
    return batch;
}

void chop_inputs_start(chop_wrapped_inputs *inputs) {
    for (size_t e = 0; e < inputs->storage.element_count; e++) {
        input_element *element = element_in(inputs, inputs->storage.state, e);
        if (element->known)
            chop_push_at(predictor_of(element), element->sample, inputs->storage.state->start_time, 0, 0);
    }
}

/* ---- A step ---- */

/* A sample that is not finite, or a master that steps back without restoring a state, ends the history. */
static bool push(input_element *element, double time, double step, int lag) {
    chop_predictor *predictor = predictor_of(element);
    if (chop_push_at(predictor, element->sample, time, step, lag) == CHOP_OK)
        return true;
    chop_reset(predictor);
    return chop_push_at(predictor, element->sample, time, step, lag) == CHOP_OK;
}

/* Returns whether the element changes during the step. */
static bool plan_element(chop_wrapped_inputs *inputs, const chop_wrapped_variable *variable,
                         input_element *element, const chop_delivery *delivery, double time, double step) {
    element->fresh = false;
    element->delivered = constant(element->sample);
    if (!element->known || !(step > 0) || !push(element, time, step, variable->lag))
        return false;
    if (element->sample < variable->low || element->sample > variable->high)
        inputs->stray = variable;
    const chop_predictor *predictor = predictor_of(element);
    element->delivered = chop_deliver(delivery, chop_mean(predictor, 0, 1), chop_predict(predictor, 1),
                                      variable->low, variable->high);
    return element->delivered.values[0] != element->delivered.values[delivery->parts - 1];
}

chop_delivery chop_inputs_plan(chop_wrapped_inputs *inputs, double time, double step) {
    const chop_wrapper_settings *settings = inputs->settings;
    const chop_delivery whole = {.parts = 1, .times = {time}, .lengths = {step}, .last_share = 1};
    chop_stepping stepping = settings->stepping;
    stepping.origin = inputs->storage.state->start_time;
    chop_delivery delivery = inputs->only_holds ? whole : chop_delivery_plan(&stepping, time, step);
    bool changes = false;
    for (size_t v = 0; v < settings->variable_count; v++)
        for (size_t e = 0; e < predicted_count(inputs, v); e++)
            changes |= plan_element(inputs, &settings->variables[v], element_of(inputs, v, e), &delivery,
                                    time, step);
    return changes || !stepping.varies_step ? delivery : whole;
}

static bool is_due(const input_element *element, int part) {
    double value = element->delivered.values[part];
    bool same = value == element->held || (isnan(value) && isnan(element->held));
    return element->known && (!same || element->delivered.slope != 0 || element->held_slope != 0);
}

const chop_input_batch *chop_inputs_due(chop_wrapped_inputs *inputs, int part, bool single) {
    chop_input_batch *batch = &inputs->storage.batch;
    batch->count = batch->value_count = 0;
    for (size_t v = 0; v < inputs->settings->variable_count; v++) {
        size_t count = inputs->settings->variables[v].single == single ? predicted_count(inputs, v) : 0;
        bool due = false;
        for (size_t e = 0; e < count && !due; e++)
            due = is_due(element_of(inputs, v, e), part);
        if (!due)
            continue;
        batch->references[batch->count++] = inputs->settings->variables[v].reference;
        for (size_t e = 0; e < count; e++) {
            input_element *element = element_of(inputs, v, e);
            put_value(batch->values, batch->value_count, single, element->delivered.values[part]);
            batch->slopes[batch->value_count++] = element->held_slope = element->delivered.slope;
            element->held = element->held_slope == 0 ? element->delivered.values[part] : NAN;
        }
    }
    return batch;
}

const chop_wrapped_variable *chop_inputs_take_stray(chop_wrapped_inputs *inputs) {
    if (!inputs->stray || inputs->told_of_stray)
        return NULL;
    inputs->told_of_stray = true;
    return inputs->stray;
}

/* ---- Saved states ---- */

/* A predictor starts with the address of its method, which means nothing to another instance or process. */
static void point_predictors(const chop_wrapped_inputs *inputs, void *state, const void *method) {
    for (size_t e = 0; e < inputs->storage.element_count; e++)
        memcpy(predictor_of(element_in(inputs, state, e)), &method, sizeof method);
}

size_t chop_inputs_state_size(const chop_wrapped_inputs *inputs) {
    return inputs->storage.state_size;
}

void chop_inputs_save(const chop_wrapped_inputs *inputs, void *state) {
    memcpy(state, inputs->storage.state, inputs->storage.state_size);
    point_predictors(inputs, state, NULL);
}

bool chop_inputs_restore(chop_wrapped_inputs *inputs, const void *state) {
    if (!chop_inputs_resize(inputs, ((const input_state *)state)->sizes))
        return false;
    memcpy(inputs->storage.state, state, inputs->storage.state_size);
    point_predictors(inputs, inputs->storage.state, inputs->method);
    return true;
}
