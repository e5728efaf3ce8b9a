/* The predicted inputs of one instance: what the master set, what the original holds, and a predictor for
 * each element. It knows nothing of FMI's calls, but takes values as they do: those of several variables in
 * one array of doubles, or of floats if `single`. */
#ifndef CHOP_WRAPPER_INPUTS_H
#define CHOP_WRAPPER_INPUTS_H

#include "settings.h"

typedef struct chop_wrapped_inputs chop_wrapped_inputs;

/* The arguments of one call on the original. They last until the next batch is asked for. */
typedef struct chop_input_batch {
    uint32_t *references;
    void *values;
    double *slopes; /* per second */
    int *orders;    /* all 1 */
    size_t count, value_count;
} chop_input_batch;

/* The settings must outlive it. NULL, or false, means out of memory; then nothing has changed. */
chop_wrapped_inputs *chop_inputs_create(const chop_wrapper_settings *settings);
bool chop_inputs_reset(chop_wrapped_inputs *inputs);
/* Takes a size for each dimension of the settings. If any differs, every input starts afresh. */
bool chop_inputs_resize(chop_wrapped_inputs *inputs, const uint64_t *sizes);
void chop_inputs_free(chop_wrapped_inputs *inputs);

/* The original has accepted these values from the master. */
void chop_inputs_note(chop_wrapped_inputs *inputs, const uint32_t *references, size_t count,
                      const void *values, size_t value_count, bool single);
/* The original gave these values. Puts the master's own back in place of the predictions. */
void chop_inputs_recall(const chop_wrapped_inputs *inputs, const uint32_t *references, size_t count,
                        void *values, size_t value_count, bool single);
/* Whether this input can differ from what the master set. Under a plain hold none does. */
bool chop_inputs_predicts(const chop_wrapped_inputs *inputs, uint32_t reference);

void chop_inputs_set_start_time(chop_wrapped_inputs *inputs, double time);
/* A second value for one instant is a jump if it comes during an event. */
void chop_inputs_set_in_event(chop_wrapped_inputs *inputs, bool in_event);
/* The inputs whose start value is needed as a first sample, and which the master has not set. */
const chop_input_batch *chop_inputs_missing(chop_wrapped_inputs *inputs, bool single);
/* At the end of initialisation. */
void chop_inputs_start(chop_wrapped_inputs *inputs);

/* Takes a sample of each input, and plans the original's steps. A step of 0 plans the master's own values. */
chop_delivery chop_inputs_plan(chop_wrapped_inputs *inputs, double time, double step);
/* What must be set before this part of the plan. It counts as set from then on. */
const chop_input_batch *chop_inputs_due(chop_wrapped_inputs *inputs, int part, bool single);
/* An input that has left its bounds, once for each instance; else NULL. */
const chop_wrapped_variable *chop_inputs_take_stray(chop_wrapped_inputs *inputs);

/* All that changes, as bytes without pointers. Their number is a multiple of 8. */
size_t chop_inputs_state_size(const chop_wrapped_inputs *inputs);
void chop_inputs_save(const chop_wrapped_inputs *inputs, void *state);
bool chop_inputs_restore(chop_wrapped_inputs *inputs, const void *state);

#endif
