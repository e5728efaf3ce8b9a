/* The real-time core: predicts a co-simulation input between communication points.
 *
 * A method holds the read-only tables of one set of settings. A predictor holds the state of one signal,
 * and a block that of many. All three live in memory that the caller provides, aligned as malloc aligns.
 * No call allocates, locks or does I/O, and each call on a predictor or a block takes bounded time.
 *
 * A predictor or block can be copied with memcpy, which gives a solver its rollback. It points to its method,
 * which must stay where it is. That pointer is its first member and its only one. Threads may share a method.
 *
 * tau is the time since the start of the current step, in units of its length H. */
#ifndef CHOPTREY_CORE_H
#define CHOPTREY_CORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Define CHOP_API as nothing to keep the core private to a binary that embeds it. */
#ifndef CHOP_API
#if (defined(_WIN32) || defined(__CYGWIN__)) && defined(CHOP_BUILD_DLL)
#define CHOP_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32) && !defined(__CYGWIN__)
#define CHOP_API __attribute__((visibility("default")))
#else
#define CHOP_API
#endif
#endif

#ifdef __cplusplus
extern "C" {
#endif

#define CHOP_MAX_DEGREE 12
#define CHOP_MAX_FRAME 1024
#define CHOP_MAX_OMEGA 16
#define CHOP_MAX_OMEGA_COUNT 8

/* New statuses go at the end, so that each keeps its number. */
#define CHOP_STATUSES(X)                                                                                     \
    X(CHOP_OK, "no error")                                                                                   \
    X(CHOP_ERROR_KIND, "no such method")                                                                     \
    X(CHOP_ERROR_DEGREE, "the degree must be from 0 to 12")                                                  \
    X(CHOP_ERROR_FRAME, "the frame must be longer than the degree, and at most 1024")                        \
    X(CHOP_ERROR_OMEGA, "omega must be from 0 to 16")                                                        \
    X(CHOP_ERROR_OMEGAS, "there must be 1 to 8 omegas, in rising order")                                     \
    X(CHOP_ERROR_WINDOW, "the window must be from 4 to 1024")                                                \
    X(CHOP_ERROR_CLIFF, "the cliff threshold must not be negative")                                          \
    X(CHOP_ERROR_KERNEL, "this processor cannot run that kernel")                                            \
    X(CHOP_ERROR_MEMORY, "the memory is missing, too small or misaligned")                                   \
    X(CHOP_ERROR_SIGNAL, "no such signal")                                                                   \
    X(CHOP_ERROR_BOUNDS, "the lower bound must not exceed the upper bound")                                  \
    X(CHOP_ERROR_SAMPLE, "the sample is not finite")                                                         \
    X(CHOP_ERROR_TIME, "the time and the step must be finite, and time must not run backwards")              \
    X(CHOP_ERROR_LAG, "the lag must be -1, 0 or 1")

#define CHOP_STATUS_NAME(name, message) name,
typedef enum chop_status { CHOP_STATUSES(CHOP_STATUS_NAME) } chop_status;
#undef CHOP_STATUS_NAME

typedef enum chop_kind { CHOP_ZOH, CHOP_FOH, CHOP_SOH, CHOP_POLY, CHOP_CHOPTREY, CHOP_ADAPTIVE } chop_kind;

/* The first six are the functional contexts. Methods other than CHOP_CHOPTREY have none. */
typedef enum chop_context {
    CHOP_FLAT,
    CHOP_CALM,
    CHOP_MOVE,
    CHOP_REST,
    CHOP_TAKE,
    CHOP_JUMP,
    CHOP_CLIFF,
    CHOP_NO_CONTEXT
} chop_context;

/* The instructions that a block uses. Every kernel gives the same bits. */
typedef enum chop_kernel {
    CHOP_KERNEL_AUTO,
    CHOP_KERNEL_PORTABLE,
    CHOP_KERNEL_AVX2,
    CHOP_KERNEL_AVX512
} chop_kernel;

/* A polynomial of this degree, fitted to the last `frame` samples. */
typedef struct chop_shape {
    int degree, frame;
} chop_shape;

/* Start from chop_defaults(), then change fields. */
typedef struct chop_settings {
    chop_kind kind;
    bool balance; /* pay back each step's error in the integral during the next step */
    chop_kernel kernel;

    /* CHOP_POLY: the sample of age l has weight (frame - l)^omega. */
    chop_shape shape;
    double omega;

    /* CHOP_CHOPTREY; the defaults are the paper's. */
    chop_shape contexts[CHOP_CLIFF];     /* by functional context */
    double omegas[CHOP_MAX_OMEGA_COUNT]; /* rising; the run starts with the last */
    int omega_count;
    int window;   /* samples that set the threshold between small and large differences */
    double cliff; /* hold when the last miss exceeds this share of the last difference; INFINITY is off */

    uint64_t reserved[16];
} chop_settings;

/* What was decided when the newest sample arrived. */
typedef struct chop_step {
    chop_context context;    /* CHOP_CLIFF on a cliff, else the functional one */
    chop_context functional; /* never CHOP_CLIFF */
    chop_shape shape;        /* as applied */
    double omega;            /* NaN where it has no meaning */
    const char *predictor;   /* CHOP_ADAPTIVE: the name of the candidate applied; else NULL */
    uint64_t reserved[4];
} chop_step;

typedef struct chop_method chop_method;
typedef struct chop_predictor chop_predictor;
typedef struct chop_block chop_block;

CHOP_API const char *chop_status_message(chop_status status);
CHOP_API const char *chop_context_name(chop_context context);
CHOP_API chop_settings chop_defaults(chop_kind kind);

/* The size is in bytes. It is 0 for bad settings, and chop_method_init then says what is wrong. */
CHOP_API size_t chop_method_size(const chop_settings *settings);
CHOP_API chop_status chop_method_init(chop_method *method, size_t size, const chop_settings *settings);

CHOP_API size_t chop_predictor_size(const chop_method *method);
CHOP_API chop_status chop_predictor_init(chop_predictor *predictor, size_t size, const chop_method *method);
/* Keeps every prediction in [low, high]. Either side may be infinite. */
CHOP_API chop_status chop_bound(chop_predictor *predictor, double low, double high);
/* Forgets the samples and keeps the bounds. */
CHOP_API void chop_reset(chop_predictor *predictor);
/* Starts a step. A sample that is not finite is refused and changes nothing. */
CHOP_API chop_status chop_push(chop_predictor *predictor, double sample);
/* The same for steps of any length: starts the step from `time` to `time + step`. The sample belongs to the
 * step's start if `lag` is 0, to its end if -1, and to the start of the step before if 1. A step of 0 gives
 * the value at `time` itself, as at the end of initialisation. A step may be left before its end.
 * Even steps with no lag give the bits of chop_push. Between resets, keep to one of the two. */
CHOP_API chop_status chop_push_at(chop_predictor *predictor, double sample, double time, double step,
                                  int lag);
/* Before the first sample the prediction is 0, or the bound nearest to it. */
CHOP_API double chop_predict(const chop_predictor *predictor, double tau);
/* The mean of chop_predict between two values of tau. */
CHOP_API double chop_mean(const chop_predictor *predictor, double from, double to);
/* With respect to tau: divide by H^order for time. It is 0 where a bound holds the prediction. */
CHOP_API double chop_derivative(const chop_predictor *predictor, unsigned order, double tau);
CHOP_API chop_step chop_inspect(const chop_predictor *predictor);

/* The same for many signals at once, with the same results. Arrays have one element for each signal. */
CHOP_API size_t chop_block_size(const chop_method *method, size_t signals);
CHOP_API chop_status chop_block_init(chop_block *block, size_t size, const chop_method *method,
                                     size_t signals);
CHOP_API chop_status chop_block_bound(chop_block *block, size_t signal, double low, double high);
CHOP_API void chop_block_reset(chop_block *block);
/* If any sample is not finite, no signal changes. */
CHOP_API chop_status chop_block_push(chop_block *block, const double *samples);
CHOP_API chop_status chop_block_push_at(chop_block *block, const double *samples, double time, double step,
                                        int lag);
CHOP_API void chop_block_predict(const chop_block *block, double tau, double *values);
CHOP_API void chop_block_mean(const chop_block *block, double from, double to, double *values);
CHOP_API void chop_block_derivative(const chop_block *block, unsigned order, double tau, double *values);
CHOP_API chop_step chop_block_inspect(const chop_block *block, size_t signal);

#ifdef __cplusplus
}
#endif
#endif
