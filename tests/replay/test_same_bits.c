/* Every kernel, thread count and memory limit gives the same report, and so do separate handles on separate
 * threads: test-same-bits KERNEL THREADS. */
#include "../core/samples.h"
#include "base/scratch.h"
#include "support.h"
#include <pthread.h>
#include <string.h>
#include <unistd.h>

enum { SIGNALS = 75, ROWS = 2500, METHODS = CHOP_COUNT(every_method) };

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

typedef struct variant {
    const char *path;
    chop_kernel kernel;
    chop_pool *pool;
    size_t memory;
    char *report;
} variant;

static void *make_report(void *argument) {
    variant *v = argument;
    const char *methods[METHODS + 1] = {0};
    memcpy(methods, every_method, sizeof every_method);
    chop_log log = {0};
    chop_trace *trace = chop_trace_open(v->path, &(chop_trace_options){.pool = v->pool}, &log);
    chop_replay_settings settings = {.sweep = "4,9.7,150",
                                     .methods = methods,
                                     .bounds = (const char *[]){"s*7=-3:4", NULL},
                                     .tolerance = 0.05,
                                     .kernel = v->kernel,
                                     .memory = v->memory};
    chop_replay *replay = chop_replay_run(trace, &settings);
    require(replay != NULL, log.error);
    chop_trace_close(trace);
    chop_log_clear(&log);

    require(chop_replay_about(replay)->signal_count == SIGNALS, "signals are missing");
    chop_string text;
    require(chop_replay_json(chop_string_open(&text), replay, "t"), "cannot write the report");
    chop_replay_destroy(replay);
    v->report = chop_string_close(&text);
    return NULL;
}

int main(int argc, char **argv) {
    require(argc == 3, "usage: test-same-bits portable|avx2|avx512 THREADS");
    chop_settings settings = chop_defaults(CHOP_ZOH);
    settings.kernel = strcmp(argv[1], "avx512") == 0 ? CHOP_KERNEL_AVX512
                      : strcmp(argv[1], "avx2") == 0 ? CHOP_KERNEL_AVX2
                                                     : CHOP_KERNEL_PORTABLE;
    if (chop_method_size(&settings) == 0)
        return SKIPPED;
    char *path = write_trace();
    chop_pool *pool = chop_pool_create((int)strtol(argv[2], NULL, 10));
    variant variants[] = {{path, CHOP_KERNEL_PORTABLE, NULL, 0, NULL},
                          {path, settings.kernel, pool, 0, NULL},
                          {path, settings.kernel, pool, 1, NULL}};
    pthread_t threads[CHOP_COUNT(variants)];
    for (size_t i = 0; i < CHOP_COUNT(variants); i++)
        require(pthread_create(&threads[i], NULL, make_report, &variants[i]) == 0, "cannot start a thread");
    for (size_t i = 0; i < CHOP_COUNT(variants); i++) {
        pthread_join(threads[i], NULL);
        require(strcmp(variants[i].report, variants[0].report) == 0, "the reports differ");
    }
    for (size_t i = 0; i < CHOP_COUNT(variants); i++)
        free(variants[i].report);
    chop_pool_destroy(pool);
    free(path);
    return 0;
}
