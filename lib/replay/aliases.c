/* Finds the signals that repeat an earlier one, or its negative. Rounding is symmetric, so every sum of a
 * negated signal is exactly the original's or its negative. */
#include "base/allocate.h"
#include "results.h"
#include <stdlib.h>

enum { TRAITS = 7 };

typedef struct alias_key {
    double traits[TRAITS]; /* of the signal times `sign` */
    double sign;
    size_t signal;
} alias_key;

static alias_key key_of(const chop_replay_plan *plan, const chop_profiles *profiles,
                        const chop_signal_info *info) {
    size_t position = info->position;
    double fingerprint = chop_profile_sum(profiles, position, PROFILE_FINGERPRINT);
    double sign = fingerprint < 0 ? -1 : 1;
    chop_limits limits = plan->limits[position]; /* other limits give other errors */
    return (alias_key){
        .traits = {sign * fingerprint, sign * chop_profile_sum(profiles, position, PROFILE_FIRST),
                   sign * chop_profile_sum(profiles, position, PROFILE_LAST), info->high - info->low,
                   chop_profile_sum(profiles, position, PROFILE_GAP_PRINT),
                   sign > 0 ? limits.low : -limits.high, sign > 0 ? limits.high : -limits.low},
        .sign = sign,
        .signal = info->original};
}

static int compare_traits(const alias_key *a, const alias_key *b) {
    for (int i = 0; i < TRAITS; i++)
        if (a->traits[i] != b->traits[i])
            return a->traits[i] < b->traits[i] ? -1 : 1;
    return 0;
}

static int by_traits_then_order(const void *first, const void *second) {
    const alias_key *a = first, *b = second;
    int order = compare_traits(a, b);
    return order ? order : (a->signal > b->signal) - (a->signal < b->signal);
}

bool chop_aliases_find(chop_replay *replay, const chop_replay_plan *plan, const chop_profiles *profiles,
                       chop_log *log) {
    alias_key *keys = chop_try_alloc(replay->info.signal_count, sizeof *keys, log);
    if (!keys)
        return false;
    size_t count = 0;
    for (size_t s = 0; s < replay->info.signal_count; s++) {
        chop_signal_info *info = &replay->signals[s].info;
        info->original = s;
        if (info->nature != CHOP_CONSTANT) /* two constants may be equal by chance */
            keys[count++] = key_of(plan, profiles, info);
    }
    qsort(keys, count, sizeof *keys, by_traits_then_order);
    for (size_t k = 0, first = 0; k < count; k++) {
        if (compare_traits(&keys[first], &keys[k]) != 0)
            first = k;
        chop_signal_info *info = &replay->signals[keys[k].signal].info;
        info->original = keys[first].signal;
        info->negated = keys[k].sign != keys[first].sign;
        info->nature = replay->signals[info->original].info.nature;
        info->counts = k == first && info->nature != CHOP_NOISE;
    }
    free(keys);
    return true;
}
