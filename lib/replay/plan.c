#include "plan.h"
#include "base/allocate.h"
#include "base/names.h"
#include "row_kernel.h"
#include "trace/trace.h"
#include <stdlib.h>
#include <string.h>

/* The one that matches the core's. */
static const chop_row_kernel *find_kernel(const chop_method_set *methods) {
    size_t width = chop_method_width(methods->each[methods->baseline].tables);
#ifdef CHOP_X86_KERNELS
    if (width > 1)
        return width == chop_row_kernel_avx2.width ? &chop_row_kernel_avx2 : &chop_row_kernel_avx512;
#endif
    (void)width;
    return &chop_row_kernel_portable;
}

static bool read_steps(chop_replay_plan *plan, chop_log *log) {
    const chop_replay_settings *settings = &plan->settings;
    if (!(settings->tolerance >= 0 && settings->tolerance <= 1))
        return chop_fail(log, "the tolerance must be a share from 0 to 1");
    if (settings->sweep && settings->H != 0)
        return chop_fail(log, "give H or a sweep, not both");
    if (settings->sweep)
        return chop_sweep_parse(settings->sweep, &plan->sweep, log);
    plan->is_automatic = settings->H == 0;
    if (plan->is_automatic)
        return true;
    if (!(settings->H > 0) || !isnormal(settings->H))
        return chop_fail(log, "H must be finite and above zero");
    plan->sweep.values = chop_try_alloc(1, sizeof(double), log);
    if (plan->sweep.values)
        plan->sweep.values[plan->sweep.count++] = settings->H;
    return plan->sweep.values != NULL;
}

static bool apply_bounds(chop_replay_plan *plan, const chop_trace *trace, const char *text, chop_log *log) {
    chop_bounds bounds;
    if (!chop_bounds_parse(text, &bounds, log))
        return false;
    bool *marks = chop_try_alloc(chop_trace_signal_count(trace), sizeof *marks, log);
    bool ok = marks && chop_trace_mark(trace, "--bounds", bounds.name, marks);
    for (size_t s = 0; ok && s < plan->signal_count; s++)
        if (marks[plan->signals[s]])
            plan->limits[s] = (chop_limits){bounds.low, bounds.high};
    plan->has_limits = true;
    free(marks);
    free(bounds.name);
    return ok;
}

static bool choose_signals(chop_replay_plan *plan, chop_trace *trace, chop_log *log) {
    plan->signals = chop_try_alloc(chop_trace_signal_count(trace), sizeof *plan->signals, log);
    if (!plan->signals)
        return false;
    plan->signal_count =
        chop_trace_find(trace, plan->settings.signals, plan->settings.excluded, plan->signals);
    if (plan->signal_count == 0)
        return chop_fail(log, "no signal is left to replay");
    plan->limits = chop_try_alloc(plan->signal_count, sizeof *plan->limits, log);
    if (!plan->limits)
        return false;
    for (size_t s = 0; s < plan->signal_count; s++)
        plan->limits[s] = (chop_limits){-INFINITY, INFINITY};
    for (const char *const *text = plan->settings.bounds; text && *text; text++)
        if (!apply_bounds(plan, trace, *text, log))
            return false;
    return chop_trace_select(trace, plan->signals, plan->signal_count);
}

bool chop_replay_plan_init(chop_replay_plan *plan, chop_trace *trace, const chop_replay_settings *settings,
                           const chop_method_set *methods, chop_log *log) {
    *plan = (chop_replay_plan){.settings = *settings,
                               .methods = methods,
                               .kernel = find_kernel(methods),
                               .pool = chop_trace_pool(trace)};
    if (settings->memory == 0)
        plan->settings.memory = (size_t)128 << 20;
    return read_steps(plan, log) && choose_signals(plan, trace, log);
}

void chop_replay_plan_free(chop_replay_plan *plan) {
    free(plan->signals);
    free(plan->limits);
    free(plan->sweep.values);
}
