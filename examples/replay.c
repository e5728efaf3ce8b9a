/* Replays a trace, and prints each signal's mean error under each method.
 *
 *     replay run.mat 50s
 */
#include <choptrey/replay.h>
#include <stdio.h>

static void print_errors(const chop_replay *replay) {
    const chop_replay_info *about = chop_replay_about(replay);
    printf("%-24s", "signal");
    for (size_t method = 0; method < about->asked; method++)
        printf(" %11s", about->methods[method]);
    printf("\n");

    for (size_t signal = 0; signal < about->signal_count; signal++) {
        printf("%-24s", chop_replay_about_signal(replay, signal)->name);
        for (size_t method = 0; method < about->asked; method++)
            printf(" %11.4g", chop_replay_score(replay, 0, signal, method).mean);
        printf("\n");
    }
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fprintf(stderr, "usage: replay TRACE DURATION\n");
        return 2;
    }

    /* A call that fails leaves its message in the log, and the later calls accept its NULL. */
    chop_log log = {0};
    chop_replay_settings settings = {0};
    chop_trace *trace =
        chop_duration_parse(argv[2], &settings.H, &log) ? chop_trace_open(argv[1], NULL, &log) : NULL;
    chop_replay *replay = chop_replay_run(trace, &settings);

    int status = replay ? 0 : 1;
    if (replay)
        print_errors(replay);
    else
        fprintf(stderr, "replay: %s\n", log.error);
    for (size_t w = 0; w < log.warning_count; w++)
        fprintf(stderr, "replay: warning: %s\n", log.warnings[w]);

    chop_replay_destroy(replay);
    chop_trace_close(trace);
    chop_log_clear(&log);
    return status;
}
