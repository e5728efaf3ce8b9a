/* The public headers, as a program uses them. */
#include <choptrey/replay.h>
#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

enum { ROWS = 101, MOST_SIGNALS = 70 };

static double times[ROWS], values[MOST_SIGNALS][ROWS];
static chop_log messages;
static bool time_was_float;

/* Rows a second apart. Signal 0 is a ramp, and the others are sines. */
static void fill(void) {
    for (int r = 0; r < ROWS; r++) {
        times[r] = r;
        for (int s = 0; s < MOST_SIGNALS; s++)
            values[s][r] = s == 0 ? r : sin(r / 10.0 + s);
    }
}

static void clear(void) {
    chop_log_clear(&messages);
}

TestSuite(library, .init = fill, .fini = clear);

static chop_replay *replay_of(size_t count, size_t rows, chop_replay_settings settings) {
    char names[MOST_SIGNALS][24];
    chop_array signals[MOST_SIGNALS];
    for (size_t s = 0; s < count; s++) {
        snprintf(names[s], sizeof names[s], "s%zu", s);
        signals[s] = (chop_array){names[s], "V", values[s], sizeof(double)};
    }
    chop_arrays arrays = {.time = {.values = times, .stride = sizeof(double)},
                          .signals = signals,
                          .signal_count = count,
                          .rows = rows,
                          .time_was_float = time_was_float};
    chop_trace *trace = chop_trace_from_arrays(&arrays, NULL, &messages);
    chop_replay *replay = chop_replay_run(trace, &settings);
    chop_trace_close(trace);
    return replay;
}

Test(library, the_results_outlive_the_trace_and_the_settings) {
    char method[] = "foh";
    chop_replay *replay =
        replay_of(2, ROWS, (chop_replay_settings){.H = 10, .methods = (const char *[]){method, NULL}});
    method[0] = 'x';
    const chop_replay_info *about = chop_replay_about(replay);
    cr_assert(about->asked == 1 && about->method_count == 2 && about->candidate_count == 3 &&
              about->baseline == 1);
    cr_assert(about->rows == ROWS && about->duration == 100);
    cr_assert_str_eq(about->methods[0], "foh");
    cr_assert_str_eq(chop_replay_about_signal(replay, 1)->name, "s1");
    cr_assert_str_eq(chop_replay_about_signal(replay, 1)->unit, "V");
    chop_score zoh = chop_replay_score(replay, 0, 0, 1), candidate = chop_replay_score(replay, 0, 0, 2);
    cr_assert_float_eq(zoh.l1, 500, 1e-9);
    cr_assert_float_eq(zoh.mean, 5, 1e-9);
    cr_assert_float_eq(zoh.of_range, 0.05, 1e-9);
    cr_assert(isnan(candidate.l1) && candidate.drift < zoh.drift / 5);
    chop_replay_destroy(replay);
}

Test(library, an_index_past_the_end_gives_nothing) {
    chop_replay *replay = replay_of(1, ROWS, (chop_replay_settings){.H = 10, .tolerance = 1});
    cr_assert(!chop_replay_about_run(replay, 1) && !chop_replay_about_signal(replay, 1));
    cr_assert_eq(chop_replay_score(replay, 1, 0, 0).l1 + chop_replay_score(replay, 0, 1, 0).l1 +
                     chop_replay_score(replay, 0, 0, 5).drift,
                 0);
    cr_assert_eq(chop_replay_histogram(replay, 0, 0, 2, CHOP_CONTEXTS).count, 7);
    cr_assert_eq(chop_replay_histogram(replay, 0, 0, 2, (chop_choice)4).count, 0);
    cr_assert_eq(chop_replay_standing(replay, 1, 0).signals + chop_replay_worst(replay, 1, 0) +
                     chop_replay_advice(replay, 1).method,
                 0);
    cr_assert(chop_replay_largest_H(replay, 0, 0) == 10 && chop_replay_largest_H(replay, 1, 0) == 0);
    cr_assert_not(chop_replay_holds(replay, 0, 1));
    chop_replay_destroy(replay);
}

Test(library, bad_settings_get_a_message) {
    const struct {
        chop_replay_settings settings;
        const char *says;
    } cases[] = {{{.H = -1}, "above zero"},
                 {{.H = NAN}, "finite"},
                 {{.H = 1, .sweep = "2"}, "not both"},
                 {{.sweep = "soon"}, "not a duration"},
                 {{.H = 1, .tolerance = 5}, "tolerance"},
                 {{.H = 1, .methods = (const char *[]){"zoh,fo", NULL}}, "no method 'fo'"},
                 {{.H = 1, .bounds = (const char *[]){"t=0:1", NULL}}, "matches no signal"},
                 {{.H = 1, .kernel = (chop_kernel)9}, "kernel"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cr_assert_null(replay_of(1, ROWS, cases[i].settings));
        cr_assert(strstr(messages.error, cases[i].says), "%s", messages.error);
        chop_log_clear(&messages);
    }
    cr_assert_null(chop_replay_run(NULL, NULL));
}

/* A switch that flips near t = 7, given as two rows. Returns ZOH's l1 at H = 1. */
static double error_with_event_at(double start, double event) {
    for (int r = 0; r < 12; r++) {
        times[r] = start + (r < 7 ? r : r < 9 ? event : r - 1);
        values[0][r] = r >= 8;
    }
    chop_replay *replay = replay_of(1, 12, (chop_replay_settings){.H = 1});
    double l1 = chop_replay_score(replay, 0, 0, 0).l1;
    chop_replay_destroy(replay);
    return l1;
}

Test(library, a_row_within_a_millionth_of_a_step_snaps_to_the_grid) {
    cr_assert_eq(error_with_event_at(0, 7 + 0.9e-6), 0);
    cr_assert_eq(error_with_event_at(0, 7 - 0.9e-6), 0);
    cr_assert_float_eq(error_with_event_at(0, 7 + 1.1e-6), 1 - 1.1e-6, 1e-9);
    cr_assert_float_eq(error_with_event_at(0, 7 - 1.1e-6), 1.1e-6, 1e-9);
}

/* Floats near 1000 are 6.1e-5 apart, and the start and the event may each have moved by half of that. */
Test(library, the_snap_grows_by_the_rounding_of_float_times) {
    cr_assert_gt(error_with_event_at(1000, 7 + 6.1e-5), 0.99);
    time_was_float = true;
    cr_assert_eq(error_with_event_at(1000, 7 + 6.1e-5), 0);
    cr_assert_gt(error_with_event_at(1000, 7 + 2e-4), 0.99);
    cr_assert_eq(error_with_event_at(0, 7 + 1.3e-6), 0);
    cr_assert_gt(error_with_event_at(0, 7 + 1.5e-6), 0.99);
}

typedef struct heard {
    chop_predictor *twin; /* is fed the samples of the last signal */
    size_t signals, runs;
    double l1[2][MOST_SIGNALS], share;
    uint64_t rows[MOST_SIGNALS];
} heard;

static bool hear_start(void *listener, const chop_start_view *start) {
    heard *h = listener;
    h->signals = start->signal_count;
    h->runs = start->run_count;
    return true;
}

static void hear_step(void *listener, const chop_step_view *step) {
    heard *h = listener;
    h->l1[step->run][step->signal] += step->outcomes[0].l1;
    if (step->run != 1 || step->signal != h->signals - 1)
        return;
    chop_push(h->twin, step->sample);
    cr_assert_eq(chop_step_predict(step, 0, 0.3), chop_predict(h->twin, 0.3));
    cr_assert_eq(step->outcomes[0].predicted, chop_predict(h->twin, step->length));
    cr_assert_str_eq(step->outcomes[0].decision.predictor, chop_inspect(h->twin).predictor);
    cr_assert_eq(step->time, (double)step->step * 3);
}

static void hear_rows(void *listener, const chop_rows *rows, size_t first, size_t count) {
    heard *h = listener;
    for (size_t s = 0; s < count; s++)
        for (size_t r = 0; r < rows->count; r++)
            cr_assert_eq(rows->values[r * rows->stride + s], values[first + s][h->rows[first + s]++]);
}

static bool hear_progress(void *listener, double share, uint64_t rows) {
    (void)rows;
    ((heard *)listener)->share = share;
    return true;
}

Test(library, a_listener_hears_every_step_and_row_with_or_without_spooling) {
    static double method[1 << 12], twin[1 << 10];
    chop_settings adaptive = chop_defaults(CHOP_ADAPTIVE);
    cr_assert_eq(chop_method_init((chop_method *)method, sizeof method, &adaptive), CHOP_OK);
    for (size_t memory = 0; memory <= 1; memory++) {
        heard h = {.twin = (chop_predictor *)twin};
        cr_assert_eq(chop_predictor_init(h.twin, sizeof twin, (chop_method *)method), CHOP_OK);
        chop_replay *replay = replay_of(MOST_SIGNALS, ROWS,
                                        (chop_replay_settings){.sweep = "2,3",
                                                               .methods = (const char *[]){"adaptive", NULL},
                                                               .memory = memory,
                                                               .on_start = hear_start,
                                                               .on_step = hear_step,
                                                               .on_rows = hear_rows,
                                                               .on_progress = hear_progress,
                                                               .listener = &h});
        cr_assert(h.signals == MOST_SIGNALS && h.runs == 2 && h.share == 1);
        for (size_t s = 0; s < MOST_SIGNALS; s++) {
            cr_assert_eq(h.rows[s], ROWS);
            for (size_t run = 0; run < 2; run++)
                cr_assert_float_eq(h.l1[run][s], chop_replay_score(replay, run, s, 0).l1, 1e-12);
        }
        chop_replay_destroy(replay);
    }
}

static bool decline(void *listener, double share, uint64_t rows) {
    (void)listener, (void)share, (void)rows;
    return false;
}

Test(library, a_listener_can_stop_the_replay) {
    cr_assert_null(replay_of(1, ROWS, (chop_replay_settings){.H = 1, .on_progress = decline}));
    cr_assert_str_eq(messages.error, "the replay was stopped");
}

Test(library, the_standings_of_several_traces_give_one_advice) {
    const char *methods[] = {"foh", "zoh", "soh"};
    chop_standing standings[] = {{.predicted = 2, .log_drift = 2 * log(0.25)},
                                 {.predicted = 2},
                                 {.predicted = 2, .log_drift = 2 * log(0.5)}};
    chop_advice advice = chop_advise(methods, standings, 3);
    cr_assert(advice.method == 0 && strstr(advice.reason, "25 %"));
    standings[0].log_drift = standings[2].log_drift = 2 * log(0.9);
    advice = chop_advise(methods, standings, 3);
    cr_assert(advice.method == 1 && strstr(advice.reason, "No method would help"));
}
