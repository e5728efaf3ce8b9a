/* The public calls for one signal. */
#include "prediction.h"

size_t chop_predictor_size(const chop_method *method) {
    return sizeof(chop_predictor) + method->state_size * sizeof(double);
}

chop_status chop_predictor_init(chop_predictor *predictor, size_t size, const chop_method *method) {
    if (!method || !chop_memory_fits(predictor, size, chop_predictor_size(method)))
        return CHOP_ERROR_MEMORY;
    predictor->method = method;
    chop_reset(predictor);
    return chop_bound(predictor, -INFINITY, INFINITY);
}

chop_status chop_bound(chop_predictor *predictor, double low, double high) {
    return chop_state_bound(predictor->state, 1, low, high);
}

void chop_reset(chop_predictor *predictor) {
    chop_state_reset(predictor->method, predictor->state, 1);
}

chop_status chop_push(chop_predictor *predictor, double sample) {
    bool taken = chop_kernel_portable.push(predictor->method, predictor->state, &sample, 1);
    return taken ? CHOP_OK : CHOP_ERROR_SAMPLE;
}

double chop_predict(const chop_predictor *predictor, double tau) {
    return predicted_value(predictor->method, predictor->state, tau);
}

double chop_derivative(const chop_predictor *predictor, unsigned order, double tau) {
    return predicted_derivative(predictor->method, predictor->state, order, tau);
}

chop_step chop_inspect(const chop_predictor *predictor) {
    return chop_state_inspect(predictor->method, predictor->state, 1);
}
