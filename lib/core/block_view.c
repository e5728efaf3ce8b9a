#include "block_view.h"
#include "adaptive_layout.h"
#include "method.h"
#include <string.h>

_Static_assert((int)CHOP_PREDICTOR_NAMES == (int)ADAPTIVE_CANDIDATES, "each candidate has a name");

/* A constant width makes each copy a few vector moves. */
static inline void gather_by(const chop_block *block, int field, double *values, size_t width) {
    const double *from = block->states + field * width;
    size_t size = block->method->state_size, signals = block->signals, s = 0;
    for (; s + width <= signals; s += width)
        memcpy(values + s, from + s * size, width * sizeof(double));
    for (size_t l = 0; s + l < signals; l++)
        values[s + l] = from[s * size + l];
}

static void gather(const chop_block *block, int field, double *values) {
    size_t width = block->method->kernel->width;
    if (width == 8)
        gather_by(block, field, values, 8);
    else if (width == 4)
        gather_by(block, field, values, 4);
    else
        gather_by(block, field, values, 1);
}

int chop_method_terms(const chop_method *method) {
    return method->terms;
}

void chop_block_polynomial(const chop_block *block, bool balanced, double *terms, size_t stride) {
    const chop_method *method = block->method;
    int first = method->settings.balance && !balanced ? method->fitted_at + 1 : method->terms_at;
    for (int i = 0; i < method->terms; i++)
        gather(block, first + i, terms + i * stride);
}

void chop_block_choices(const chop_block *block, double *choices, double *contexts, double *functional) {
    gather(block, STATE_CHOICE, choices);
    if (contexts)
        gather(block, STATE_CONTEXT, contexts);
    if (functional)
        gather(block, STATE_FUNCTIONAL, functional);
}

const char *chop_predictor_name(int choice) {
    return chop_candidate_name(choice);
}

void chop_block_copy_signal(chop_block *to, size_t to_signal, const chop_block *from, size_t from_signal) {
    size_t size = from->method->state_size, width = from->method->kernel->width;
    double *target = to->states + chop_interleaved(to_signal, size, width);
    const double *source = from->states + chop_interleaved(from_signal, size, width);
    for (size_t field = 0; field < size; field++)
        target[field * width] = source[field * width];
}
