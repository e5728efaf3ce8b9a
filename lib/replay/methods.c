#include "methods.h"
#include "base/allocate.h"
#include "base/method_text.h"
#include "core/block_view.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

_Static_assert(CHOP_PREDICTOR_NAMES <= CHOP_MAX_OMEGA_COUNT && CHOP_NO_CONTEXT <= CHOP_MAX_OMEGA_COUNT,
               "a method has room for every label");

/* set->count if there is none. */
static size_t find(const chop_method_set *set, const char *text) {
    size_t m = 0;
    while (m < set->count && strcmp(set->texts[m], text) != 0)
        m++;
    return m;
}

static bool add(chop_method_set *set, const char *text, chop_log *log) {
    chop_settings settings;
    if (find(set, text) < set->count)
        return true;
    if (!chop_method_parse(text, &settings, log) ||
        !chop_try_grow(&set->texts, set->count + 1, sizeof *set->texts, log) ||
        !chop_try_grow(&set->each, set->count + 1, sizeof *set->each, log))
        return false;
    set->each[set->count] = (chop_replayed_method){.settings = settings, .block = set->count};
    set->texts[set->count] = chop_try_copy(text, log);
    return set->texts[set->count++] != NULL;
}

static bool add_lists(chop_method_set *set, const char *const *lists, chop_log *log) {
    char text[CHOP_METHOD_TEXT_SIZE];
    for (; *lists; lists++)
        for (const char *rest = *lists; rest;)
            if (!chop_method_list_next(&rest, text, log) || !add(set, text, log))
                return false;
    return true;
}

static bool make_tables(chop_replayed_method *method, chop_kernel kernel, chop_log *log) {
    method->settings.kernel = kernel;
    size_t size = chop_method_size(&method->settings);
    method->tables = chop_try_alloc(1, size, log);
    if (!method->tables)
        return false;
    chop_status status = chop_method_init(method->tables, size, &method->settings);
    return status == CHOP_OK || chop_fail(log, "%s", chop_status_message(status));
}

/* "1/8" and "1/3", but "0.1". */
static const char *label_omega(char label[CHOP_DECIMAL_SIZE], double omega) {
    int divisor = omega >= 1.0 / 64 ? (int)lround(1 / omega) : 0;
    if (divisor > 1 && divisor % 5 != 0 && 1.0 / divisor == omega)
        snprintf(label, CHOP_DECIMAL_SIZE, "1/%d", divisor);
    else
        chop_decimal_write(label, omega);
    return label;
}

static void add_histograms(chop_method_set *set, chop_replayed_method *method) {
    if (method->settings.kind == CHOP_CHOPTREY) {
        method->bins[CHOP_CONTEXTS] = CHOP_NO_CONTEXT;
        method->bins[CHOP_FUNCTIONALS] = CHOP_CLIFF;
        method->bins[CHOP_OMEGAS] = method->settings.omega_count;
    } else if (method->settings.kind == CHOP_ADAPTIVE) {
        method->bins[CHOP_PREDICTORS] = CHOP_PREDICTOR_NAMES;
    }
    for (int choice = 0; choice < CHOP_CHOICE_KINDS; choice++) {
        method->first_bin[choice] = set->bins;
        set->bins += method->bins[choice];
        for (size_t i = 0; i < method->bins[choice]; i++)
            method->labels[choice][i] = choice == CHOP_OMEGAS
                                            ? label_omega(method->omega_labels[i], method->settings.omegas[i])
                                        : choice == CHOP_PREDICTORS ? chop_predictor_name((int)i)
                                                                    : chop_context_name((chop_context)i);
    }
}

bool chop_method_set_init(chop_method_set *set, const chop_replay_settings *settings, chop_log *log) {
    static const char *const defaults[] = {"zoh,foh,choptrey,adaptive", NULL};
    if (!add_lists(set, settings->methods && *settings->methods ? settings->methods : defaults, log))
        return false;
    set->asked = set->count;
    if (!add(set, "zoh", log))
        return false;
    set->measured = set->count;
    set->baseline = find(set, "zoh");
    if (!add(set, "adaptive+balance", log))
        return false;

    /* The correction changes no choice, so one block serves both. But only a block's own mean knows bounds.
     */
    bool has_bounds = settings->bounds && *settings->bounds;
    size_t adaptive = find(set, "adaptive");
    if (adaptive < set->count && !has_bounds)
        set->each[adaptive].block = find(set, "adaptive+balance");

    for (size_t m = 0; m < set->count; m++)
        if (set->each[m].block == m && !make_tables(&set->each[m], settings->kernel, log))
            return false;
    for (size_t m = 0; m < set->count; m++) {
        chop_replayed_method *method = &set->each[m];
        method->terms = chop_method_terms(set->each[method->block].tables);
        method->is_idle = m == set->baseline && !has_bounds && !settings->on_step;
        if (m < set->measured)
            add_histograms(set, method);
    }
    return true;
}

void chop_method_set_free(chop_method_set *set) {
    for (size_t m = 0; m < set->count; m++) {
        free(set->texts[m]);
        free(set->each[m].tables);
    }
    free(set->texts);
    free(set->each);
}
