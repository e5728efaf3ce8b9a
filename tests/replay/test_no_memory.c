/* Fails each of the library's allocations in turn: test-no-memory FOLDER... It must then either report that
 * memory ran out, or give the usual result. The sanitizer build also shows that it leaks nothing. */
#include "support.h"
#include <errno.h>
#include <glob.h>
#include <math.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <string.h>

static atomic_long allocations, doomed;

static bool refuses(void) {
    if (++allocations != doomed)
        return false;
    errno = ENOMEM;
    return true;
}

/* The linker sends the library's calls here. */
// NOLINTBEGIN(bugprone-reserved-identifier,bugprone-macro-parentheses,cert-dcl37-c,cert-dcl51-cpp)
#define WRAP(type, name, failure, parameters, arguments)                                                     \
    type __real_##name parameters;                                                                           \
    type __wrap_##name parameters;                                                                           \
    type __wrap_##name parameters {                                                                          \
        return refuses() ? failure : __real_##name arguments;                                                \
    }
WRAP(void *, malloc, NULL, (size_t size), (size))
WRAP(void *, calloc, NULL, (size_t count, size_t size), (count, size))
WRAP(void *, aligned_alloc, NULL, (size_t alignment, size_t size), (alignment, size))
WRAP(void *, realloc, NULL, (void *old, size_t size), (old, size))
WRAP(void *, reallocarray, NULL, (void *old, size_t count, size_t size), (old, count, size))
WRAP(char *, strdup, NULL, (const char *text), (text))
WRAP(int, vasprintf, -1, (char **text, const char *format, va_list values), (text, format, values))
WRAP(FILE *, fdopen, NULL, (int descriptor, const char *mode), (descriptor, mode))
WRAP(FILE *, fopencookie, NULL, (void *cookie, const char *mode, cookie_io_functions_t calls),
     (cookie, mode, calls))
// NOLINTEND(bugprone-reserved-identifier,bugprone-macro-parentheses,cert-dcl37-c,cert-dcl51-cpp)

typedef struct replay_case {
    const char *path; /* or NULL for the arrays */
    chop_arrays arrays;
    chop_replay_settings settings;
    int threads;
} replay_case;

/* The JSON or the error, which the caller frees; NULL if memory ran out. */
static char *outcome_of(const replay_case *t) {
    chop_log log = {0};
    chop_trace_options options = {.pool = chop_pool_create(t->threads), .rewind = true};
    chop_trace *trace = t->path ? chop_trace_open(t->path, &options, &log)
                                : chop_trace_from_arrays(&t->arrays, &options, &log);
    chop_replay *replay = chop_replay_run(trace, &t->settings);
    require(!replay == !!log.error, "a failure and its message do not come together");

    char *text = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&text, &length);
    bool whole = replay ? chop_replay_json(out, replay, "t")
                        : !chop_log_lacks_memory(&log) && fputs(log.error, out) >= 0;
    fclose(out);
    chop_replay_destroy(replay);
    chop_trace_close(trace);
    chop_pool_destroy(options.pool);
    chop_log_clear(&log);
    if (whole)
        return text;
    free(text);
    return NULL;
}

/* Returns how many of the failures were reported. */
static long fail_each(const replay_case *t) {
    allocations = doomed = 0;
    char *due = outcome_of(t);
    require(due != NULL, "memory ran out unprovoked");
    require(t->path || *due == '{', due);
    long count = allocations, reported = 0;
    for (doomed = 1; doomed <= count; doomed++) {
        allocations = 0;
        char *got = outcome_of(t);
        if (got && strcmp(got, due) != 0) {
            fprintf(stderr, "%s without allocation %ld gives\n%.500s\n", t->path ? t->path : "arrays",
                    (long)doomed, got);
            require(false, due);
        }
        reported += !got;
        free(got);
    }
    free(due);
    return reported;
}

static void ignore_step(void *listener, const chop_step_view *step) {
    (void)listener;
    (void)step;
}

/* With gaps, a signal to hold and one to leave out, and enough signals to be spooled in two slices. */
static long fail_on_arrays(void) {
    enum { SIGNALS = 66, ROWS = 24 };
    static double time[ROWS], values[SIGNALS][ROWS];
    static char names[SIGNALS][8];
    chop_array signals[SIGNALS];
    for (int s = 0; s < SIGNALS; s++) {
        snprintf(names[s], sizeof names[s], "s%d", s);
        signals[s] = (chop_array){.name = names[s], .values = values[s], .stride = sizeof(double)};
        for (int r = 0; r < ROWS; r++) {
            time[r] = r;
            values[s][r] = s == 0 ? r > 9 : sin(r / 9.0 + s);
        }
    }
    values[3][7] = values[5][7] = values[9][11] = NAN;
    values[8][20] = INFINITY;

    replay_case t = {.arrays = {.time = {.values = time, .stride = sizeof(double)},
                                .signals = signals,
                                .signal_count = SIGNALS,
                                .rows = ROWS},
                     .settings = {.H = 2, .on_step = ignore_step, .excluded = (const char *[]){"s4?", NULL}},
                     .threads = 1};
    long reported = fail_each(&t);
    t.settings = (chop_replay_settings){.sweep = "0.3,2",
                                        .methods = (const char *[]){"foh", NULL},
                                        .bounds = (const char *[]){"s1*=0:", NULL},
                                        .tolerance = 0.1,
                                        .memory = 1};
    t.threads = 2;
    return reported + fail_each(&t);
}

static long fail_on_files(const char *folder) {
    char pattern[4096];
    snprintf(pattern, sizeof pattern, "%s/*", folder);
    glob_t files;
    require(glob(pattern, 0, NULL, &files) == 0, pattern);
    replay_case t = {.settings = {.methods = (const char *[]){"foh", NULL}, .tolerance = 0.1}, .threads = 1};
    long reported = 0;
    for (size_t i = 0; i < files.gl_pathc; i++) {
        t.path = files.gl_pathv[i];
        reported += fail_each(&t);
    }
    globfree(&files);
    return reported;
}

int main(int argc, char **argv) {
    long reported = fail_on_arrays();
    for (int i = 1; i < argc; i++)
        reported += fail_on_files(argv[i]);
    printf("%ld failed allocations were reported\n", reported);
    require(reported > 100, "the allocations were not intercepted");
    return 0;
}
