#include "wrapper/delivery.h"
#include <criterion/criterion.h>
#include <math.h>

static double mean_of(const chop_delivery *delivery, chop_delivered delivered, double step) {
    double integral = 0;
    for (int part = 0; part < delivery->parts; part++)
        integral += delivery->lengths[part] * (delivered.values[part] + delivered.slope * step / 2);
    return integral / step;
}

static const chop_stepping steppings[] = {
    {.varies_step = true},
    {.varies_step = false},
    {.varies_step = true, .takes_slopes = true},
    {.varies_step = true, .inner_step = 0.01, .origin = 0.003},
    {.varies_step = false, .inner_step = 0.01, .origin = 0.003},
};

Test(delivery, parts_fill_the_step_and_keep_its_mean_and_end) {
    for (size_t s = 0; s < sizeof steppings / sizeof *steppings; s++)
        for (int multiple = 1; multiple <= 12; multiple++) {
            double step = 0.01 * multiple, time = 0.003;
            for (int k = 0; k < 2000; k++, time += step) {
                chop_delivery delivery = chop_delivery_plan(&steppings[s], time, step);
                int last = delivery.parts - 1;
                double end = delivery.times[last] + delivery.lengths[last];
                cr_assert(delivery.parts <= 3 && delivery.times[0] == time);
                cr_assert(end <= time + step && end > time + step - 1e-12, "%zu at %.17g", s, time);
                for (int part = 0; steppings[s].inner_step > 0 && part <= last; part++)
                    cr_assert(fabs(remainder(delivery.lengths[part], 0.01)) < 1e-9);
                for (int part = 0; !steppings[s].varies_step && part <= last; part++)
                    cr_assert(delivery.lengths[part] == delivery.lengths[0]);

                chop_delivered delivered = chop_deliver(&delivery, 2, 5, -INFINITY, INFINITY);
                cr_assert(fabs(mean_of(&delivery, delivered, step) - 2) < 1e-9);
                if (last > 0 || delivery.sloped)
                    cr_assert(fabs(delivered.values[last] + delivered.slope * step - 5) < 1e-12);
            }
        }
}

Test(delivery, a_step_is_cut_wherever_the_inner_step_allows) {
    const int varying[] = {1, 2, 2, 2, 2, 2}, equal[] = {1, 2, 3, 2, 1, 3};
    for (int i = 0; i < 6; i++) {
        cr_expect_eq(chop_delivery_plan(&steppings[3], 0.003, 0.01 * (i + 1)).parts, varying[i]);
        cr_expect_eq(chop_delivery_plan(&steppings[4], 0.003, 0.01 * (i + 1)).parts, equal[i]);
    }
    cr_expect_eq(chop_delivery_plan(&steppings[3], 0.003, 0.004).parts, 2);
    cr_expect_eq(chop_delivery_plan(&steppings[4], 0.003, 0.004).parts, 1);
}

Test(delivery, a_step_too_short_to_cut_stays_whole) {
    for (size_t s = 0; s < sizeof steppings / sizeof *steppings; s++) {
        cr_expect_eq(chop_delivery_plan(&steppings[s], 1, 0).parts, 1);
        cr_expect_eq(chop_delivery_plan(&steppings[s], 1e9, 1e-7).parts, 1);
        cr_expect_not(chop_delivery_plan(&steppings[s], 1, 0).sloped);
    }
}

Test(delivery, values_keep_their_bounds_and_a_constant_its_bits) {
    for (size_t s = 0; s < 3; s++) {
        chop_delivery delivery = chop_delivery_plan(&steppings[s], 0, 1);
        cr_expect_eq(chop_deliver(&delivery, 0.1, 1, 0, 1).values[0], 0);
        cr_expect_eq(chop_deliver(&delivery, 0.9, 0, 0, 1).values[0], 1);
        chop_delivered constant = chop_deliver(&delivery, 0.1, 0.1, 0, 1);
        cr_expect(constant.values[0] == 0.1 && constant.slope == 0);
    }
}
