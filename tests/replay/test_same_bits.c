/* Every kernel and thread count gives the same report: test-replay KERNEL THREADS.
 * This is a plain program, since Criterion crashes under ThreadSanitizer. */
#include "../core/samples.h"
#include "base/method_text.h"
#include "base/output.h"
#include "replay/select.h"
#include "report/text/report.h"
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SIGNALS = 75, ROWS = 2500, METHODS = CHOP_COUNT(every_method), SKIPPED = 77 };

static void require(bool holds, const char *otherwise) {
    if (!holds) {
        fprintf(stderr, "%s\n", otherwise);
        exit(1);
    }
}

/* With events, and gaps in some signals. Returns its path. */
static char *write_trace(void) {
    static double samples[SIGNALS][ROWS];
    chop_log log = {0};
    int fd = chop_scratch_file(&log);
    FILE *out = fdopen(dup(fd), "w");
    fputs("time", out);
    for (int s = 0; s < SIGNALS; s++) {
        mixed_signal(s, samples[s], ROWS);
        fprintf(out, ",s%d", s);
    }
    uint64_t seed = 9;
    for (int r = 0, time = 0; r<ROWS; r++, time += uniform(&seed)> 0.02) {
        fprintf(out, "\n%d", time);
        for (int s = 0; s < SIGNALS; s++) {
            fputc(',', out);
            if (s % 10 != 3 || uniform(&seed) > 0.002)
                fprintf(out, "%.17g", samples[s][r]);
        }
    }
    fputc('\n', out);
    require(fclose(out) == 0, "cannot write the trace");
    return chop_print("/proc/self/fd/%d", fd);
}

static char *report_of(const char *path, chop_kernel kernel, int threads) {
    chop_log log = {0};
    chop_contender methods[METHODS];
    for (size_t m = 0; m < METHODS; m++) {
        methods[m] = (chop_contender){.text = every_method[m]};
        chop_method_parse(every_method[m], &methods[m].settings, &log);
        methods[m].settings.kernel = kernel;
        methods[m].method = chop_method_create(&methods[m].settings);
    }
    chop_pool *pool = chop_pool_create(threads);
    chop_trace *trace = chop_trace_open(path, &(chop_trace_options){.pool = pool}, &log);
    require(trace != NULL, log.error);
    chop_selection selection = {.bounds = &(chop_bounds){"s*7", -3, 4}, .bounds_count = 1};
    chop_request request = {.methods = methods,
                            .method_count = METHODS,
                            .sweep = {.values = (double[]){4, 9.7, 150}, .count = 3},
                            .pool = pool};
    chop_signal *signals = chop_select(trace, &selection, &request.signal_count, &log);
    request.signals = signals;
    chop_replay *replay = chop_replay_run(trace, &request, &log);
    require(replay != NULL, log.error);
    require(replay->signal_count == SIGNALS, "signals are missing");

    chop_string text;
    chop_report_json(chop_string_open(&text),
                     &(chop_report){.trace = "t", .replay = replay, .asked = METHODS, .log = &log});
    chop_replay_destroy(replay);
    chop_trace_close(trace);
    chop_pool_destroy(pool);
    chop_log_clear(&log);
    free(signals);
    for (size_t m = 0; m < METHODS; m++)
        free(methods[m].method);
    return chop_string_close(&text);
}

int main(int argc, char **argv) {
    require(argc == 3, "usage: test-replay portable|avx2|avx512 THREADS");
    chop_settings settings = chop_defaults(CHOP_ZOH);
    settings.kernel = strcmp(argv[1], "avx512") == 0 ? CHOP_KERNEL_AVX512
                      : strcmp(argv[1], "avx2") == 0 ? CHOP_KERNEL_AVX2
                                                     : CHOP_KERNEL_PORTABLE;
    if (chop_method_size(&settings) == 0)
        return SKIPPED;
    char *path = write_trace(), *due = report_of(path, CHOP_KERNEL_PORTABLE, 1);
    char *got = report_of(path, settings.kernel, (int)strtol(argv[2], NULL, 10));
    require(strcmp(got, due) == 0, "the reports differ");
    free(got);
    free(due);
    free(path);
    return 0;
}
