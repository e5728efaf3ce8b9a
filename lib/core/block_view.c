#include "block_view.h"
#include "adaptive_layout.h"
#include "method.h"

_Static_assert((int)CHOP_PREDICTOR_NAMES == (int)ADAPTIVE_CANDIDATES, "each candidate has a name");

int chop_method_terms(const chop_method *method) {
    return method->terms;
}

size_t chop_method_width(const chop_method *method) {
    return method->kernel->width;
}

chop_block_view chop_block_view_of(const chop_block *block, bool balanced) {
    const chop_method *method = block->method;
    size_t width = method->kernel->width;
    int terms = method->settings.balance && !balanced ? method->fitted_at + 1 : method->terms_at;
    return (chop_block_view){.size = method->state_size,
                             .sample = block->states + STATE_HISTORY * width,
                             .low = block->states + STATE_LOW * width,
                             .high = block->states + STATE_HIGH * width,
                             .terms = block->states + terms * width,
                             .choice = block->states + STATE_CHOICE * width,
                             .context = block->states + STATE_CONTEXT * width,
                             .functional = block->states + STATE_FUNCTIONAL * width};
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
