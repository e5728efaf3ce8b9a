/* Replays a trace as a co-simulation would exchange it, one sample every H, and measures each method's error.
 *
 *     chop_log log = {0};
 *     chop_trace *trace = chop_trace_open("run.mat", NULL, &log);
 *     chop_replay *replay = chop_replay_run(trace, &(chop_replay_settings){.H = 250e-6});
 *     if (replay)
 *         printf("%g\n", chop_replay_score(replay, 0, 0, 0).l1);
 *     else
 *         printf("%s\n", log.error);
 *     chop_replay_destroy(replay);
 *     chop_trace_close(trace);
 *     chop_log_clear(&log);
 *
 * A run is the replay at one H. Runs, signals and methods count from 0, and an index past the end gives zeros
 * and NULLs. Times are in seconds. Threads may share a finished replay. */
#ifndef CHOPTREY_REPLAY_H
#define CHOPTREY_REPLAY_H

#include <choptrey/trace.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What is about to be replayed. Some signals and some H may not last to the results. */
typedef struct chop_start_view {
    const size_t *signals; /* the chosen ones, as indices in the trace */
    size_t signal_count;
    const double *H;
    size_t run_count;
    const char *const *methods;
    size_t asked, method_count; /* as in chop_replay_info */
} chop_start_view;

/* One method on one step. */
typedef struct chop_outcome {
    chop_step decision;
    double predicted; /* at the step's end */
    double l1;
} chop_outcome;

/* One signal on one step that has just ended. */
typedef struct chop_step_view {
    size_t run, signal; /* in the start view */
    uint64_t step;
    double H, time;               /* the step's start, in the file's time */
    double length;                /* in units of H: 1, but for a last partial step */
    double sample, actual;        /* at its start, and at its end before any event there */
    const chop_outcome *outcomes; /* by method */
} chop_step_view;

/* Start from {0}. Each list ends with NULL, or is NULL. Texts are those that chopreplay takes. */
typedef struct chop_replay_settings {
    double H;                    /* the communication step, or... */
    const char *sweep;           /* ..."250us", "100us,250us" or "20us:2ms"; with neither, a suitable range */
    const char *const *methods;  /* by default zoh, foh, choptrey and adaptive */
    const char *const *signals;  /* names or patterns, as for chop_trace_find... */
    const char *const *excluded; /* ...less these */
    const char *const *bounds;   /* "NAME=LOW:HIGH"; where two cover one signal, the later holds */
    double tolerance;            /* for the largest H: the mean error allowed, as a share of the range */
    size_t memory;               /* bytes; a sweep that needs more works through TMPDIR. 0 means 128 MiB. */
    chop_kernel kernel;

    /* Any of these may be NULL. What they are shown is valid until they return, and false stops the replay.
     * With one H, steps come in order and then by signal, but a step inside a gap ends when the gap does.
     * In a sweep only those of one run and signal are in order, and the pool's threads call on_step at once.
     * on_rows shows `count` signals from `first` on, after the steps that those rows ended.
     * In on_progress, `share` runs from 0 to 1, and is negative while the trace's length is unknown. */
    bool (*on_start)(void *listener, const chop_start_view *start);
    void (*on_step)(void *listener, const chop_step_view *step);
    void (*on_rows)(void *listener, const chop_rows *rows, size_t first, size_t count);
    bool (*on_progress)(void *listener, double share, uint64_t rows);
    void *listener;
    uint64_t reserved[16];
} chop_replay_settings;

/* In on_step: a method's prediction within the step, at tau from 0 to its length. */
CHOP_API double chop_step_predict(const chop_step_view *step, size_t method, double tau);

typedef struct chop_replay chop_replay;

/* Reads an unread trace to its end. Messages go to the trace's log. NULL on failure, or for a NULL trace.
 * The result needs neither the trace nor the settings any more. */
CHOP_API chop_replay *chop_replay_run(chop_trace *trace, const chop_replay_settings *settings);
/* Accepts NULL. */
CHOP_API void chop_replay_destroy(chop_replay *replay);

typedef struct chop_replay_info {
    size_t run_count, signal_count;
    const char *const *methods; /* as typed */
    size_t asked;               /* the first so many were asked for... */
    size_t method_count;        /* ...then comes zoh, if it was not... */
    size_t candidate_count;     /* ...and likewise adaptive+balance, of which only the drift is measured */
    size_t baseline;            /* which method is zoh */
    size_t focus;               /* the largest run that the tolerance allows a method, else the middle one */
    double start, duration, tolerance;
    uint64_t rows;
} chop_replay_info;

typedef struct chop_run_info {
    double H; /* rises from run to run */
    uint64_t steps;
    bool too_coarse;     /* the trace cannot judge this H: some step has no row, or steps outnumber rows */
    const char *warning; /* if some step has no row; else NULL */
} chop_run_info;

typedef enum chop_nature {
    CHOP_CONTINUOUS,
    CHOP_CLOCKED,    /* constant between jumps */
    CHOP_FEW_VALUES, /* such as a gear or a switch */
    CHOP_CONSTANT,
    CHOP_NOISE /* changes only by rounding or by a solver's noise */
} chop_nature;

typedef struct chop_signal_info {
    const char *name, *unit;
    size_t index, position; /* in the trace, and in the start view */
    double low, high;
    chop_nature nature;
    size_t original; /* the first signal with these values or their negatives, which may be this one */
    bool negated;
    bool counts; /* in totals and answers: it is an original, and neither constant nor noise */
} chop_signal_info;

/* These three last as long as the replay, and are NULL past the end. */
CHOP_API const chop_replay_info *chop_replay_about(const chop_replay *replay);
CHOP_API const chop_run_info *chop_replay_about_run(const chop_replay *replay, size_t run);
CHOP_API const chop_signal_info *chop_replay_about_signal(const chop_replay *replay, size_t signal);

typedef struct chop_score {
    double l1, max, rms; /* of the absolute error; l1 is its integral */
    double drift;        /* the largest integral of the signed error */
    double er_percent;   /* the paper's Er; NaN if the signal is 0 throughout */
    double mean;         /* l1 over the time that the signal lasts */
    double of_range;     /* the mean as a share of the signal's range; 0 for a constant or noise */
    uint64_t reserved[4];
} chop_score;

CHOP_API chop_score chop_replay_score(const chop_replay *replay, size_t run, size_t signal, size_t method);

/* choptrey has the first three, and adaptive the last. */
typedef enum chop_choice { CHOP_CONTEXTS, CHOP_FUNCTIONALS, CHOP_OMEGAS, CHOP_PREDICTORS } chop_choice;

typedef struct chop_histogram {
    size_t count;              /* 0 if the method makes no such choice */
    const char *const *labels; /* they last as long as the replay */
    uint64_t steps[32];
} chop_histogram;

CHOP_API chop_histogram chop_replay_histogram(const chop_replay *replay, size_t run, size_t signal,
                                              size_t method, chop_choice choice);

/* One method over the signals that count and on which ZOH errs. The fields of several traces add up. */
typedef struct chop_standing {
    size_t signals, harmed; /* harmed: l1 is over 5 % above ZOH's */
    double log_l1;          /* the sum of log(l1 / ZOH's), each share floored at 0.001 */
    size_t predicted;       /* the signals that are not held... */
    double log_drift;       /* ...and the like sum of their drifts */
    uint64_t reserved[4];
} chop_standing;

CHOP_API chop_standing chop_replay_standing(const chop_replay *replay, size_t run, size_t method);
/* Of the signals that count, the one with the largest error for its range; 0 if none counts. */
CHOP_API size_t chop_replay_worst(const chop_replay *replay, size_t run, size_t method);

#define CHOP_ALL_SIGNALS SIZE_MAX

/* The largest H that the trace can judge and that, like every smaller one, keeps this signal or all within
 * the tolerance. 0 if there is none, or no tolerance. */
CHOP_API double chop_replay_largest_H(const chop_replay *replay, size_t signal, size_t method);

/* The method to use in closed loop. It is zoh if no other would help. */
typedef struct chop_advice {
    size_t method;
    char reason[256]; /* a sentence */
    uint64_t reserved[4];
} chop_advice;

CHOP_API chop_advice chop_replay_advice(const chop_replay *replay, size_t run);
/* Whether the advice is to leave this signal to a hold. */
CHOP_API bool chop_replay_holds(const chop_replay *replay, size_t run, size_t signal);
/* The advice for several traces, from the added standings of each candidate. */
CHOP_API chop_advice chop_advise(const char *const *methods, const chop_standing *standings, size_t count);
/* Writes the chopwrap command for a method and lists of signals to hold and of bounds, quoted for a shell. */
CHOP_API void chop_advice_command(FILE *out, const char *method, const char *const *held,
                                  const char *const *bounds);

/* Writes what chopreplay --json prints for a trace of this name. False if a write or memory failed. */
CHOP_API bool chop_replay_json(FILE *out, const chop_replay *replay, const char *name);

#ifdef __cplusplus
}
#endif
#endif
