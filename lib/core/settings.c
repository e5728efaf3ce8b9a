/* Defaults, their limits, and the names of things. */
#include "method.h"

const char *chop_status_message(chop_status status) {
#define MESSAGE(name, message) message,
    static const char *const messages[] = {CHOP_STATUSES(MESSAGE)};
    return (size_t)status < sizeof messages / sizeof *messages ? messages[status] : "unknown status";
}

const char *chop_context_name(chop_context context) {
    static const char *const names[] = {"flat", "calm", "move", "rest", "take", "jump", "cliff"};
    return (size_t)context < CHOP_NO_CONTEXT ? names[context] : "";
}

chop_settings chop_defaults(chop_kind kind) {
    return (chop_settings){
        .kind = kind,
        .shape = {0, 1},
        .contexts = {[CHOP_FLAT] = {0, 1},
                     [CHOP_CALM] = {2, 5},
                     [CHOP_MOVE] = {0, 1},
                     [CHOP_REST] = {0, 2},
                     [CHOP_TAKE] = {1, 3},
                     [CHOP_JUMP] = {0, 1}},
        .omegas = {0, 0.125, 0.25, 0.5, 1, 2},
        .omega_count = 6,
        .window = 5,
        .cliff = 0.9,
    };
}

static chop_status check_predictor(chop_shape shape, double omega) {
    if (shape.degree < 0 || shape.degree > CHOP_MAX_DEGREE)
        return CHOP_ERROR_DEGREE;
    if (shape.frame <= shape.degree || shape.frame > CHOP_MAX_FRAME)
        return CHOP_ERROR_FRAME;
    return omega >= 0 && omega <= CHOP_MAX_OMEGA ? CHOP_OK : CHOP_ERROR_OMEGA;
}

static chop_status check_choptrey(const chop_settings *settings) {
    if (settings->omega_count < 1 || settings->omega_count > CHOP_MAX_OMEGA_COUNT)
        return CHOP_ERROR_OMEGAS;
    for (int w = 0; w < settings->omega_count; w++) {
        for (int context = 0; context < CHOP_CLIFF; context++) {
            chop_status status = check_predictor(settings->contexts[context], settings->omegas[w]);
            if (status != CHOP_OK)
                return status;
        }
        if (w > 0 && settings->omegas[w] <= settings->omegas[w - 1])
            return CHOP_ERROR_OMEGAS;
    }
    if (settings->window < 4 || settings->window > CHOP_MAX_FRAME)
        return CHOP_ERROR_WINDOW;
    return settings->cliff >= 0 ? CHOP_OK : CHOP_ERROR_CLIFF;
}

chop_status chop_settings_check(const chop_settings *settings) {
    if (!settings || (unsigned)settings->kind > CHOP_ADAPTIVE)
        return CHOP_ERROR_KIND;
    if (!chop_kernel_find(settings->kernel))
        return CHOP_ERROR_KERNEL;
    if (settings->kind == CHOP_POLY)
        return check_predictor(settings->shape, settings->omega);
    return settings->kind == CHOP_CHOPTREY ? check_choptrey(settings) : CHOP_OK;
}

const chop_kernel_calls *chop_kernel_find(chop_kernel kernel) {
    bool best = kernel == CHOP_KERNEL_AUTO;
#ifdef CHOP_X86_KERNELS
    __builtin_cpu_init();
    if ((best || kernel == CHOP_KERNEL_AVX512) && __builtin_cpu_supports("avx512f") &&
        __builtin_cpu_supports("avx512dq"))
        return &chop_kernel_avx512;
    if ((best || kernel == CHOP_KERNEL_AVX2) && __builtin_cpu_supports("avx2"))
        return &chop_kernel_avx2;
#endif
    return best || kernel == CHOP_KERNEL_PORTABLE ? &chop_kernel_portable : NULL;
}
