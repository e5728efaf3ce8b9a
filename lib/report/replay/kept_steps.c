#include "kept_steps.h"
#include "base/memory.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MARKS = 5 };                            /* points of a prediction, from the step's start to its end */
enum { FEWEST_STEPS = 24, MOST_STEPS = 8192 }; /* that one run keeps */
enum { SHORTEST_STRETCH = 8, LONGEST_STRETCH = 32, FEWEST_ROWS = 48, MOST_ROWS = 1200 };

typedef struct kept_outcome {
    double predicted[MARKS];
    double l1, cumulative;
    chop_context context;
} kept_outcome;

typedef struct kept_step {
    uint64_t number;
    double length, sample, actual;
    double worst;            /* the largest l1 of any method */
    kept_outcome outcomes[]; /* by method */
} kept_step;

typedef struct step_list {
    char *bytes;
    size_t count, capacity;
} step_list;

/* The steps from index * limits->stretch on. */
typedef struct stretch {
    uint64_t index;
    step_list steps;
    chop_series rows;
    double error;
    unsigned contexts; /* a bit for each that occurred */
} stretch;

struct chop_kept_steps {
    const chop_step_limits *limits;
    double H, end;
    step_list worst; /* of every 2^halvings steps */
    int halvings;
    stretch open, best;
    double cumulative[]; /* by method */
};

static size_t step_size(size_t methods) {
    return sizeof(kept_step) + methods * sizeof(kept_outcome);
}

static size_t within(size_t number, size_t least, size_t most) {
    return number < least ? least : number > most ? most : number;
}

chop_step_limits chop_step_limits_for(size_t methods, const double *H, size_t run_count, size_t bytes) {
    size_t each = bytes / run_count / step_size(methods);
    chop_step_limits limits = {.methods = methods,
                               .H = H,
                               .run_count = run_count,
                               .stretch = within(each / 6, SHORTEST_STRETCH, LONGEST_STRETCH),
                               .rows = within(each / 2, FEWEST_ROWS, MOST_ROWS)};
    size_t taken = chop_step_limits_bytes(&limits), left = bytes > taken ? bytes - taken : 0;
    limits.steps = within(left / step_size(methods), run_count * FEWEST_STEPS, SIZE_MAX);
    return limits;
}

size_t chop_step_limits_bytes(const chop_step_limits *limits) {
    size_t of_stretch = limits->stretch * step_size(limits->methods) + limits->rows * sizeof(chop_mark);
    return limits->steps * step_size(limits->methods) + 2 * limits->run_count * of_stretch;
}

/* How many steps a run may keep at this time. The runs at a large H have had few, and leave room for the
 * rest. */
static size_t room_at(const chop_step_limits *limits, double time) {
    double left = (double)limits->steps;
    size_t sharing = limits->run_count;
    for (; sharing > 1 && ceil(time / limits->H[sharing - 1]) < left / (double)sharing; sharing--)
        left -= ceil(time / limits->H[sharing - 1]);
    return within((size_t)left / sharing, FEWEST_STEPS, MOST_STEPS);
}

chop_kept_steps *chop_kept_steps_create(const chop_step_limits *limits, double H) {
    chop_kept_steps *kept = chop_alloc(1, sizeof *kept + limits->methods * sizeof *kept->cumulative);
    kept->limits = limits;
    kept->H = H;
    kept->open.rows.most = kept->best.rows.most = limits->rows;
    return kept;
}

void chop_kept_steps_destroy(chop_kept_steps *kept) {
    if (!kept)
        return;
    free(kept->worst.bytes);
    free(kept->open.steps.bytes);
    free(kept->best.steps.bytes);
    chop_series_free(&kept->open.rows);
    chop_series_free(&kept->best.rows);
    free(kept);
}

/* Recording */

static kept_step *step_at(const chop_kept_steps *kept, const step_list *list, size_t index) {
    return (kept_step *)(list->bytes + index * step_size(kept->limits->methods));
}

static void resize(const chop_kept_steps *kept, step_list *list, size_t capacity) {
    list->capacity = capacity;
    list->bytes = chop_resize(list->bytes, capacity, step_size(kept->limits->methods));
}

static kept_step *append(const chop_kept_steps *kept, step_list *list) {
    if (list->count == list->capacity)
        resize(kept, list, list->count + list->count / 4 + 4);
    return step_at(kept, list, list->count++);
}

/* Whether the step belongs to the same 2^halvings as the last one kept. */
static bool has_rival(const chop_kept_steps *kept, const kept_step *step) {
    return kept->worst.count > 0 &&
           step_at(kept, &kept->worst, kept->worst.count - 1)->number >> kept->halvings ==
               step->number >> kept->halvings;
}

static void keep_if_worst(chop_kept_steps *kept, const kept_step *step) {
    bool competes = has_rival(kept, step);
    kept_step *place =
        competes ? step_at(kept, &kept->worst, kept->worst.count - 1) : append(kept, &kept->worst);
    if (!competes || step->worst > place->worst)
        memmove(place, step, step_size(kept->limits->methods));
}

static void halve(chop_kept_steps *kept) {
    size_t count = kept->worst.count;
    kept->halvings++;
    kept->worst.count = 0;
    for (size_t i = 0; i < count; i++)
        keep_if_worst(kept, step_at(kept, &kept->worst, i));
    resize(kept, &kept->worst, kept->worst.count);
}

/* A stretch tells much if the errors in it are large, and the contexts many. */
static bool tells_more(const stretch *a, const stretch *b) {
    return a->steps.count > 0 && (b->steps.count == 0 || a->error * __builtin_popcount(a->contexts) >
                                                             b->error * __builtin_popcount(b->contexts));
}

static void open_stretch(chop_kept_steps *kept, uint64_t index) {
    stretch spare = kept->open;
    if (tells_more(&kept->open, &kept->best)) {
        spare = kept->best;
        kept->best = kept->open;
    }
    chop_series_free(&spare.rows);
    spare.steps.count = 0;
    kept->open = (stretch){.index = index, .steps = spare.steps, .rows = spare.rows};
}

static void copy_view(chop_kept_steps *kept, const chop_step_view *view, kept_step *step) {
    *step = (kept_step){view->step, view->length, view->sample, view->actual, 0};
    for (size_t m = 0; m < kept->limits->methods; m++) {
        kept_outcome *outcome = &step->outcomes[m];
        for (int i = 0; i < MARKS - 1; i++)
            outcome->predicted[i] = chop_step_predict(view, m, view->length * i / (MARKS - 1));
        outcome->predicted[MARKS - 1] = view->outcomes[m].predicted;
        outcome->l1 = view->outcomes[m].l1;
        outcome->cumulative = kept->cumulative[m] += outcome->l1;
        outcome->context = view->outcomes[m].decision.context;
        step->worst = outcome->l1 > step->worst ? outcome->l1 : step->worst;
        kept->open.contexts |= 1U << outcome->context;
    }
}

void chop_kept_steps_add(chop_kept_steps *kept, const chop_step_view *view) {
    size_t length = kept->limits->stretch;
    if (view->step / length != kept->open.index) /* the signal starts late */
        open_stretch(kept, view->step / length);
    kept_step *step = append(kept, &kept->open.steps);
    copy_view(kept, view, step);
    kept->open.error += step->worst;
    kept->end = ((double)view->step + view->length) * kept->H;

    while (!has_rival(kept, step) && kept->worst.count >= room_at(kept->limits, kept->end))
        halve(kept);
    keep_if_worst(kept, step);
    if ((view->step + 1) % length == 0)
        open_stretch(kept, kept->open.index + 1);
}

static void add_rows_of(stretch *s, double duration, const chop_rows *rows, size_t column, double start) {
    double from = (double)s->index * duration;
    size_t low = 0;
    for (size_t high = rows->count; low < high;) {
        size_t middle = (low + high) / 2;
        if (rows->time[middle] - start < from)
            low = middle + 1;
        else
            high = middle;
    }
    for (size_t r = low; r < rows->count && rows->time[r] - start <= from + duration; r++)
        chop_series_add(&s->rows, rows->time[r] - start, rows->values[r * rows->stride + column]);
}

void chop_kept_steps_add_rows(chop_kept_steps *kept, const chop_rows *rows, size_t column, double start) {
    double duration = (double)kept->limits->stretch * kept->H;
    if (kept->best.steps.count > 0)
        add_rows_of(&kept->best, duration, rows, column, start);
    add_rows_of(&kept->open, duration, rows, column, start);
}

/* Making curves */

typedef struct chosen_steps {
    const kept_step **steps;
    size_t count;
} chosen_steps;

static double time_in(const chop_kept_steps *kept, const kept_step *step, int mark) {
    return ((double)step->number + step->length * mark / (MARKS - 1)) * kept->H;
}

/* The steps of a stretch that are shown: all, or the `most` around its worst. They stay the stretch's. */
static step_list part_of(const chop_kept_steps *kept, const stretch *whole, size_t most) {
    const step_list *steps = &whole->steps;
    if (steps->count <= most)
        return *steps;
    size_t worst = 0;
    for (size_t i = 0; i < steps->count; i++)
        worst = step_at(kept, steps, i)->worst > step_at(kept, steps, worst)->worst ? i : worst;
    size_t first = within(worst, most / 2, steps->count - most + most / 2) - most / 2;
    return (step_list){.bytes = (char *)step_at(kept, steps, first), .count = most};
}

/* Adds the worst of every `per_kept` steps, of those from one number up to another. */
static void choose_worst(const chop_kept_steps *kept, uint64_t from, uint64_t to, uint64_t per_kept,
                         chosen_steps *chosen) {
    const kept_step **last = NULL;
    for (size_t i = 0; i < kept->worst.count; i++) {
        const kept_step *step = step_at(kept, &kept->worst, i);
        if (step->number < from || step->number >= to)
            continue;
        if (!last || (*last)->number / per_kept != step->number / per_kept)
            *(last = &chosen->steps[chosen->count++]) = step;
        else if (step->worst > (*last)->worst)
            *last = step;
    }
}

static chosen_steps choose_steps(const chop_kept_steps *kept, const step_list *in_full, uint64_t per_kept) {
    chosen_steps chosen = {chop_alloc(kept->worst.count + in_full->count, sizeof(kept_step *)), 0};
    uint64_t first = step_at(kept, in_full, 0)->number;
    choose_worst(kept, 0, first, per_kept, &chosen);
    for (size_t i = 0; i < in_full->count; i++)
        chosen.steps[chosen.count++] = step_at(kept, in_full, i);
    choose_worst(kept, first + in_full->count, UINT64_MAX, per_kept, &chosen);
    return chosen;
}

static void fill_method(const chop_kept_steps *kept, chosen_steps chosen, size_t m,
                        chop_method_curves *curves) {
    curves->value.most = curves->error.most = curves->cumulative.most = 0; /* the steps are thinned already */
    chop_series_add(&curves->cumulative, 0, 0);
    double end = 0;
    for (size_t s = 0; s < chosen.count; s++) {
        const kept_step *step = chosen.steps[s];
        const kept_outcome *outcome = &step->outcomes[m];
        for (int i = 0; i < MARKS; i++)
            chop_series_add_mark(
                &curves->value, (chop_mark){time_in(kept, step, i), outcome->predicted[i], outcome->context});
        end = time_in(kept, step, MARKS - 1);
        chop_series_add(&curves->error, end, outcome->l1 / (step->length * kept->H));
        chop_series_add(&curves->cumulative, end, outcome->cumulative);
    }
    if (end < kept->end)
        chop_series_add(&curves->cumulative, kept->end, kept->cumulative[m]);
}

static void add_if_new(chop_series *series, double time, double value) {
    const chop_mark *last = series->count ? &series->marks[series->count - 1] : NULL;
    if (!last || time > last->time || value != last->value)
        chop_series_add(series, last ? fmax(time, last->time) : time, value);
}

/* The coarse trace, with the stretch's own rows in the place of its points there. */
static chop_series splice_rows(const chop_series *coarse, const chop_series *fine) {
    chop_series rows = {0};
    size_t i = 0;
    for (; i < coarse->count && (fine->count == 0 || coarse->marks[i].time < fine->marks[0].time); i++)
        chop_series_add_mark(&rows, coarse->marks[i]);
    for (size_t f = 0; f < fine->count; f++)
        chop_series_add_mark(&rows, fine->marks[f]);
    for (; i < coarse->count; i++)
        if (coarse->marks[i].time > fine->marks[fine->count - 1].time)
            chop_series_add_mark(&rows, coarse->marks[i]);
    return rows;
}

static chop_series thinned(const chop_series *series, size_t most) {
    chop_series copy = {.most = series->count > most ? most : 0};
    for (size_t i = 0; i < series->count; i++)
        chop_series_add_mark(&copy, series->marks[i]);
    return copy;
}

/* A thinned trace gains the true values at both ends of each chosen step, to judge its predictions by. Where
 * rows lie on such an end, they come between the value before any event and the sample. */
static void fill_thinned_truth(const chop_kept_steps *kept, chosen_steps chosen, const chop_series *rows,
                               chop_series *truth) {
    const double near = 1e-6 * kept->H;
    size_t r = 0;
    for (size_t s = 0; s < chosen.count; s++) {
        const kept_step *step = chosen.steps[s];
        double start = time_in(kept, step, 0), end = time_in(kept, step, MARKS - 1);
        for (; r < rows->count && rows->marks[r].time <= start + near; r++)
            add_if_new(truth, rows->marks[r].time < start - near ? rows->marks[r].time : start,
                       rows->marks[r].value);
        add_if_new(truth, start, step->sample);
        for (; r < rows->count && rows->marks[r].time < end - near; r++)
            add_if_new(truth, rows->marks[r].time, rows->marks[r].value);
        add_if_new(truth, end, step->actual);
    }
    for (; r < rows->count; r++)
        add_if_new(truth, rows->marks[r].time, rows->marks[r].value);
}

static void fill_truth(const chop_kept_steps *kept, chosen_steps chosen, const stretch *telling,
                       const chop_series *trace, chop_curves *curves) {
    chop_series coarse = thinned(trace, curves->most);
    if (trace->halvings + coarse.halvings == 0) {
        curves->truth = coarse;
        return;
    }
    chop_series fine = thinned(&telling->rows, curves->most / 2), rows = splice_rows(&coarse, &fine);
    curves->truth.most = 0;
    fill_thinned_truth(kept, chosen, &rows, &curves->truth);
    chop_series_free(&rows);
    chop_series_free(&fine);
    chop_series_free(&coarse);
}

bool chop_kept_steps_fill(const chop_kept_steps *kept, const chop_series *trace, chop_curves *curves) {
    /* The last stretch is partial, and is shown only if it has some length. */
    bool takes_last = tells_more(&kept->open, &kept->best) &&
                      (kept->best.steps.count == 0 || 4 * kept->open.steps.count >= kept->limits->stretch);
    const stretch *telling = takes_last ? &kept->open : &kept->best;
    step_list in_full = part_of(kept, telling, within(curves->most / 8, SHORTEST_STRETCH, LONGEST_STRETCH));
    if (in_full.count == 0)
        return false;
    size_t most = curves->most / 2;
    curves->marks_per_step = MARKS;
    curves->steps_per_kept = (uint64_t)((kept->worst.count + most - 1) / most) << kept->halvings;
    curves->zoom_start = time_in(kept, step_at(kept, &in_full, 0), 0);
    curves->zoom_end = time_in(kept, step_at(kept, &in_full, in_full.count - 1), MARKS - 1);
    chosen_steps chosen = choose_steps(kept, &in_full, curves->steps_per_kept);
    for (size_t m = 0; m < curves->method_count; m++)
        fill_method(kept, chosen, m, &curves->methods[m]);
    fill_truth(kept, chosen, telling, trace, curves);
    free(chosen.steps);
    return true;
}
