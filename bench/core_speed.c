/* What a step of the core costs, for each signal: one push and one prediction, of 64 signals, by single calls
 * and by each kernel of the block form. */
#include "base/clock.h"
#include "base/method_text.h"
#include "quantile.h"
#include <math.h>

enum { SIGNALS = 64, STEPS = 2000, ROUNDS = 41, FORMS = 4 };

static const char *const form_names[FORMS] = {"single calls", "portable block", "AVX2 block",
                                              "AVX-512 block"};
static double samples[STEPS][SIGNALS];

typedef struct form {
    chop_method *method;
    chop_block *block; /* or else the predictors */
    chop_predictor *predictors[SIGNALS];
    double times[STEPS][ROUNDS];
} form;

/* Sines, clipped sines, square waves and noise, side by side, so that lanes take different branches. */
static void make_samples(void) {
    unsigned short seed[3] = {1, 2, 3};
    for (int k = 0; k < STEPS; k++)
        for (int s = 0; s < SIGNALS; s++) {
            double sine = sin(0.004 * (s + 5) * k + s);
            double kinds[] = {sine, fmax(sine, 0), sine > 0, sine + 0.1 * erand48(seed)};
            samples[k][s] = kinds[s % 4];
        }
}

static bool set_up(form *f, chop_settings settings, int which, bool bounded) {
    settings.kernel = which ? (chop_kernel)which : CHOP_KERNEL_PORTABLE;
    if (chop_method_size(&settings) == 0)
        return false;
    f->method = chop_method_create(&settings);
    size_t size = which ? chop_block_size(f->method, SIGNALS) : chop_predictor_size(f->method);
    if (which) {
        f->block = chop_alloc_aligned(1, size);
        chop_block_init(f->block, size, f->method, SIGNALS);
    }
    for (int s = 0; s < SIGNALS; s++) {
        double low = bounded ? 0 : -INFINITY, high = bounded ? 1 : INFINITY;
        if (which) {
            chop_block_bound(f->block, s, low, high);
        } else {
            f->predictors[s] = chop_alloc_aligned(1, size);
            chop_predictor_init(f->predictors[s], size, f->method);
            chop_bound(f->predictors[s], low, high);
        }
    }
    return true;
}

static void time_round(form *f, int round) {
    double values[SIGNALS];
    if (f->block)
        chop_block_reset(f->block);
    for (int s = 0; s < SIGNALS && !f->block; s++)
        chop_reset(f->predictors[s]);
    for (int k = 0; k < STEPS; k++) {
        double start = 1e9 * chop_clock();
        if (f->block) {
            chop_block_push(f->block, samples[k]);
            chop_block_predict(f->block, 0.5, values);
        }
        for (int s = 0; s < SIGNALS && !f->block; s++) {
            chop_push(f->predictors[s], samples[k][s]);
            values[s] = chop_predict(f->predictors[s], 0.5);
        }
        __asm__ volatile("" : : "r"(values) : "memory");
        f->times[k][round] = (1e9 * chop_clock() - start) / SIGNALS;
    }
}

/* Prints a row, and returns the typical time. A step's own cost is its median over the rounds, which leaves
 * out what the operating system added; the last two columns leave that in. */
static double print_row(form *f, const char *method, const char *name, double single) {
    double own[STEPS];
    for (int k = 0; k < STEPS; k++)
        own[k] = quantile(f->times[k], ROUNDS, 0.5);
    double typical = quantile(own, STEPS, 0.5), *all = f->times[0];
    double rare = quantile(all, (size_t)STEPS * ROUNDS, 0.999);
    printf("| %s | %s | %.1f | %.1f | %.1f | %.0f | %.0f |\n", method, name, typical,
           single > 0 ? single / typical : 1, own[STEPS - 1], rare, quantile(all, (size_t)STEPS * ROUNDS, 1));
    return typical;
}

static void measure(const char *text, const char *label, bool bounded) {
    chop_settings settings;
    chop_method_parse(text, &settings, &(chop_log){0});
    form *forms = chop_alloc(FORMS, sizeof *forms);
    bool present[FORMS];
    for (int i = 0; i < FORMS; i++)
        present[i] = set_up(&forms[i], settings, i, bounded);
    for (int round = 0; round < ROUNDS; round++)
        for (int i = 0; i < FORMS; i++)
            if (present[i])
                time_round(&forms[i], round);
    double single = print_row(&forms[0], label, form_names[0], 0);
    for (int i = 0; i < FORMS; i++) {
        if (i > 0 && present[i])
            print_row(&forms[i], label, form_names[i], single);
        for (int s = 0; s < SIGNALS; s++)
            free(forms[i].predictors[s]);
        free(forms[i].block);
        free(forms[i].method);
    }
    free(forms);
}

int main(void) {
    make_samples();
    puts(
        "| Method | Form | Typical ns | Speed-up | Worst step ns | 99.9 % ns | Longest seen ns |\n"
        "|---|---|--:|--:|--:|--:|--:|");
    measure("choptrey", "`choptrey`", false);
    measure("adaptive", "`adaptive`", false);
    measure("adaptive+balance", "`adaptive+balance`, at its bounds", true);
    return 0;
}
