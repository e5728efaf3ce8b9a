#include "table.h"
#include "base/escape.h"
#include "cosim/refine.h"
#include "report/display/phrases.h"
#include <inttypes.h>
#include <stdlib.h>

/* Of a system's signals, unless they were asked for. */
enum { MOST_ROWS = 20 };

/* A run, with the study that it belongs to. */
typedef struct entry {
    const study *study;
    const result *run;
} entry;

/* The unsplit model comes first. The list ends with a NULL run, and the caller frees it. */
static entry *list_entries(const study *studies, size_t count) {
    entry *entries = chop_alloc(studies->plan->asked->method_count + 2, sizeof *entries), *end = entries;
    /* Writing rows takes time, so the quickest unsplit run is the fairest to compare with. */
    const study *base = studies;
    for (const study *s = studies; s < studies + count; s++)
        if (s->unsplit.method && s->unsplit.outcome.seconds < base->unsplit.outcome.seconds &&
            chop_outcome_sound(&s->runs->outcome))
            base = s;
    if (base->unsplit.method || base->run_count == 0)
        *end++ = (entry){base, base->unsplit.method ? &base->unsplit : &base->reference};
    for (const study *s = studies; s < studies + count; s++)
        for (size_t i = 0; i < s->run_count; i++)
            *end++ = (entry){s, &s->runs[i]};
    return entries;
}

static void add_text(chop_grid *grid, const char *text) {
    chop_grid_cell(grid, chop_copy(text), NAN);
}

static void add_count(chop_grid *grid, int64_t count) {
    chop_grid_cell(grid, chop_print("%" PRId64, count), (double)count);
}

static void add_number(chop_grid *grid, const char *format, double value) {
    chop_grid_cell(grid, isnan(value) ? chop_copy("-") : chop_print(format, value), value);
}

static void add_duration(chop_grid *grid, double seconds) {
    char rounded[CHOP_DURATION_SIZE];
    snprintf(rounded, sizeof rounded, "%.3g", seconds);
    chop_grid_cell(grid, chop_duration_text(strtod(rounded, NULL)), seconds);
}

static void print_grid(chop_grid *grid) {
    if (grid->columns[grid->width - 1].group)
        putchar('\n');
    chop_grid_print(stdout, grid);
    chop_grid_free(grid);
}

static void print_line(char *text) {
    chop_put_terminal(stdout, text);
    putchar('\n');
    free(text);
}

static const char *bad_ending(const chop_run_outcome *outcome) {
    return outcome->failed ? "failed" : outcome->diverged ? "diverged" : NULL;
}

static bool uses_solver(const study *s) {
    size_t count;
    const result *runs = study_results(s, &count);
    bool used = s->plan->subject->model;
    for (size_t i = 0; i < count; i++)
        used |= runs[i].outcome.effort.steps > 0;
    return used;
}

char *study_heading(const study *s) {
    static const char *const schemes[] = {[CHOP_ADAMS] = "Adams",
                                          [CHOP_BDF] = "BDF",
                                          [CHOP_RK] = "Runge-Kutta",
                                          [CHOP_AUTO] = "automatic solver"};
    const plan *p = s->plan;
    char H[CHOP_DURATION_SIZE];
    chop_string heading;
    FILE *out = chop_string_open(&heading);
    fputs(p->network->name, out);
    if (p->asked->cylinders)
        fprintf(out, " with %d cylinder%s", p->asked->cylinders, p->asked->cylinders > 1 ? "s" : "");
    if (s->H > 0)
        fprintf(out, ", H = %s: %.0f steps", chop_duration_format(H, s->H),
                chop_whole_steps(p->duration, s->H));
    else
        fprintf(out, ", H = auto: %s within %g %%", chop_duration_format(H, p->duration),
                100 * p->asked->tolerance);
    if (uses_solver(s))
        fprintf(out, ", %s at tolerance %g", schemes[p->coupling.integrator.scheme],
                p->coupling.integrator.rtol);
    if (p->asked->sequential)
        fputs(", sequential", out);
    for (size_t n = 0; n < p->network->node_count; n++)
        if (p->multiples[n] > 1)
            fprintf(out, ", %s at %zu H", p->network->nodes[n].name, p->multiples[n]);
    return chop_string_close(&heading);
}

/* Which columns a table of effort has. */
typedef struct effort_layout {
    bool speed_up, critical_path, steps, solver, ending;
} effort_layout;

static void add_effort_columns(chop_grid *grid, effort_layout has) {
    chop_grid_column(grid, NULL, "run", true);
    chop_grid_column(grid, NULL, "seconds", false);
    const struct {
        bool wanted;
        const char *title;
    } columns[] = {{has.speed_up, "speed-up"},
                   {has.critical_path, "projected seconds"},
                   {has.critical_path && has.speed_up, "projected speed-up"},
                   {has.steps, "steps"},
                   {has.steps, "shortest"},
                   {has.steps, "longest"},
                   {has.solver, "solver steps"},
                   {has.solver, "events"},
                   {has.solver, "restarts"}};
    for (size_t i = 0; i < CHOP_COUNT(columns); i++)
        if (columns[i].wanted)
            chop_grid_column(grid, NULL, columns[i].title, false);
    if (has.ending)
        chop_grid_column(grid, NULL, "", true);
}

static void add_effort_row(chop_grid *grid, effort_layout has, const result *run, double unsplit_seconds) {
    const chop_run_outcome *outcome = &run->outcome;
    add_text(grid, run->method);
    if (bad_ending(outcome)) {
        char time[CHOP_DURATION_SIZE];
        chop_grid_skip_to(grid, grid->width - 1);
        chop_grid_cell(
            grid,
            chop_print("%s at %s", bad_ending(outcome), chop_duration_format(time, outcome->diverged_at)),
            NAN);
        return;
    }
    bool split = outcome->steps > 0;
    add_number(grid, "%.3f", outcome->seconds);
    if (has.speed_up)
        add_number(grid, "%.2f", unsplit_seconds / outcome->seconds);
    if (has.critical_path)
        add_number(grid, "%.3f", split ? outcome->critical_path : NAN);
    if (has.critical_path && has.speed_up)
        add_number(grid, "%.2f", split ? unsplit_seconds / outcome->critical_path : NAN);
    if (has.steps && split) {
        add_count(grid, (int64_t)outcome->steps);
        add_duration(grid, outcome->shortest);
        add_duration(grid, outcome->longest);
    }
    for (int i = 0; has.steps && !split && i < 3; i++)
        add_text(grid, "-");
    if (has.solver) {
        add_count(grid, outcome->effort.steps);
        add_count(grid, outcome->effort.events);
        add_count(grid, outcome->effort.restarts);
    }
    chop_grid_skip_to(grid, grid->width);
}

chop_grid effort_grid(const study *studies, size_t count) {
    const plan *p = studies->plan;
    entry *entries = list_entries(studies, count);
    effort_layout has = {.speed_up = p->subject->model && studies->scored,
                         .critical_path = p->asked->critical_path,
                         .steps = studies->H == 0,
                         .solver = uses_solver(studies)};
    for (const entry *e = entries; e->run; e++)
        has.ending |= bad_ending(&e->run->outcome) != NULL;
    chop_grid grid = {0};
    add_effort_columns(&grid, has);
    for (const entry *e = entries; e->run; e++)
        add_effort_row(&grid, has, e->run, entries->run->outcome.seconds);
    free(entries);
    return grid;
}

/* A built-in model has few main signals, and a table for each. */
static void print_signal(const entry *entries, size_t column) {
    const plan *p = entries->study->plan;
    char *label = chop_print("%s [%s]", plan_outlet(p, column)->name, plan_outlet(p, column)->unit);
    chop_grid grid = {0};
    chop_grid_column(&grid, NULL, label, true);
    chop_grid_column(&grid, NULL, "max error", false);
    chop_grid_column(&grid, NULL, "mean error", false);
    chop_grid_column(&grid, NULL, "Er %", false);
    if (p->asked->tolerance > 0)
        chop_grid_column(&grid, NULL, "mean / range", false);
    for (const entry *e = entries; e->run; e++) {
        chop_signal_errors score = e->run->scores[column];
        add_text(&grid, e->run->method);
        if (bad_ending(&e->run->outcome)) {
            add_text(&grid, bad_ending(&e->run->outcome));
        } else {
            add_number(&grid, "%.3e", score.max);
            add_number(&grid, "%.3e", score.mean);
            add_number(&grid, "%.3g", score.er_percent);
            if (p->asked->tolerance > 0)
                chop_grid_cell(&grid, chop_percent(chop_score_share(score)), NAN);
        }
        chop_grid_skip_to(&grid, grid.width);
    }
    print_grid(&grid);
    free(label);
}

static bool is_doubtful(const entry *e, size_t column) {
    return doubt_share(e->study, column) > 1e-7 &&
           e->study->doubts[column] > CHOP_TRUSTED_DOUBT * e->run->scores[column].mean;
}

/* Returns whether any error is marked as doubtful. */
static bool add_system_row(chop_grid *grid, const entry *entries, size_t column) {
    const chop_outlet *outlet = plan_outlet(entries->study->plan, column);
    chop_grid_cell(grid, chop_print(*outlet->unit ? "%s [%s]" : "%s%s", outlet->name, outlet->unit), NAN);
    double range = NAN, doubt = NAN;
    for (const entry *e = entries; e->run; e++) {
        range = fmax(range, e->study->reference.scores[column].range);
        doubt = fmax(doubt, doubt_share(e->study, column));
    }
    add_number(grid, "%.3g", range);
    bool marked = false;
    for (const entry *e = entries; e->run && e->run != &e->study->reference; e++) {
        double share = chop_score_share(e->run->scores[column]);
        marked |= is_doubtful(e, column);
        if (bad_ending(&e->run->outcome))
            add_text(grid, bad_ending(&e->run->outcome));
        else
            add_number(grid, is_doubtful(e, column) ? "~%.3g" : "%.3g", 100 * share);
    }
    add_number(grid, "%.1g", 100 * doubt);
    return marked;
}

static double worst_share(const entry *entries, size_t column) {
    double worst = 0;
    for (const entry *e = entries; e->run; e++)
        worst = fmax(worst, chop_score_share(e->run->scores[column]));
    return worst;
}

/* Marks the columns with the largest errors. Returns how many are left out. */
static size_t choose_rows(const entry *entries, bool *chosen) {
    const plan *p = entries->study->plan;
    size_t left = 0;
    for (size_t column = 0; column < p->columns; column++) {
        chosen[column] = p->shown[column] && p->asked->signals.count > 0;
        left += p->shown[column] && !chosen[column];
    }
    for (int row = 0; row < MOST_ROWS && left > 0; row++, left--) {
        size_t worst = p->columns;
        for (size_t column = 0; column < p->columns; column++)
            if (p->shown[column] && !chosen[column] &&
                (worst == p->columns || worst_share(entries, column) > worst_share(entries, worst)))
                worst = column;
        chosen[worst] = true;
    }
    return left;
}

/* A system may have hundreds of signals, which get a row each. */
static void print_system(const entry *entries) {
    const plan *p = entries->study->plan;
    static const char group[] = "mean error, in % of the range";
    chop_grid grid = {0};
    chop_grid_column(&grid, NULL, "signal", true);
    chop_grid_column(&grid, NULL, "range", false);
    for (const entry *e = entries; e->run && e->run != &e->study->reference; e++)
        chop_grid_column(&grid, group, e->run->method, false);
    chop_grid_column(&grid, group, "reference", false);
    bool *chosen = chop_alloc(p->columns, sizeof *chosen), marked = false;
    size_t left_out = choose_rows(entries, chosen);
    for (size_t column = 0; column < p->columns; column++)
        if (chosen[column])
            marked |= add_system_row(&grid, entries, column);
    free(chosen);
    print_grid(&grid);
    putchar('\n');
    if (left_out > 0)
        printf("%zu more have smaller errors; --signal '*' or --json shows them.\n", left_out);
    const entry *scored = entries;
    while (!scored->study->scored)
        scored++;
    printf("The reference is the same system at steps %zu times shorter. Its own error is an estimate.\n",
           scored->study->pieces);
    if (marked)
        puts("~ This error is too near the reference's own to be known within 10 %.");
}

static void print_verdict(const entry *e) {
    const plan *p = e->study->plan;
    verdict v = verdict_on(e->study, e->run);
    if (!isfinite(v.share) || e->run == &e->study->unsplit)
        return;
    char *share = chop_percent(v.share);
    print_line(chop_print("%s %s the tolerance: its largest mean error is %s of the range, in %s.",
                          e->run->method, v.kept ? "kept" : "did not keep", share,
                          plan_outlet(p, v.column)->name));
    free(share);
}

void print_table(const study *studies, size_t count) {
    const plan *p = studies->plan;
    print_line(study_heading(studies));
    chop_grid effort = effort_grid(studies, count);
    print_grid(&effort);
    if (p->asked->critical_path)
        puts(
            "The projection is the critical path: it assumes a core for each part, and was not measured so.");
    entry *entries = list_entries(studies, count);
    bool scored = false;
    for (const entry *e = entries; e->run; e++)
        scored |= e->study->scored;
    if (scored && !p->subject->model && p->columns > 0)
        print_system(entries);
    for (size_t column = 0; p->subject->model && column < p->columns; column++)
        if (p->shown[column] && study_has_errors(studies))
            print_signal(entries, column);
    if (scored && studies->H == 0) {
        putchar('\n');
        for (const entry *e = entries; e->run; e++)
            print_verdict(e);
    }
    free(entries);
}

static char *describe_miss(const study *missed, size_t method) {
    if (!missed)
        return chop_copy("no longer step was tried");
    const result *run = run_of(missed, method);
    verdict v = verdict_on(missed, run);
    char H[CHOP_DURATION_SIZE];
    chop_duration_format(H, missed->H);
    if (!isfinite(v.share))
        return chop_print("%s at %s", isnan(v.share) ? "not scored" : bad_ending(&run->outcome), H);
    char *share = chop_percent(v.share);
    char *text = chop_print("%s: %s at %s", plan_outlet(missed->plan, v.column)->name, share, H);
    free(share);
    return text;
}

chop_grid limits_grid(const findings *all) {
    const options *asked = all->plan->asked;
    chop_grid grid = {0};
    chop_grid_column(&grid, NULL, "method", true);
    static const char *const titles[] = {"largest H", "steps", "times fewer than zoh", "error"};
    for (size_t i = 0; i < CHOP_COUNT(titles); i++)
        chop_grid_column(&grid, NULL, titles[i], false);
    chop_grid_column(&grid, NULL, "limit", true);
    for (size_t m = 0; m < asked->method_count; m++) {
        limit found = limit_of(all, m);
        add_text(&grid, asked->methods[m].text);
        if (found.kept) {
            const result *run = run_of(found.kept, m);
            double share = verdict_on(found.kept, run).share;
            chop_grid_cell(&grid, chop_duration_text(found.kept->H), found.kept->H);
            add_count(&grid, (int64_t)run->outcome.steps);
            add_number(&grid, fewer_steps(all, m) < 100 ? "%.3g" : "%.0f", fewer_steps(all, m));
            chop_grid_cell(&grid, chop_percent(share), share);
        } else {
            add_text(&grid, "none");
        }
        chop_grid_skip_to(&grid, grid.width - 1);
        chop_grid_cell(&grid, describe_miss(found.missed, m), NAN);
    }
    return grid;
}

void print_limits(const findings *all) {
    print_line(
        chop_print("%s: the largest even H that keeps each mean error within %g %% of its signal's range",
                   all->plan->network->name, 100 * all->plan->asked->tolerance));
    chop_grid grid = limits_grid(all);
    print_grid(&grid);
}
