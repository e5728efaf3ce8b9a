#include "cost.gp.h"
#include "design/notation.h"
#include "measure.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The columns are those that plots/cost.gp names. */
enum { POINTS = 14, COST_COLUMNS = 15, CROSSING_COLUMNS = 3, PANEL_WIDTH = 330, HEIGHT = 900 };

typedef struct curves {
    double costs[(CHOP_MAX_DEGREE + 1) * POINTS][COST_COLUMNS];
    double crossings[CHOP_MAX_DEGREE + 1][CROSSING_COLUMNS];
    size_t rows, degrees;
} curves;

/* An excess is linear in the frame, so two neighbouring frames give where it is 0. */
static double crossing(int frame, const chop_cost here[2], const chop_cost next[2]) {
    return frame + (double)excess(here) / (excess(here) - excess(next));
}

static chop_design_status add_crossings(curves *c, int degree) {
    measurement here, next;
    chop_design_status status = measure_counts((predictor){.degree = degree, .frame = degree + 2}, &here);
    if (status || (status = measure_counts((predictor){.degree = degree, .frame = degree + 3}, &next)))
        return status;
    double *row = c->crossings[c->degrees++];
    row[0] = degree;
    row[1] = crossing(degree + 2, here.paper, next.paper);
    row[2] = crossing(degree + 2, here.counted, next.counted);
    return status;
}

static chop_design_status add_point(curves *c, predictor at) {
    measurement m, other;
    predictor other_weights = at;
    other_weights.omega = at.omega == 0;
    chop_design_status status = measure(at, &m);
    if (status || (status = measure_counts(other_weights, &other)))
        return status;
    const chop_quartiles *one = &m.time[CHOP_TYPE_I], *two = &m.time[CHOP_TYPE_II];
    double row[COST_COLUMNS] = {at.degree,
                                at.frame,
                                operations(m.paper[CHOP_TYPE_I]),
                                operations(m.paper[CHOP_TYPE_II]),
                                operations(m.counted[CHOP_TYPE_I]),
                                operations(m.counted[CHOP_TYPE_II]),
                                excess(m.paper),
                                excess(at.omega == 0 ? m.counted : other.counted),
                                excess(at.omega == 0 ? other.counted : m.counted),
                                one->median,
                                one->low,
                                one->high,
                                two->median,
                                two->low,
                                two->high};
    memcpy(c->costs[c->rows++], row, sizeof row);
    return status;
}

static chop_design_status add_degree(curves *c, predictor at) {
    chop_design_status status = add_crossings(c, at.degree);
    if (status)
        return status;
    /* A frame of one sample is no fit at all. The curves go on to well past the later crossing. */
    int first = at.degree ? at.degree + 1 : 2;
    int last = (int)fmax(fmax(at.frame, first + POINTS - 1), 1.5 * c->crossings[c->degrees - 1][2]);
    for (int point = 0; point < POINTS && !status; point++) {
        at.frame = first + (last - first) * point / (POINTS - 1);
        status = add_point(c, at);
    }
    return status;
}

int plot_costs(int first, predictor last, const char *folder, chop_figure_format format, chop_log *log) {
    curves *c = chop_alloc(1, sizeof *c);
    int status = EXIT_SUCCESS;
    for (predictor at = {.degree = first, .frame = last.frame, .omega = last.omega};
         at.degree <= last.degree && !status; at.degree++)
        status = exit_status(add_degree(c, at), log);
    if (!status) {
        chop_word omega;
        chop_figure *figure =
            chop_figure_create(cost_gp, PANEL_WIDTH * (c->degrees < 2 ? 2 : (int)c->degrees), HEIGHT);
        chop_figure_number(figure, "first", first);
        chop_figure_number(figure, "last", last.degree);
        chop_figure_text(figure, "omega", chop_omega_word(omega, last.omega, CHOP_IN_TEXT));
        chop_figure_data(figure, "costs", (const double *)c->costs, c->rows, COST_COLUMNS);
        chop_figure_data(figure, "crossings", (const double *)c->crossings, c->degrees, CROSSING_COLUMNS);
        status = chop_figure_save(figure, folder, "cost", format, log) ? EXIT_SUCCESS : EXIT_FAILURE;
        chop_figure_destroy(figure);
    }
    free(c);
    return status;
}
