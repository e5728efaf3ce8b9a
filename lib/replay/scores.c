/* The results of one signal, as the public header gives them. */
#include "results.h"

const chop_replay_info *chop_replay_about(const chop_replay *replay) {
    return &replay->info;
}

const chop_run_info *chop_replay_about_run(const chop_replay *replay, size_t run) {
    return run < replay->info.run_count ? &replay->runs[run].info : NULL;
}

const chop_signal_info *chop_replay_about_signal(const chop_replay *replay, size_t signal) {
    return signal < replay->info.signal_count ? &replay->signals[signal].info : NULL;
}

double chop_error_of_range(const chop_replay *replay, size_t run, size_t signal, size_t method) {
    const double *record = chop_record_of(replay, run, signal);
    chop_nature nature = replay->signals[signal].info.nature;
    double range = record[RECORD_HIGH] - record[RECORD_LOW];
    if (nature == CHOP_CONSTANT || nature == CHOP_NOISE || range == 0)
        return 0;
    return chop_measure_of(replay, run, signal, method, RECORD_L1) / record[RECORD_DURATION] / range;
}

static bool exists(const chop_replay *replay, size_t run, size_t signal, size_t method) {
    return run < replay->info.run_count && signal < replay->info.signal_count &&
           method < replay->info.candidate_count;
}

chop_score chop_replay_score(const chop_replay *replay, size_t run, size_t signal, size_t method) {
    if (!exists(replay, run, signal, method))
        return (chop_score){0};
    chop_score score = {.drift = chop_measure_of(replay, run, signal, method, RECORD_DRIFT)};
    if (method >= replay->info.method_count) {
        score.l1 = score.max = score.rms = score.er_percent = score.mean = score.of_range = NAN;
        return score;
    }
    score.l1 = chop_measure_of(replay, run, signal, method, RECORD_L1);
    score.max = chop_measure_of(replay, run, signal, method, RECORD_MAX);
    score.rms = chop_measure_of(replay, run, signal, method, RECORD_RMS);
    score.er_percent = chop_measure_of(replay, run, signal, method, RECORD_ER_PERCENT);
    score.mean = score.l1 / chop_record_of(replay, run, signal)[RECORD_DURATION];
    score.of_range = chop_error_of_range(replay, run, signal, method);
    return score;
}

chop_histogram chop_replay_histogram(const chop_replay *replay, size_t run, size_t signal, size_t method,
                                     chop_choice choice) {
    if (!exists(replay, run, signal, method) || (unsigned)choice >= CHOP_CHOICE_KINDS)
        return (chop_histogram){0};
    const chop_replayed_method *m = &replay->methods.each[method];
    const double *bins = chop_bins_of(replay, run, signal) + m->first_bin[choice];
    chop_histogram histogram = {.count = m->bins[choice], .labels = m->labels[choice]};
    for (size_t i = 0; i < histogram.count; i++)
        histogram.steps[i] = (uint64_t)bins[i];
    return histogram;
}
