/* The unsplit models, which every error is measured against. */
#include "../support.h"

static chop_record unsplit(const chop_model *model, chop_integrator integrator, double H, double duration) {
    chop_record record = record_all(model, H, duration);
    cr_assert_not(chop_run_unsplit(model, integrator, &record, 1).diverged);
    return record;
}

Test(reference, the_oscillator_is_the_sum_of_its_two_normal_modes) {
    chop_record record = unsplit(&chop_oscillator, chop_oscillator.reference, 0.1, 10);
    for (size_t row = 0; row <= record.steps; row++) {
        double x = 0;
        for (int sign = -1; sign <= 1; sign += 2) {
            /* The stiffness matrix is [110, -100; -100, 1100], and the mode's shape is (1, other). */
            double square = 605 + sign * hypot(495, 100), other = (110 - square) / 100;
            x += 100 * (1 - other) / (1 + other * other) * sin(sqrt(square) * 0.1 * (double)row) /
                 sqrt(square);
        }
        assert_near(value_of(&chop_oscillator, &record, row, "mass1.x"), x, 1e-8);
    }
    chop_record_destroy(&record);
}

Test(reference, both_cuts_are_the_same_car) {
    chop_record soft = unsplit(&chop_quarter_car, chop_quarter_car.reference, 0.01, 4);
    chop_record stiff = unsplit(&chop_quarter_car_stiff, chop_quarter_car_stiff.reference, 0.01, 4);
    for (size_t row = 0; row <= soft.steps; row++)
        assert_near(value_of(&chop_quarter_car, &soft, row, "chassis.z"),
                    value_of(&chop_quarter_car_stiff, &stiff, row, "chassis.z"), 1e-10);
    assert_near(value_of(&chop_quarter_car, &soft, soft.steps, "chassis.z"), 0.1, 2e-3);
    chop_record_destroy(&soft);
    chop_record_destroy(&stiff);
}

Test(reference, other_formulas_at_a_tighter_tolerance_change_nothing) {
    for (const chop_model *const *each = chop_models; *each; each++) {
        const chop_model *model = *each;
        double duration = model->duration / 8;
        chop_integrator other = {model->reference.rtol / 10,
                                 model->reference.scheme == CHOP_RK ? CHOP_RK : CHOP_BDF};
        chop_record reference = unsplit(model, model->reference, duration / 500, duration);
        chop_record tighter = unsplit(model, other, duration / 500, duration);
        for (size_t i = 0; i < model->scored_count; i++) {
            size_t column = chop_signal_index(model, model->scored[i]);
            assert_between(chop_record_score(&reference, &tighter, column).er_percent, 0, 1e-5);
        }
        chop_record_destroy(&reference);
        chop_record_destroy(&tighter);
    }
}

Test(reference, every_signal_has_a_value_in_every_row_whatever_the_other_records) {
    for (const chop_model *const *model = chop_models; *model; model++) {
        chop_record both[] = {record_all(*model, 3e-4, 0.05), record_all(*model, 1e-3, 0.05)};
        cr_assert_not(chop_run_unsplit(*model, (*model)->integrator, both, 2).diverged);
        chop_record alone = unsplit(*model, (*model)->integrator, 1e-3, 0.05);
        size_t differing = 0;
        for (size_t i = 0; i < (alone.steps + 1) * alone.columns; i++)
            differing += chop_record_row(&alone, 0)[i] != chop_record_row(&both[1], 0)[i];
        cr_assert_eq(differing, 0, "%s", (*model)->name);
        chop_record_destroy(&alone);
        chop_record_destroy(&both[0]);
        chop_record_destroy(&both[1]);
    }
}
