/* The public calls for many signals. */
#include "pace.h"
#include <math.h>
#include <string.h>

/* The lanes that fill the last group run too, on zeros. */
static size_t padded(const chop_method *method, size_t signals) {
    size_t width = method->kernel->width;
    return (signals + width - 1) / width * width;
}

static size_t state_at(const chop_block *block, size_t signal) {
    return chop_interleaved(signal, block->method->state_size, block->method->kernel->width);
}

static chop_sample_times *block_times(chop_block *block) {
    return (chop_sample_times *)(block->states +
                                 padded(block->method, block->signals) * block->method->state_size);
}

size_t chop_block_size(const chop_method *method, size_t signals) {
    size_t each = method->state_size * sizeof(double);
    if (signals > SIZE_MAX / 2 / each)
        return 0;
    return sizeof(chop_block) + padded(method, signals) * each + chop_sample_times_size(method);
}

chop_status chop_block_init(chop_block *block, size_t size, const chop_method *method, size_t signals) {
    if (!method || !chop_memory_fits(block, size, chop_block_size(method, signals)))
        return CHOP_ERROR_MEMORY;
    *block = (chop_block){.method = method, .signals = signals};
    chop_block_reset(block);
    for (size_t s = 0; s < padded(method, signals); s++)
        chop_state_bound(block->states + state_at(block, s), method->kernel->width, -INFINITY, INFINITY);
    return CHOP_OK;
}

chop_status chop_block_bound(chop_block *block, size_t signal, double low, double high) {
    if (signal >= block->signals)
        return CHOP_ERROR_SIGNAL;
    return chop_state_bound(block->states + state_at(block, signal), block->method->kernel->width, low, high);
}

void chop_block_reset(chop_block *block) {
    for (size_t s = 0; s < padded(block->method, block->signals); s++)
        chop_state_reset(block->method, block->states + state_at(block, s), block->method->kernel->width);
    memset(block_times(block), 0, chop_sample_times_size(block->method));
}

chop_status chop_block_push(chop_block *block, const double *samples) {
    bool taken = block->method->kernel->push(block->method, block->states, samples, block->signals);
    return taken ? CHOP_OK : CHOP_ERROR_SAMPLE;
}

chop_status chop_block_push_at(chop_block *block, const double *samples, double time, double step, int lag) {
    const chop_method *method = block->method;
    chop_pace pace;
    chop_status status =
        chop_pace_advance(method, block_times(block), samples, block->signals, time, step, lag, &pace);
    if (status == CHOP_OK)
        method->kernel->push_at(method, block->states, samples, block->signals, &pace);
    return status;
}

void chop_block_predict(const chop_block *block, double tau, double *values) {
    block->method->kernel->predict(block->method, block->states, tau, values, block->signals);
}

void chop_block_mean(const chop_block *block, double from, double to, double *values) {
    block->method->kernel->mean(block->method, block->states, from, to, values, block->signals);
}

void chop_block_derivative(const chop_block *block, unsigned order, double tau, double *values) {
    block->method->kernel->derive(block->method, block->states, order, tau, values, block->signals);
}

chop_step chop_block_inspect(const chop_block *block, size_t signal) {
    if (signal >= block->signals)
        return (chop_step){.context = CHOP_NO_CONTEXT, .functional = CHOP_NO_CONTEXT, .omega = NAN};
    return chop_state_inspect(block->method, block->states + state_at(block, signal),
                              block->method->kernel->width);
}
