/* The replay's view of a block against the public calls. */
#include "core/block_view.h"
#include "support.h"

enum { SIGNALS = 11, STEPS = 120 };

typedef struct viewed_block {
    chop_method *method;
    chop_block *block;
} viewed_block;

static viewed_block block_of(chop_settings settings, size_t signals) {
    viewed_block b = {.method = chop_method_create(&settings)};
    size_t size = chop_block_size(b.method, signals);
    b.block = chop_alloc(1, size);
    cr_assert_eq(chop_block_init(b.block, size, b.method, signals), CHOP_OK);
    return b;
}

static void block_free(viewed_block b) {
    free(b.block);
    free(b.method);
}

static void sample_row(int k, double *row) {
    double samples[STEPS];
    for (int s = 0; s < SIGNALS; s++) {
        mixed_signal(s, samples, k + 1);
        row[s] = samples[k];
    }
}

static void check_polynomial(viewed_block viewed, bool balanced, const chop_block *due, const double *row) {
    double values[SIGNALS];
    chop_block_view view = chop_block_view_of(viewed.block, balanced);
    size_t width = chop_method_width(viewed.method);
    chop_block_predict(due, 0.7, values);
    for (int s = 0; s < SIGNALS; s++) {
        size_t at = chop_lane_at(s, view.size, width);
        cr_assert(view.sample[at] == row[s] && view.low[at] == -INFINITY && view.high[at] == INFINITY);
        double rise = 0;
        for (int i = chop_method_terms(viewed.method) - 1; i >= 0; i--)
            rise = rise * 0.7 + view.terms[at + i * width];
        cr_assert_eq(row[s] + rise, values[s]);
    }
}

Test(block_view, a_balanced_block_gives_both_polynomials) {
    for (size_t m = 0; m < CHOP_COUNT(every_method); m++) {
        chop_settings settings = settings_of(every_method[m]);
        settings.kernel = m % 2 ? CHOP_KERNEL_PORTABLE : CHOP_KERNEL_AUTO;
        viewed_block viewed = block_of(settings, SIGNALS);
        settings.balance = false;
        viewed_block plain = block_of(settings, SIGNALS);
        for (int k = 0; k < STEPS; k++) {
            double row[SIGNALS];
            sample_row(k, row);
            chop_block_push(viewed.block, row);
            chop_block_push(plain.block, row);
            check_polynomial(viewed, true, viewed.block, row);
            check_polynomial(viewed, false, plain.block, row);
        }
        block_free(viewed);
        block_free(plain);
    }
}

Test(block_view, choices_are_those_of_inspect) {
    chop_settings settings = settings_of("choptrey");
    viewed_block paper = block_of(settings, SIGNALS), adaptive = block_of(settings_of("adaptive"), SIGNALS);
    for (int k = 0; k < STEPS; k++) {
        double row[SIGNALS];
        sample_row(k, row);
        chop_block_push(paper.block, row);
        chop_block_push(adaptive.block, row);
        chop_block_view of_paper = chop_block_view_of(paper.block, true),
                        of_adaptive = chop_block_view_of(adaptive.block, true);
        for (int s = 0; s < SIGNALS; s++) {
            size_t width = chop_method_width(paper.method), at = chop_lane_at(s, of_paper.size, width);
            chop_step step = chop_block_inspect(paper.block, s);
            cr_assert(step.omega == settings.omegas[(int)of_paper.choice[at]] &&
                      step.context == of_paper.context[at] && step.functional == of_paper.functional[at]);
            cr_assert_str_eq(
                chop_predictor_name((int)of_adaptive.choice[chop_lane_at(s, of_adaptive.size, width)]),
                chop_block_inspect(adaptive.block, s).predictor);
        }
    }
    block_free(paper);
    block_free(adaptive);
}

Test(block_view, a_copied_signal_goes_on_as_the_original) {
    viewed_block all = block_of(settings_of("adaptive+balance"), SIGNALS);
    size_t size = chop_block_size(all.method, 2);
    chop_block *pair = chop_alloc(1, size);
    chop_block_init(pair, size, all.method, 2);
    chop_block_bound(all.block, 9, -1, 0.5);
    for (int k = 0; k < STEPS; k++) {
        double row[SIGNALS], values[2];
        if (k == STEPS / 2) {
            chop_block_copy_signal(pair, 0, all.block, 9);
            chop_block_copy_signal(pair, 1, all.block, 2);
        }
        sample_row(k, row);
        chop_block_push(all.block, row);
        chop_block_push(pair, (double[]){row[9], row[2]});
        chop_block_predict(all.block, 0.5, row);
        chop_block_predict(pair, 0.5, values);
        cr_assert(k < STEPS / 2 || (values[0] == row[9] && values[1] == row[2]), "step %d", k);
    }
    free(pair);
    block_free(all);
}
