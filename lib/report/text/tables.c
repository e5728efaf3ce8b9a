#include "tables.h"
#include "replay/judge.h"
#include "wording.h"
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

static void add_percent(chop_grid *grid, double share) {
    chop_grid_cell(grid, chop_percent(share), share);
}

static void add_rival_columns(chop_grid *grid, const chop_report *report, const char *group) {
    for (size_t m = 0; m < report->replay->method_count; m++)
        if (m != report->baseline)
            chop_grid_column(grid, group, report->replay->methods[m].text, false);
}

static void add_overall_shares(chop_grid *grid, const chop_report *report, const chop_run *run) {
    for (size_t m = 0; m < report->replay->method_count; m++)
        if (m != report->baseline)
            add_percent(grid,
                        chop_standing_share(chop_standing_of(report->replay, run, m, report->baseline)));
}

static void add_signal(chop_grid *grid, const chop_report *report, const chop_run *run, size_t s,
                       size_t name_length) {
    const chop_replay *replay = report->replay;
    double base = chop_replay_l1(replay, run, s, report->baseline), least = base;
    double mean = base / chop_replay_extent(run, s).duration;
    bool varies = chop_varies(run, s);
    chop_grid_cell(grid, chop_signal_label(&replay->signals[s], name_length), NAN);
    chop_grid_cell(grid, chop_print("%.3g", mean), mean);
    add_percent(grid, varies ? chop_relative_error(replay, run, s, report->baseline) : NAN);

    size_t best = report->baseline; /* which wins a tie */
    for (size_t m = 0; m < replay->method_count; m++) {
        double l1 = chop_replay_l1(replay, run, s, m);
        if (m != report->baseline)
            add_percent(grid, varies && base > 0 ? l1 / base : NAN);
        if (l1 < least * (1 - 1e-9)) {
            least = l1;
            best = m;
        }
    }
    chop_grid_cell(grid, chop_copy(varies ? replay->methods[best].text : "(constant)"), NAN);
}

static void add_totals(chop_grid *grid, const chop_report *report, const chop_run *run) {
    enum { FIRST_RIVAL = 3 };
    chop_grid_cell(grid, chop_copy("geometric mean"), NAN);
    chop_grid_skip_to(grid, FIRST_RIVAL);
    add_overall_shares(grid, report, run);
    chop_grid_skip_to(grid, grid->width);

    chop_grid_cell(grid, chop_copy("over 5 % worse"), NAN);
    chop_grid_skip_to(grid, FIRST_RIVAL);
    for (size_t m = 0; m < report->replay->method_count; m++) {
        chop_standing standing = chop_standing_of(report->replay, run, m, report->baseline);
        if (m != report->baseline)
            chop_grid_cell(grid, chop_print("%zu of %zu", standing.harmed, standing.signals), NAN);
    }
    chop_grid_skip_to(grid, grid->width);
    grid->footer_rows = 2;
}

chop_grid chop_signal_table(const chop_report *report, const chop_run *run, size_t most, size_t name_length) {
    static const char zoh[] = "ZOH's mean error";
    const chop_replay *replay = report->replay;
    chop_grid grid = {0};
    chop_grid_column(&grid, NULL, "signal", true);
    chop_grid_column(&grid, zoh, "absolute", false);
    chop_grid_column(&grid, zoh, "of range", false);
    add_rival_columns(&grid, report, "error as a share of ZOH's");
    chop_grid_column(&grid, NULL, "best", true);

    size_t *order = replay->signal_count > most ? chop_rank_signals(replay, run, report->baseline) : NULL;
    for (size_t i = 0; i < replay->signal_count && i < most; i++)
        add_signal(&grid, report, run, order ? order[i] : i, name_length);
    free(order);
    if (replay->signal_count > 1 && replay->method_count > 1)
        add_totals(&grid, report, run);
    return grid;
}

chop_grid chop_sweep_table(const chop_report *report) {
    static const char worst[] = "worst signal's mean error, of its range";
    const chop_replay *replay = report->replay;
    chop_grid grid = {0};
    chop_grid_column(&grid, NULL, "H", false);
    chop_grid_column(&grid, NULL, "steps", false);
    for (size_t m = 0; m < replay->method_count; m++)
        chop_grid_column(&grid, worst, replay->methods[m].text, false);
    add_rival_columns(&grid, report, "share of ZOH's, all signals");
    chop_grid_column(&grid, NULL, "", true);

    for (const chop_run *run = replay->runs; run < replay->runs + replay->run_count; run++) {
        chop_grid_cell(&grid, chop_duration_text(run->H), run->H);
        chop_grid_cell(&grid, chop_print("%" PRIu64, run->steps), (double)run->steps);
        for (size_t m = 0; m < replay->method_count; m++)
            add_percent(&grid, chop_relative_error(replay, run, chop_worst_signal(replay, run, m), m));
        add_overall_shares(&grid, report, run);
        chop_grid_cell(&grid, chop_copy(run->too_coarse ? "trace too coarse" : ""), NAN);
    }
    return grid;
}
