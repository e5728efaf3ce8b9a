/* Records of all of a model's signals, read by name. */
#ifndef CHOP_TESTS_COSIM_SUPPORT_H
#define CHOP_TESTS_COSIM_SUPPORT_H

#include "cosim/models/models.h"
#include "cosim/run.h"
#include "cosim/score.h"
#include <criterion/criterion.h>
#include <stdlib.h>

enum { MOST_SIGNALS = 512 };

static inline chop_record record_all(const chop_model *model, double H, double duration) {
    static size_t signals[MOST_SIGNALS];
    cr_assert_leq(chop_signal_count(model), MOST_SIGNALS);
    for (size_t s = 0; s < MOST_SIGNALS; s++)
        signals[s] = s;
    return chop_record_create(H, (size_t)chop_whole_steps(duration, H), signals, chop_signal_count(model));
}

static inline double value_of(const chop_model *model, const chop_record *record, size_t row,
                              const char *name) {
    return chop_record_row(record, row)[chop_signal_index(model, name)];
}

static inline chop_signal_errors chop_record_score(const chop_record *record, const chop_record *reference,
                                                   size_t column) {
    chop_signal_errors scores[MOST_SIGNALS];
    chop_record_scores(record, reference, scores);
    return scores[column];
}

#define assert_near(got, wanted, tolerance)                                                                  \
    do {                                                                                                     \
        double got_ = (got), wanted_ = (wanted);                                                             \
        cr_assert(fabs(got_ - wanted_) <= (tolerance), "%s is %.12g, not %.12g", #got, got_, wanted_);       \
    } while (0)

#define assert_between(got, low, high) assert_near(got, ((low) + (high)) / 2.0, ((high) - (low)) / 2.0)

#endif
