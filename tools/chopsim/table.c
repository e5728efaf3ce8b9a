/* The results for people. */
#include "base/escape.h"
#include "study.h"
#include <inttypes.h>
#include <stdlib.h>

/* The unsplit model comes first, and the methods follow. */
static const result *row(const study *s, size_t index) {
    return index == 0 ? &s->unsplit : &s->split[index - 1];
}

static char *signal_label(const study *s, size_t column) {
    const chop_model *model = s->asked->model;
    char *name = chop_signal_name(model, s->asked->signals[column]);
    char *label = chop_print("%s [%s]", name, chop_signal_variable(model, s->asked->signals[column])->unit);
    free(name);
    return label;
}

static size_t wider(size_t width, const char *text) {
    size_t own = chop_terminal_width(text);
    return own > width ? own : width;
}

static size_t label_width(const study *s) {
    size_t width = 0;
    for (size_t r = 0; r <= s->asked->method_count; r++)
        width = wider(width, row(s, r)->method);
    width += 2;
    for (size_t column = 0; column < s->asked->signal_count; column++) {
        char *label = signal_label(s, column);
        if (s->asked->shown[column] && study_has_errors(s->asked))
            width = wider(width, label);
        free(label);
    }
    return width;
}

static void put_label(int indent, const char *text, size_t width) {
    printf("%*s", indent, "");
    chop_put_terminal(stdout, text);
    printf("%*s", (int)(width - chop_terminal_width(text)) - indent, "");
}

static void print_heading(const study *s) {
    const options *asked = s->asked;
    char H[CHOP_DURATION_SIZE];
    printf("%s, H = %s: %zu steps, %s at tolerance %g", asked->model->name,
           chop_duration_format(H, s->reference->H), s->reference->steps,
           (const char *[]){"Adams", "BDF", "Runge-Kutta"}[asked->integrator.scheme], asked->integrator.rtol);
    if (asked->sequential)
        printf(", sequential");
    for (size_t p = 0; p < asked->model->part_count; p++)
        if (asked->multiples[p] > 1)
            printf(", %s at %zu H", asked->model->parts[p].name, asked->multiples[p]);
    printf("\n\n");
}

static void print_effort(const study *s, size_t width) {
    put_label(0, "run", width);
    printf(" %10s %10s %13s %8s %9s\n", "seconds", "speed-up", "solver steps", "events", "restarts");
    for (size_t r = 0; r <= s->asked->method_count; r++) {
        const chop_outcome *outcome = &row(s, r)->outcome;
        put_label(2, row(s, r)->method, width);
        char time[CHOP_DURATION_SIZE];
        if (outcome->diverged)
            printf("    diverged at %s\n", chop_duration_format(time, outcome->diverged_at));
        else
            printf(" %10.3f %10.2f %13" PRId64 " %8" PRId64 " %9" PRId64 "\n", outcome->seconds,
                   s->unsplit.outcome.seconds / outcome->seconds, outcome->effort.steps,
                   outcome->effort.events, outcome->effort.restarts);
    }
}

static void print_errors(const study *s, size_t column, size_t width) {
    char *label = signal_label(s, column);
    putchar('\n');
    put_label(0, label, width);
    free(label);
    printf(" %10s %10s %13s\n", "max error", "mean error", "Er %");
    for (size_t r = 0; r <= s->asked->method_count; r++) {
        const chop_score *score = &row(s, r)->scores[column];
        put_label(2, row(s, r)->method, width);
        if (row(s, r)->outcome.diverged)
            printf(" %10s\n", "diverged");
        else if (isnan(score->er_percent))
            printf(" %10.3e %10.3e %13s\n", score->max, score->mean, "-");
        else
            printf(" %10.3e %10.3e %13.3g\n", score->max, score->mean, score->er_percent);
    }
}

void print_table(const study *s) {
    size_t width = label_width(s);
    print_heading(s);
    print_effort(s, width);
    for (size_t column = 0; column < s->asked->signal_count; column++)
        if (s->asked->shown[column] && study_has_errors(s->asked))
            print_errors(s, column, width);
}
