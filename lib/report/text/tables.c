#include "tables.h"
#include "base/escape.h"
#include "wording.h"
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

typedef struct ranked_signal {
    double key;
    size_t signal;
} ranked_signal;

static int by_rising_key(const void *first, const void *second) {
    const ranked_signal *a = first, *b = second;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key)
                            : (a->signal > b->signal) - (a->signal < b->signal);
}

size_t chop_distinct_signals(const chop_report *report) {
    size_t count = 0;
    for (size_t s = 0; s < report->about->signal_count; s++)
        count += chop_report_signal(report, s)->original == s;
    return count;
}

size_t *chop_rank_signals(const chop_report *report, size_t run) {
    ranked_signal *ranked = chop_alloc(report->about->signal_count, sizeof *ranked);
    size_t count = 0;
    for (size_t s = 0; s < report->about->signal_count; s++)
        if (chop_report_signal(report, s)->original == s)
            ranked[count++] = (ranked_signal){
                -chop_replay_score(report->replay, run, s, report->about->baseline).of_range, s};
    qsort(ranked, count, sizeof *ranked, by_rising_key);
    size_t *order = chop_alloc(count, sizeof *order);
    for (size_t i = 0; i < count; i++)
        order[i] = ranked[i].signal;
    free(ranked);
    return order;
}

double chop_standing_share(chop_standing standing) {
    return standing.signals ? exp(standing.log_l1 / (double)standing.signals) : NAN;
}

/* A signal's aliases: how many, and the first. */
typedef struct alias_note {
    size_t count, first;
} alias_note;

static alias_note *note_aliases(const chop_report *report) {
    alias_note *notes = chop_alloc(report->about->signal_count, sizeof *notes);
    for (size_t s = 0; s < report->about->signal_count; s++) {
        size_t original = chop_report_signal(report, s)->original;
        if (original != s && notes[original].count++ == 0)
            notes[original].first = s;
    }
    return notes;
}

/* "a.i [A] = -b.i (+2)", or "a.i [A] (+3)" where that would be too long. */
static void add_label(chop_grid *grid, const chop_report *report, size_t signal, alias_note aliases,
                      size_t name_length) {
    char *own = chop_signal_label(chop_report_signal(report, signal), name_length);
    const chop_signal_info *alias = chop_report_signal(report, aliases.first);
    chop_string label;
    FILE *out = chop_string_open(&label);
    fputs(own, out);
    if (aliases.count > 0 && chop_terminal_width(own) + chop_terminal_width(alias->name) + 4 <= name_length) {
        fprintf(out, " = %s%s", alias->negated ? "-" : "", alias->name);
        aliases.count--;
    }
    if (aliases.count > 0)
        fprintf(out, " (+%zu)", aliases.count);
    chop_grid_cell(grid, chop_string_close(&label), NAN);
    free(own);
}

static void add_percent(chop_grid *grid, double share) {
    chop_grid_cell(grid, chop_percent(share), share);
}

static void add_rival_columns(chop_grid *grid, const chop_report *report, const char *group) {
    for (size_t m = 0; m < report->about->method_count; m++)
        if (m != report->about->baseline)
            chop_grid_column(grid, group, report->about->methods[m], false);
}

static void add_overall_shares(chop_grid *grid, const chop_report *report, size_t run) {
    for (size_t m = 0; m < report->about->method_count; m++)
        if (m != report->about->baseline)
            add_percent(grid, chop_standing_share(chop_replay_standing(report->replay, run, m)));
}

static void add_errors(chop_grid *grid, const chop_report *report, size_t run, size_t s) {
    static const char *const remarks[] = {[CHOP_CLOCKED] = "(clocked)",
                                          [CHOP_FEW_VALUES] = "(few values)",
                                          [CHOP_CONSTANT] = "(constant)",
                                          [CHOP_NOISE] = "(noise)"};
    const chop_replay_info *about = report->about;
    const chop_signal_info *signal = chop_report_signal(report, s);
    chop_score zoh = chop_replay_score(report->replay, run, s, about->baseline);
    chop_grid_cell(grid, chop_print("%.3g", zoh.mean), zoh.mean);
    add_percent(grid, signal->counts ? zoh.of_range : NAN);

    size_t best = about->baseline; /* which wins a tie */
    double least = zoh.l1;
    for (size_t m = 0; m < about->method_count; m++) {
        double l1 = chop_replay_score(report->replay, run, s, m).l1;
        if (m != about->baseline)
            add_percent(grid, signal->counts && zoh.l1 > 0 ? l1 / zoh.l1 : NAN);
        if (l1 < least * (1 - 1e-9)) {
            least = l1;
            best = m;
        }
    }
    bool competes = signal->counts && !chop_replay_holds(report->replay, run, s);
    chop_grid_cell(grid, chop_copy(competes ? about->methods[best] : remarks[signal->nature]), NAN);
}

static void add_totals(chop_grid *grid, const chop_report *report, size_t run) {
    enum { FIRST_RIVAL = 3 };
    chop_grid_cell(grid, chop_copy("geometric mean"), NAN);
    chop_grid_skip_to(grid, FIRST_RIVAL);
    add_overall_shares(grid, report, run);
    chop_grid_skip_to(grid, grid->width);

    chop_grid_cell(grid, chop_copy("over 5 % worse"), NAN);
    chop_grid_skip_to(grid, FIRST_RIVAL);
    for (size_t m = 0; m < report->about->method_count; m++) {
        chop_standing standing = chop_replay_standing(report->replay, run, m);
        if (m != report->about->baseline)
            chop_grid_cell(grid, chop_print("%zu of %zu", standing.harmed, standing.signals), NAN);
    }
    chop_grid_skip_to(grid, grid->width);
    grid->footer_rows = 2;
}

chop_grid chop_signal_table(const chop_report *report, size_t run, size_t most, size_t name_length) {
    static const char zoh[] = "ZOH's mean error";
    chop_grid grid = {0};
    chop_grid_column(&grid, NULL, "signal", true);
    chop_grid_column(&grid, zoh, "absolute", false);
    chop_grid_column(&grid, zoh, "of range", false);
    add_rival_columns(&grid, report, "error as a share of ZOH's");
    chop_grid_column(&grid, NULL, "least error", true);

    size_t *order = chop_distinct_signals(report) > most ? chop_rank_signals(report, run) : NULL;
    alias_note *aliases = note_aliases(report);
    for (size_t i = 0; i < (order ? most : report->about->signal_count); i++) {
        size_t s = order ? order[i] : i;
        if (chop_report_signal(report, s)->original != s)
            continue;
        add_label(&grid, report, s, aliases[s], name_length);
        add_errors(&grid, report, run, s);
    }
    free(aliases);
    free(order);
    if (report->about->signal_count > 1 && report->about->method_count > 1)
        add_totals(&grid, report, run);
    return grid;
}

chop_grid chop_sweep_table(const chop_report *report) {
    static const char worst[] = "worst signal's mean error, of its range";
    const chop_replay *replay = report->replay;
    chop_grid grid = {0};
    chop_grid_column(&grid, NULL, "H", false);
    chop_grid_column(&grid, NULL, "steps", false);
    for (size_t m = 0; m < report->about->method_count; m++)
        chop_grid_column(&grid, worst, report->about->methods[m], false);
    add_rival_columns(&grid, report, "share of ZOH's, all signals");
    chop_grid_column(&grid, NULL, "", true);

    for (size_t run = 0; run < report->about->run_count; run++) {
        const chop_run_info *info = chop_report_run(report, run);
        chop_grid_cell(&grid, chop_duration_text(info->H), info->H);
        chop_grid_cell(&grid, chop_print("%" PRIu64, info->steps), (double)info->steps);
        for (size_t m = 0; m < report->about->method_count; m++)
            add_percent(&grid, chop_replay_score(replay, run, chop_replay_worst(replay, run, m), m).of_range);
        add_overall_shares(&grid, report, run);
        chop_grid_cell(&grid, chop_copy(info->too_coarse ? "trace too coarse" : ""), NAN);
    }
    return grid;
}

chop_grid chop_largest_H_table(const chop_report *report, size_t most, size_t name_length) {
    const chop_replay_info *about = report->about;
    ranked_signal *ranked = chop_alloc(about->signal_count, sizeof *ranked);
    size_t count = 0;
    for (size_t s = 0; s < about->signal_count; s++) {
        ranked[count] = (ranked_signal){0, s};
        for (size_t m = 0; m < about->method_count; m++)
            ranked[count].key += chop_replay_largest_H(report->replay, s, m);
        count += chop_report_signal(report, s)->counts;
    }
    qsort(ranked, count, sizeof *ranked, by_rising_key);

    chop_grid grid = {0};
    chop_grid_column(&grid, NULL, "signal", true);
    for (size_t m = 0; m < about->method_count; m++)
        chop_grid_column(&grid, "its own largest H", about->methods[m], false);
    alias_note *aliases = note_aliases(report);
    for (size_t i = 0; i < count && i < most; i++) {
        add_label(&grid, report, ranked[i].signal, aliases[ranked[i].signal], name_length);
        for (size_t m = 0; m < about->method_count; m++) {
            double H = chop_replay_largest_H(report->replay, ranked[i].signal, m);
            chop_grid_cell(&grid, H > 0 ? chop_duration_text(H) : chop_copy("none"), H);
        }
    }
    free(aliases);
    free(ranked);
    return grid;
}
