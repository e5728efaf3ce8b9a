/* Turns settings into a method: the layout of the state, and every table that a step can need. */
#include "method.h"
#include "adaptive_layout.h"
#include <string.h>

static int larger(int a, int b) {
    return a > b ? a : b;
}

static int family_count(chop_kind kind) {
    return kind == CHOP_CHOPTREY ? CHOP_CLIFF : kind == CHOP_ADAPTIVE ? 0 : 1;
}

/* Fills in all but the tables, and returns the doubles that they take. */
static size_t lay_out(chop_method *method, const chop_settings *given) {
    memset(method, 0, sizeof *method);
    chop_settings *settings = &method->settings;
    *settings = *given;
    if (settings->kind <= CHOP_SOH) {
        int degree = (int)settings->kind - CHOP_ZOH;
        settings->shape = (chop_shape){degree, degree + 1};
        settings->omega = 0;
    }
    method->kernel = chop_kernel_find(settings->kernel);
    method->table_stride = 1;

    int memory = 0;
    if (settings->kind == CHOP_CHOPTREY) {
        method->table_stride = CHOP_MAX_OMEGA_COUNT;
        method->history = settings->window;
        memory = settings->omega_count;
    } else if (settings->kind == CHOP_ADAPTIVE) {
        method->history = ADAPTIVE_HISTORY;
        method->terms = ADAPTIVE_TERMS;
        memory = ADAPTIVE_MEMORY;
    }
    size_t doubles = 0;
    for (int f = 0; f < family_count(settings->kind); f++) {
        chop_shape shape = settings->kind == CHOP_CHOPTREY ? settings->contexts[f] : settings->shape;
        method->families[f] = (chop_family){shape, doubles};
        method->context_frames[f] = shape.frame;
        doubles = chop_table_at(&method->families[f], method->table_stride, shape.frame + 1);
        method->history = larger(method->history, shape.frame);
        method->terms = larger(method->terms, shape.degree + 1);
    }
    if (settings->balance) {
        method->terms = larger(method->terms, 3);
        method->history = larger(method->history, method->terms + 1);
    }
    method->terms_at = STATE_HISTORY + method->history;
    method->memory_at = method->terms_at + method->terms;
    method->fitted_at = method->memory_at + memory;
    method->state_size = method->fitted_at + 1 + method->terms;
    method->spacings = settings->kind == CHOP_ADAPTIVE ? ADAPTIVE_TERMS : larger(method->history - 1, 1);
    return doubles;
}

static void fill_family(chop_method *method, const chop_family *family, double omega, int omega_index) {
    int degree = family->shape.degree, stride = method->table_stride;
    for (int n = 1; n <= family->shape.frame; n++) {
        double *table = method->tables + chop_table_at(family, stride, n) + omega_index;
        chop_fit(chop_shortened(family->shape, n), omega, table, stride);
        for (int power = 0; power <= degree; power++)
            for (int age = 0; age < n; age++)
                table[(size_t)((degree + 1) * n + age) * stride] += table[(size_t)(power * n + age) * stride];
    }
}

/* The weights of the backward differences in a signal's mean over its last step. */
static void fill_adams_moulton(double *weights, int count) {
    weights[0] = 1;
    for (int m = 1; m < count; m++)
        for (int i = 0; i < m; i++)
            weights[m] -= weights[i] / (m + 1 - i);
}

size_t chop_method_size(const chop_settings *settings) {
    if (chop_settings_check(settings) != CHOP_OK)
        return 0;
    chop_method layout;
    return sizeof layout + lay_out(&layout, settings) * sizeof(double);
}

chop_status chop_method_init(chop_method *method, size_t size, const chop_settings *settings) {
    chop_status status = chop_settings_check(settings);
    if (status != CHOP_OK)
        return status;
    if (!chop_memory_fits(method, size, chop_method_size(settings)))
        return CHOP_ERROR_MEMORY;

    memset(method->tables, 0, lay_out(method, settings) * sizeof(double));
    fill_adams_moulton(method->adams_moulton, CHOP_MAX_DEGREE + 2);
    for (int f = 0; f < family_count(settings->kind); f++) {
        if (settings->kind != CHOP_CHOPTREY)
            fill_family(method, &method->families[f], method->settings.omega, 0);
        else
            for (int w = 0; w < settings->omega_count; w++)
                fill_family(method, &method->families[f], settings->omegas[w], w);
    }
    return CHOP_OK;
}
