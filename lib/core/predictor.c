/* The public calls for one signal. */
#include "pace.h"
#include "prediction.h"
#include <string.h>

static chop_sample_times *predictor_times(chop_predictor *predictor) {
    return (chop_sample_times *)(predictor->state + predictor->method->state_size);
}

size_t chop_predictor_size(const chop_method *method) {
    return sizeof(chop_predictor) + method->state_size * sizeof(double) + chop_sample_times_size(method);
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
    memset(predictor_times(predictor), 0, chop_sample_times_size(predictor->method));
}

chop_status chop_push(chop_predictor *predictor, double sample) {
    bool taken = chop_kernel_portable.push(predictor->method, predictor->state, &sample, 1);
    return taken ? CHOP_OK : CHOP_ERROR_SAMPLE;
}

chop_status chop_push_at(chop_predictor *predictor, double sample, double time, double step, int lag) {
    const chop_method *method = predictor->method;
    chop_pace pace;
    chop_status status =
        chop_pace_advance(method, predictor_times(predictor), &sample, 1, time, step, lag, &pace);
    if (status == CHOP_OK)
        chop_kernel_portable.push_at(method, predictor->state, &sample, 1, &pace);
    return status;
}

double chop_predict(const chop_predictor *predictor, double tau) {
    return predicted_value(predictor->method, predictor->state, tau);
}

double chop_mean(const chop_predictor *predictor, double from, double to) {
    return predicted_mean(predictor->method, predictor->state, from, to);
}

double chop_derivative(const chop_predictor *predictor, unsigned order, double tau) {
    return predicted_derivative(predictor->method, predictor->state, order, tau);
}

chop_step chop_inspect(const chop_predictor *predictor) {
    return chop_state_inspect(predictor->method, predictor->state, 1);
}
