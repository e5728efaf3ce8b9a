/* Every kernel against single calls, bit for bit. */
#include "support.h"

enum { SIGNALS = 19, STEPS = 300 };

static bool same_step(chop_step a, chop_step b) {
    return a.context == b.context && a.functional == b.functional && a.shape.degree == b.shape.degree &&
           a.shape.frame == b.shape.frame && (a.omega == b.omega || (isnan(a.omega) && isnan(b.omega))) &&
           a.predictor == b.predictor;
}

/* Runs of even steps, of uneven ones and of slivers, each at every lag. */
static chop_status push_timed(chop_block *block, rig *singles, const double *row, int k, double *time) {
    double step = k % 100 < 30 ? 1 : k % 7 ? 1 + k % 3 / 4.0 : 0.01;
    int lag = k / 100 - 1;
    for (int s = 0; s < SIGNALS; s++)
        chop_push_at(singles[s].predictor, row[s], *time, step, lag);
    chop_status status = chop_block_push_at(block, row, *time, step, lag);
    *time += step;
    return status;
}

static chop_status push_even(chop_block *block, rig *singles, const double *row) {
    for (int s = 0; s < SIGNALS; s++)
        chop_push(singles[s].predictor, row[s]);
    return chop_block_push(block, row);
}

static void compare(const char *text, chop_settings settings, bool timed) {
    static double samples[SIGNALS][STEPS];
    chop_method *method = chop_method_create(&settings);
    size_t size = chop_block_size(method, SIGNALS);
    chop_block *block = chop_alloc(1, size);
    cr_assert_eq(chop_block_init(block, size, method, SIGNALS), CHOP_OK);
    rig singles[SIGNALS];
    for (int s = 0; s < SIGNALS; s++) {
        mixed_signal(s, samples[s], STEPS);
        singles[s] = rig_of(text);
        if (s % 3 == 0) {
            chop_bound(singles[s].predictor, -2, 3);
            chop_block_bound(block, s, -2, 3);
        }
    }
    double time = 0;
    for (int k = 0; k < STEPS; k++) {
        double row[SIGNALS], due[SIGNALS];
        for (int s = 0; s < SIGNALS; s++)
            row[s] = samples[s][k];
        cr_assert_eq(timed ? push_timed(block, singles, row, k, &time) : push_even(block, singles, row),
                     CHOP_OK);
        row[k % SIGNALS] = NAN;
        cr_assert_eq(timed ? chop_block_push_at(block, row, time, 1, 0) : chop_block_push(block, row),
                     CHOP_ERROR_SAMPLE);
        for (int s = 0; s < SIGNALS; s++)
            due[s] = chop_mean(singles[s].predictor, 0.1, 0.8);
        chop_block_mean(block, 0.1, 0.8, row);
        cr_assert_arr_eq(row, due, sizeof due, "%s, step %d, the mean", text, k);
        for (unsigned order = 0; order < 3; order++) {
            for (int s = 0; s < SIGNALS; s++)
                due[s] = chop_derivative(singles[s].predictor, order, 0.6);
            if (order == 0)
                chop_block_predict(block, 0.6, row);
            else
                chop_block_derivative(block, order, 0.6, row);
            cr_assert_arr_eq(row, due, sizeof due, "%s, step %d, order %u", text, k, order);
        }
        for (int s = 0; s < SIGNALS; s++)
            cr_assert(same_step(chop_block_inspect(block, s), chop_inspect(singles[s].predictor)));
    }
    cr_assert_eq(chop_block_bound(block, SIGNALS, 0, 1), CHOP_ERROR_SIGNAL);
    for (int s = 0; s < SIGNALS; s++)
        rig_free(singles[s]);
    free(block);
    free(method);
}

static void check_kernel(chop_kernel kernel) {
    for (size_t m = 0; m < CHOP_COUNT(every_method); m++) {
        chop_settings settings = settings_of(every_method[m]);
        settings.kernel = kernel;
        if (chop_method_init(NULL, 0, &settings) == CHOP_ERROR_KERNEL && kernel != CHOP_KERNEL_PORTABLE)
            cr_skip_test("this processor lacks the instructions");
        compare(every_method[m], settings, false);
        compare(every_method[m], settings, true);
    }
}

Test(block, portable) {
    check_kernel(CHOP_KERNEL_PORTABLE);
}

Test(block, avx2) {
    check_kernel(CHOP_KERNEL_AVX2);
}

Test(block, avx512) {
    check_kernel(CHOP_KERNEL_AVX512);
}
