#include "support.h"

Test(adaptive, follows_a_smooth_signal_with_a_high_degree) {
    rig r = rig_of("adaptive");
    for (int k = 0; k <= 300; k++)
        chop_push(r.predictor, sin(0.05 * k));
    cr_assert_geq(chop_inspect(r.predictor).shape.degree, 3);
    cr_assert_float_eq(chop_predict(r.predictor, 1), sin(0.05 * 301), 1e-5);
    rig_free(r);
}
