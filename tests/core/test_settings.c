#include "support.h"

static void expect_refusal(chop_settings settings, chop_status due) {
    cr_assert_eq(chop_method_size(&settings), 0);
    cr_assert_eq(chop_method_init(NULL, 0, &settings), due, "%s", chop_status_message(due));
}

#define REFUSED(kind, change, due)                                                                           \
    do {                                                                                                     \
        chop_settings s = chop_defaults(kind);                                                               \
        (change);                                                                                            \
        expect_refusal(s, due);                                                                              \
    } while (0)

Test(settings, each_bad_one_has_its_status) {
    REFUSED(CHOP_ZOH, s.kind = (chop_kind)99, CHOP_ERROR_KIND);
    REFUSED(CHOP_ZOH, s.kernel = (chop_kernel)99, CHOP_ERROR_KERNEL);
    REFUSED(CHOP_POLY, s.shape.degree = -1, CHOP_ERROR_DEGREE);
    REFUSED(CHOP_POLY, s.shape.degree = 1, CHOP_ERROR_FRAME);
    REFUSED(CHOP_POLY, s.shape.frame = CHOP_MAX_FRAME + 1, CHOP_ERROR_FRAME);
    REFUSED(CHOP_POLY, s.omega = NAN, CHOP_ERROR_OMEGA);
    REFUSED(CHOP_CHOPTREY, s.contexts[CHOP_JUMP].frame = 0, CHOP_ERROR_FRAME);
    REFUSED(CHOP_CHOPTREY, s.omega_count = 9, CHOP_ERROR_OMEGAS);
    REFUSED(CHOP_CHOPTREY, s.omegas[1] = 0, CHOP_ERROR_OMEGAS);
    REFUSED(CHOP_CHOPTREY, s.window = 3, CHOP_ERROR_WINDOW);
    REFUSED(CHOP_CHOPTREY, s.cliff = NAN, CHOP_ERROR_CLIFF);
}

Test(settings, too_little_memory_is_refused) {
    chop_settings settings = chop_defaults(CHOP_CHOPTREY);
    rig r = rig_from(settings);
    cr_assert_eq(chop_method_init(r.method, chop_method_size(&settings) - 1, &settings), CHOP_ERROR_MEMORY);
    cr_assert_eq(chop_predictor_init(r.predictor, r.size - 1, r.method), CHOP_ERROR_MEMORY);
    cr_assert_eq(chop_block_init((chop_block *)r.predictor, r.size, r.method, 9), CHOP_ERROR_MEMORY);
    cr_assert_eq(chop_block_size(r.method, SIZE_MAX), 0);
    rig_free(r);
}

/* A program compiled against one release must work with the next. */
Test(settings, public_structs_keep_their_size) {
    if (sizeof(void *) != 8)
        cr_skip_test("the sizes below are those of 64-bit machines");
    cr_assert_eq(sizeof(chop_settings), 288);
    cr_assert_eq(sizeof(chop_step), 64);
}
