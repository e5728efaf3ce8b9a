/* The inside of a method, and the layout of the state that it works on. */
#ifndef CHOP_CORE_METHOD_H
#define CHOP_CORE_METHOD_H

#include <choptrey/core.h>

/* Such options let the compiler drop the tests for NaN, and reorder sums whose order is the result. */
#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__) ||                     \
    defined(__ASSOCIATIVE_MATH__) || defined(_M_FP_FAST)
#error "Compile the CHOPtrey core without -ffast-math, -Ofast, -ffinite-math-only or /fp:fast"
#endif

/* One signal's state is an array of doubles, counts and choices included, so that a kernel can interleave
 * those of several signals. It starts as zeros, but for the bounds. After the history come the prediction's
 * terms (its rise over the newest sample, by power of tau) the method's own memory, and what timed.h keeps of
 * the fit. */
enum {
    STATE_LOW,
    STATE_HIGH,
    STATE_SEEN,   /* samples so far, the newest included, up to CHOP_MAX_FRAME */
    STATE_USABLE, /* samples since the last reset, likewise */
    STATE_DEGREE,
    STATE_FRAME,
    STATE_CONTEXT,
    STATE_FUNCTIONAL,
    STATE_CHOICE,   /* the index of omega, or of adaptive's candidate */
    STATE_OWN_MEAN, /* the mean rise over the step, before the balance correction */
    STATE_HISTORY   /* newest first; ages before the first sample repeat it */
};

struct chop_pace;

/* The code for one vector width. States are interleaved in groups of `width`. */
typedef struct chop_kernel_calls {
    size_t width;
    bool (*push)(const chop_method *method, double *states, const double *samples, size_t signals);
    void (*push_at)(const chop_method *method, double *states, const double *samples, size_t signals,
                    const struct chop_pace *pace);
    void (*mean)(const chop_method *method, const double *states, double from, double to, double *values,
                 size_t signals);
    void (*predict)(const chop_method *method, const double *states, double tau, double *values,
                    size_t signals);
    void (*derive)(const chop_method *method, const double *states, unsigned order, double tau,
                   double *values, size_t signals);
} chop_kernel_calls;

extern const chop_kernel_calls chop_kernel_portable, chop_kernel_avx2, chop_kernel_avx512;

/* The tables of one shape and of all its shortened forms. */
typedef struct chop_family {
    chop_shape shape;
    size_t start; /* in `tables` */
} chop_family;

struct chop_method {
    chop_settings settings; /* a hold has its shape filled in */
    const chop_kernel_calls *kernel;
    int history, terms, spacings;                   /* how many of each are kept */
    int terms_at, memory_at, fitted_at, state_size; /* in doubles */
    int table_stride; /* between a table's entries; those of other omegas lie between */
    double adams_moulton[CHOP_MAX_DEGREE + 2];
    chop_family families[CHOP_CLIFF]; /* by functional context; a fixed predictor has only the first */
    double context_frames[8];         /* their frames again, for look_up */
    double tables[];
};

/* In both of these, the samples' times (pace.h) follow the states. */
struct chop_predictor {
    const chop_method *method;
    double state[];
};

struct chop_block {
    const chop_method *method;
    size_t signals;
    char padding[64 - sizeof(void *) - sizeof(size_t)]; /* vectors then stay within cache lines */
    double states[];
};

/* The shape to apply when only so many samples are usable. */
static inline chop_shape chop_shortened(chop_shape shape, int usable) {
    int frame = usable < shape.frame ? usable : shape.frame;
    return (chop_shape){shape.degree < frame ? shape.degree : frame - 1, frame};
}

/* Where the table for a frame of n starts. It has n columns, a row for each power of tau up to the family's
 * degree, and a last row with their sum: the prediction at tau = 1. */
static inline size_t chop_table_at(const chop_family *family, int stride, int n) {
    return family->start + (size_t)stride * (family->shape.degree + 2) * n * (n - 1) / 2;
}

/* Of `size` doubles for each signal, interleaved in groups of `width`: the first of this signal's. */
static inline size_t chop_interleaved(size_t signal, size_t size, size_t width) {
    return (signal - signal % width) * size + signal % width;
}

chop_status chop_settings_check(const chop_settings *settings);
/* NULL if this processor cannot run it. */
const chop_kernel_calls *chop_kernel_find(chop_kernel kernel);

/* Writes the predictor matrix of P(degree, frame, omega) in row order, `stride` doubles apart. */
void chop_fit(chop_shape shape, double omega, double *table, int stride);

/* The integral over [0, tau] of a polynomial held within [low, high]. */
double chop_clamped_integral(const double *terms, int count, double low, double high, double tau);

/* One signal's state, whose fields are `width` doubles apart. */
void chop_state_reset(const chop_method *method, double *state, size_t width);
chop_status chop_state_bound(double *state, size_t width, double low, double high);
chop_step chop_state_inspect(const chop_method *method, const double *state, size_t width);

static inline bool chop_memory_fits(const void *memory, size_t size, size_t needed) {
    return memory && needed > 0 && size >= needed && (uintptr_t)memory % _Alignof(double) == 0;
}

#endif
