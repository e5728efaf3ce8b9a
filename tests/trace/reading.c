#include "reading.h"
#include <fcntl.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static void require(bool holds, const char *what) {
    if (!holds) {
        fprintf(stderr, "not so: %s\n", what);
        abort();
    }
}

static void append_rows(reading *result, const chop_rows *rows, size_t *capacity) {
    if (result->rows + rows->count > *capacity) {
        *capacity = 2 * (result->rows + rows->count);
        result->time = chop_resize(result->time, *capacity, sizeof(double));
        result->values = chop_resize(result->values, *capacity, result->width * sizeof(double));
    }
    for (size_t r = 0; r < rows->count; r++, result->rows++) {
        require(isfinite(rows->time[r]), "time is finite");
        require(result->rows == 0 || rows->time[r] >= result->time[result->rows - 1], "time never falls");
        result->time[result->rows] = rows->time[r];
        for (size_t s = 0; s < result->width; s++) {
            double value = rows->values[r * rows->stride + s];
            require(fabs(value) <= CHOP_TRACE_LARGEST || (isnan(value) && rows->has_gaps),
                    "values are in range");
            result->values[result->rows * result->width + s] = isnan(value) ? NAN : value;
        }
    }
}

static char *list_names(const chop_trace *trace, route how, size_t width) {
    chop_string text;
    FILE *out = chop_string_open(&text);
    for (size_t s = 0; s < width; s++) {
        size_t signal = how.selected ? how.selected[s] : s;
        const char *unit = chop_trace_unit(trace, signal);
        fprintf(out, "%s%s%s", s ? "|" : "", chop_trace_left_out(trace, signal) ? "-" : "",
                chop_trace_name(trace, signal));
        if (*unit)
            fprintf(out, " <%s>", unit);
    }
    return chop_string_close(&text);
}

reading read_path(const char *path, route how) {
    reading result = {0};
    chop_trace *trace = chop_trace_open(path, &how.options, &result.log);
    require(!trace == !!result.log.error, "a failure has a message, and a success has none");
    if (!trace)
        return result;
    result.width = chop_trace_signal_count(trace);
    while (how.selected_count > 0 && how.selected[how.selected_count - 1] >= result.width)
        how.selected_count--;
    if (how.selected)
        chop_trace_select(trace, how.selected, result.width = how.selected_count);
    size_t capacity = 0;
    chop_rows rows;
    bool read;
    while ((read = chop_trace_read(trace, &rows)) && rows.count > 0) {
        require(chop_trace_progress(trace) <= 1, "progress is a share");
        append_rows(&result, &rows, &capacity);
    }
    require(!read == !!result.log.error, "a failure has a message, and a success has none");
    require(read || !strchr(result.log.error, '\n'), "a message is one line");
    result.origin = chop_trace_origin(trace);
    result.names = list_names(trace, how, result.width);
    chop_trace_close(trace);
    return result;
}

static void write_all(int descriptor, bytes file) {
    for (size_t done = 0; done < file.size;) {
        ssize_t put = write(descriptor, (const char *)file.data + done, file.size - done);
        require(put > 0, "the test's input is written");
        done += (size_t)put;
    }
}

int memory_file(bytes file) {
    int descriptor = memfd_create("trace", 0);
    write_all(descriptor, file);
    return descriptor;
}

typedef struct feeder {
    int ends[2];
    bytes file;
} feeder;

static void *feed(void *argument) {
    feeder *pipe = argument;
    write_all(pipe->ends[1], pipe->file);
    close(pipe->ends[1]);
    return NULL;
}

static reading read_descriptor(int descriptor, route how) {
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", descriptor);
    return read_path(path, how);
}

static reading read_piped(bytes file, route how) {
    feeder writer = {.file = file};
    require(pipe(writer.ends) == 0, "there is a pipe");
    /* A thread for each small input would slow fuzzing down. */
    bool fits = file.size <= (size_t)fcntl(writer.ends[1], F_GETPIPE_SZ);
    pthread_t thread;
    if (fits)
        feed(&writer);
    else
        require(pthread_create(&thread, NULL, feed, &writer) == 0, "there is a thread");
    reading result = read_descriptor(writer.ends[0], how);
    for (char unread[4096]; read(writer.ends[0], unread, sizeof unread) > 0;)
        continue;
    if (!fits)
        pthread_join(thread, NULL);
    close(writer.ends[0]);
    return result;
}

reading read_bytes(bytes file, route how) {
    if (how.piped)
        return read_piped(file, how);
    int descriptor = memory_file(file);
    reading result = read_descriptor(descriptor, how);
    close(descriptor);
    return result;
}

void free_reading(reading *result) {
    chop_log_clear(&result->log);
    free(result->names);
    free(result->time);
    free(result->values);
}

bool same_reading(const reading *a, const reading *b) {
    if (a->log.error || b->log.error)
        return a->log.error && b->log.error && strcmp(a->log.error, b->log.error) == 0;
    bool same = a->rows == b->rows && a->origin == b->origin && strcmp(a->names, b->names) == 0 &&
                a->log.warning_count == b->log.warning_count &&
                memcmp(a->time, b->time, a->rows * sizeof(double)) == 0 &&
                memcmp(a->values, b->values, a->rows * a->width * sizeof(double)) == 0;
    for (size_t w = 0; same && w < a->log.warning_count; w++)
        same = strcmp(a->log.warnings[w], b->log.warnings[w]) == 0;
    return same;
}
