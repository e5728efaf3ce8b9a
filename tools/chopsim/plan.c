#include "plan.h"
#include "base/names.h"
#include "base/pool.h"
#include "progress.h"
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>

enum { MAX_MULTIPLE = 1000 };
static const double MAX_STEPS = 1e12; /* more would run for weeks */
/* As shares of the duration. */
static const double LEAST_STEP = 1e-7, GREATEST_STEP = 0.02, REFERENCE_ROW = 1e-3;

/* FMUs' names are full of brackets, which are plain there. Ours have none, so they may make a class. */
static bool fits(const plan *p, const char *pattern, const char *name) {
    return p->subject->model ? fnmatch(pattern, name, 0) == 0 : chop_matches(pattern, name);
}

static bool set_multirate(plan *p, const char *text, chop_log *log) {
    const char *equals = strrchr(text, '=');
    int multiple;
    if (!equals || !read_count(equals + 1, MAX_MULTIPLE, &multiple))
        return chop_fail(log, "--multirate takes PART=N, with a whole N from 1 to %d, not '%s'", MAX_MULTIPLE,
                         text);
    char *pattern = chop_print("%.*s", (int)(equals - text), text);
    chop_near_names near = {.typed = pattern};
    bool found = false;
    /* From the last, since a hint has room for few and the engine's most useful part stands there. */
    for (size_t n = p->network->node_count; n-- > 0;) {
        chop_near_add(&near, p->network->nodes[n].name);
        if (fits(p, pattern, p->network->nodes[n].name)) {
            p->multiples[n] = (size_t)multiple;
            found = true;
        }
    }
    if (!found)
        chop_log_error(log, "no part '%s'; %s", pattern, chop_near_hint(&near, "the parts include"));
    free(pattern);
    return found;
}

static bool is_recordable(const chop_outlet *outlet) {
    return outlet->kind != CHOP_OUTLET_TICKET;
}

static bool mark_signals(const plan *p, const char *pattern, chop_log *log) {
    const chop_network *network = p->network;
    chop_near_names near = {.typed = pattern};
    for (size_t s = 0; s < network->signal_count; s++)
        if (is_recordable(&network->outlets[s]) && strcmp(pattern, network->outlets[s].name) == 0)
            return p->shown[s] = true;
    bool found = false;
    for (size_t s = 0; s < network->signal_count; s++) {
        if (!is_recordable(&network->outlets[s]))
            continue;
        chop_near_add(&near, network->outlets[s].name);
        if (fits(p, pattern, network->outlets[s].name))
            p->shown[s] = found = true;
    }
    return found || chop_fail(log, "%s has no signal '%s'; %s", network->name, pattern,
                              chop_near_hint(&near, "--signal '*' shows all, such as"));
}

static bool select_signals(plan *p, chop_log *log) {
    const options *asked = p->asked;
    const chop_outlet *outlets = p->network->outlets;
    size_t total = p->network->signal_count;
    p->signals = chop_alloc(total, sizeof *p->signals);
    p->shown = chop_alloc(total, sizeof *p->shown);
    for (size_t i = 0; i < asked->signals.count; i++)
        if (!mark_signals(p, asked->signals.items[i], log))
            return false;
    for (size_t s = 0; s < total; s++) {
        bool usual = asked->signals.count == 0 && is_recordable(&outlets[s]);
        bool shown = p->shown[s] || (usual && outlets[s].main);
        if (shown || (usual && (asked->json || asked->out))) {
            p->shown[p->columns] = shown;
            p->signals[p->columns++] = s;
        }
    }
    return true;
}

/* The longest round step that is at most this, and that the FMUs can take. */
static double round_step(const plan *p, double most) {
    double step = pow(10, floor(log10(most) + 1e-9)), grain = p->network->grain;
    return grain > 0 ? fmax(chop_whole_steps(step, grain), 1) * grain : step;
}

static void choose_steps(plan *p) {
    const options *asked = p->asked;
    const chop_model *model = p->subject->model;
    p->H.count = asked->reference && asked->H.count == 0 ? 1 : asked->H.count;
    p->H.values = chop_alloc(p->H.count, sizeof *p->H.values);
    for (size_t h = 0; h < p->H.count; h++)
        p->H.values[h] = asked->H.count ? asked->H.values[h]
                         : model        ? model->row_spacing
                                        : round_step(p, REFERENCE_ROW * p->duration);
    double greatest = asked->greatest_step > 0 ? asked->greatest_step : GREATEST_STEP * p->duration;
    double least = asked->least_step > 0 ? asked->least_step : fmin(LEAST_STEP * p->duration, greatest);
    p->pacing = (chop_pacing){asked->tolerance, least, fmax(least, greatest)};
}

static void choose_coupling(plan *p) {
    const options *asked = p->asked;
    const chop_model *model = p->subject->model;
    chop_integrator usual = asked->reference && model ? model->reference : p->network->integrator;
    p->multiples = chop_alloc(p->network->node_count, sizeof *p->multiples);
    for (size_t n = 0; n < p->network->node_count; n++)
        p->multiples[n] = 1;
    p->coupling = (chop_coupling){.integrator = {asked->rtol > 0 ? asked->rtol : usual.rtol,
                                                 asked->scheme < CHOP_SCHEMES ? asked->scheme : usual.scheme},
                                  .rtol_asked = asked->rtol > 0,
                                  .threads = asked->threads                  ? asked->threads
                                             : model && model->worth_threads ? chop_core_count()
                                                                             : 1,
                                  .sequential = asked->sequential,
                                  .multiples = p->multiples};
}

/* Long records lie in scratch files. A slip in a unit must not fill the disk. */
static bool has_room(const plan *p) {
    double rows = 0, runs = (double)p->asked->method_count + 2;
    for (size_t h = 0; h < p->H.count; h++)
        rows += chop_whole_steps(p->duration, p->H.values[h]) * (h == 0 || p->asked->report ? runs : 1);
    const char *folder = getenv("TMPDIR");
    struct statvfs disk;
    double bytes = rows * (double)p->columns * sizeof(double);
    return bytes < 1e6 || statvfs(folder && *folder ? folder : "/tmp", &disk) != 0 ||
           bytes < 0.5 * (double)disk.f_bavail * (double)disk.f_frsize;
}

static bool check_steps(const plan *p, chop_log *log) {
    if (p->asked->automatic && p->network->rigid)
        return chop_fail(log,
                         "%s cannot vary its step, so --H auto is not possible; --tolerance alone finds an "
                         "even step",
                         p->network->rigid);
    if (p->H.count == 0)
        return true;
    char step[CHOP_DURATION_SIZE], duration[CHOP_DURATION_SIZE];
    chop_duration_format(duration, p->duration);
    double longest = p->H.values[p->H.count - 1], shortest = p->H.values[0],
           slowest = (double)plan_slowest(p);
    if (chop_whole_steps(p->duration, longest) < (p->subject->model ? 2 : 1) * slowest)
        return chop_fail(log, "a step of %s is too long for a run of %s",
                         chop_duration_format(step, longest * slowest), duration);
    chop_duration_format(step, shortest);
    if (chop_whole_steps(p->duration, shortest) > MAX_STEPS)
        return chop_fail(log, "steps of %s for %s are too many; check the unit", step, duration);
    if (plan_keeps_rows(p) && !has_room(p))
        return chop_fail(
            log,
            "steps of %s for %s make too many values for the free space in TMPDIR; check the unit, "
            "or narrow the run with --signal, --duration or --no-score",
            step, duration);
    return true;
}

bool plan_make(const options *asked, const subject *s, plan *p, chop_log *log) {
    *p = (plan){.asked = asked,
                .subject = s,
                .network = s->network,
                .duration = asked->duration > 0 ? asked->duration : s->network->duration};
    if (!(p->duration > 0))
        return chop_fail(log, "%s gives no stop time, so give --duration", p->network->name);
    choose_steps(p);
    choose_coupling(p);
    for (size_t i = 0; i < asked->multirates.count; i++)
        if (!set_multirate(p, asked->multirates.items[i], log))
            return false;
    return select_signals(p, log) && check_steps(p, log);
}

void plan_destroy(plan *p) {
    free(p->H.values);
    free(p->multiples);
    free(p->signals);
    free(p->shown);
}

const chop_outlet *plan_outlet(const plan *p, size_t column) {
    return &p->network->outlets[p->signals[column]];
}

size_t plan_slowest(const plan *p) {
    size_t slowest = 1;
    for (size_t n = 0; n < p->network->node_count; n++)
        slowest = p->multiples[n] > slowest ? p->multiples[n] : slowest;
    return slowest;
}

bool plan_keeps_rows(const plan *p) {
    const options *asked = p->asked;
    return !asked->no_score || asked->plot || asked->report || (asked->out && asked->method_count > 1);
}

chop_record plan_rows(const plan *p, double H) {
    chop_record rows =
        chop_record_create(H, H > 0 ? (size_t)chop_whole_steps(p->duration, H) : 0, p->signals, p->columns);
    rows.start = p->network->start;
    rows.progress = progress_show;
    return rows;
}
