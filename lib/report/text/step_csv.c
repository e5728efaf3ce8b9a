#include "step_csv.h"
#include "base/decimal.h"
#include "base/escape.h"
#include "base/output.h"
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BUFFER_SIZE = 1 << 18, ROW_WITHOUT_NAMES = 12 * CHOP_DECIMAL_SIZE };

/* A name as a cell, with the comma after it. */
typedef struct csv_cell {
    char *text;
    size_t length;
} csv_cell;

/* A number as text, kept because the next rows repeat it. */
typedef struct number_text {
    char text[CHOP_DECIMAL_SIZE];
    size_t length;
} number_text;

struct chop_step_csv {
    const char *path;
    chop_output *output;
    size_t signal_count, method_count;
    csv_cell *signals, *methods;
    char *buffer;
    size_t used;
    int write_errno;
};

static csv_cell cell_of(const char *name) {
    chop_string string;
    chop_put_csv(chop_string_open(&string), name);
    fputc(',', string.stream);
    char *text = chop_string_close(&string);
    return (csv_cell){text, string.length};
}

chop_step_csv *chop_step_csv_open(const char *path, const chop_trace *trace, const chop_start_view *start,
                                  chop_log *log) {
    chop_output *output = chop_output_open(path, log);
    if (!output)
        return NULL;
    chop_step_csv *csv = chop_alloc(1, sizeof *csv);
    size_t signals = start->signal_count, methods = start->asked;
    *csv = (chop_step_csv){.path = path, .output = output, .signal_count = signals, .method_count = methods};
    csv->signals = chop_alloc(signals + methods, sizeof(csv_cell));
    csv->methods = csv->signals + signals;
    size_t longest = 0;
    for (size_t i = 0; i < signals + methods; i++) {
        csv->signals[i] =
            cell_of(i < signals ? chop_trace_name(trace, start->signals[i]) : start->methods[i - signals]);
        longest = csv->signals[i].length > longest ? csv->signals[i].length : longest;
    }
    csv->buffer = chop_alloc(BUFFER_SIZE + ROW_WITHOUT_NAMES + 2 * longest, 1);
    csv->used =
        stpcpy(csv->buffer,
               "step,time,signal,method,sample,context,functional,degree,frame,omega,predicted,actual,l1\n") -
        csv->buffer;
    return csv;
}

static void drain(chop_step_csv *csv) {
    if (!csv->write_errno && fwrite(csv->buffer, 1, csv->used, chop_output_stream(csv->output)) != csv->used)
        csv->write_errno = errno;
    csv->used = 0;
}

static number_text number_of(double value) {
    number_text n;
    n.length = chop_decimal_write(n.text, value);
    return n;
}

static char *put_number(char *at, const number_text *n) {
    memcpy(at, n->text, sizeof n->text);
    at[n->length] = ',';
    return at + n->length + 1;
}

static char *then_comma(char *at) {
    *at = ',';
    return at + 1;
}

void chop_step_csv_write(chop_step_csv *csv, const chop_step_view *view) {
    number_text step, time = number_of(view->time), sample = number_of(view->sample),
                      actual = number_of(view->actual);
    step.length = chop_integer_write(step.text, (int64_t)view->step);
    const csv_cell *signal = &csv->signals[view->signal];
    for (size_t m = 0; m < csv->method_count; m++) {
        const chop_outcome *outcome = &view->outcomes[m];
        const chop_step *decision = &outcome->decision;
        char *at = put_number(put_number(csv->buffer + csv->used, &step), &time);
        at = mempcpy(mempcpy(at, signal->text, signal->length), csv->methods[m].text, csv->methods[m].length);
        at = put_number(at, &sample);
        at = then_comma(stpcpy(at, chop_context_name(decision->context)));
        at = then_comma(stpcpy(at, chop_context_name(decision->functional)));
        at = then_comma(at + chop_integer_write(at, decision->shape.degree));
        at = then_comma(at + chop_integer_write(at, decision->shape.frame));
        at = then_comma(isnan(decision->omega) ? at : at + chop_decimal_write(at, decision->omega));
        at = outcome->predicted == view->sample ? put_number(at, &sample)
                                                : then_comma(at + chop_decimal_write(at, outcome->predicted));
        at = put_number(at, &actual);
        at += chop_decimal_write(at, outcome->l1);
        *at++ = '\n';
        csv->used = at - csv->buffer;
        if (csv->used >= BUFFER_SIZE)
            drain(csv);
    }
}

bool chop_step_csv_check(chop_step_csv *csv, chop_log *log) {
    return !csv->write_errno || chop_fail(log, "cannot write %s: %s", csv->path, strerror(csv->write_errno));
}

/* Compares a row, from its signal's cell on, with a cell. No cell begins another, thanks to the comma. */
static int compare_with_cell(const void *row, const void *element) {
    const csv_cell *c = element;
    return strncmp(row, c->text, c->length);
}

static int compare_cells(const void *a, const void *b) {
    return strcmp(((const csv_cell *)a)->text, ((const csv_cell *)b)->text);
}

/* A whole row, which a line break in a quoted name does not end. */
static bool read_row(FILE *in, char *row) {
    bool quoted = false;
    char *at = row;
    for (int c = getc_unlocked(in); c != EOF; c = getc_unlocked(in)) {
        *at++ = (char)c;
        quoted ^= c == '"';
        if (c == '\n' && !quoted)
            break;
    }
    *at = '\0';
    return at > row;
}

/* Only the end of the trace shows which signals are left out, so their rows go in a second pass. */
static bool keep_only(chop_step_csv *csv, const chop_replay *replay, chop_log *log) {
    FILE *in = fopen(chop_output_draft(csv->output), "re");
    if (!in)
        return chop_fail(log, "cannot write %s: %s", csv->path, strerror(errno));
    chop_output *output = chop_output_open(csv->path, log);
    size_t count = chop_replay_about(replay)->signal_count;
    csv_cell *kept = chop_alloc(count, sizeof *kept);
    for (size_t s = 0; s < count; s++)
        kept[s] = csv->signals[chop_replay_about_signal(replay, s)->position];
    qsort(kept, count, sizeof *kept, compare_cells);

    for (bool is_header = true; output && read_row(in, csv->buffer); is_header = false) {
        const char *signal = strchrnul(strchrnul(csv->buffer, ',') + 1, ',') + 1;
        if (is_header || bsearch(signal, kept, count, sizeof *kept, compare_with_cell))
            fputs(csv->buffer, chop_output_stream(output));
    }
    bool ok = !ferror(in) || chop_fail(log, "cannot read back %s", csv->path);
    fclose(in);
    free(kept);
    chop_output_discard(csv->output);
    csv->output = output;
    return ok && output;
}

bool chop_step_csv_close(chop_step_csv *csv, const chop_replay *replay, chop_log *log) {
    if (!csv)
        return true;
    if (replay)
        drain(csv);
    bool ok = replay && chop_step_csv_check(csv, log) && chop_output_check(csv->output, log);
    if (ok && chop_replay_about(replay)->signal_count < csv->signal_count && chop_output_draft(csv->output))
        ok = keep_only(csv, replay, log);
    if (ok)
        ok = chop_output_commit(csv->output, log);
    else
        chop_output_discard(csv->output);
    for (size_t i = 0; i < csv->signal_count + csv->method_count; i++)
        free(csv->signals[i].text);
    free(csv->signals);
    free(csv->buffer);
    free(csv);
    return ok;
}
