#include "base/decimal.h"
#include "base/duration.h"
#include "base/method_text.h"
#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static double number(const char *text) {
    double value = NAN;
    cr_assert_eq(chop_decimal_read(text, text + strlen(text), &value), text + strlen(text), "%s", text);
    return value;
}

Test(decimal, takes_a_plus_and_numbers_out_of_range) {
    cr_assert(number("+1.5") == 1.5 && number("1e999") == INFINITY && number("-0.001e999") == -INFINITY);
    cr_assert(number("1e-999") == 0 && number("100e-99999999999999999999999") == 0 &&
              signbit(number("-1e-999")));
    const char *twice = "+-1";
    cr_assert_null(chop_decimal_read(twice, twice + 3, &(double){0}));
}

Test(decimal, writes_the_shortest_text_and_no_huge_integer) {
    char text[CHOP_DECIMAL_SIZE];
    chop_decimal_write(text, 0.00025);
    cr_assert_str_eq(text, "0.00025");
    chop_decimal_write(text, 123456789012345678901.0);
    cr_assert_str_eq(text, "1.2345678901234568e+20");
}

Test(duration, every_spelling_gives_the_same_double) {
    const char *texts[] = {"250us",  "250\u00b5s", "250\u03bcs", "250 us",
                           "0.25ms", "2.5e-4",     "250000ns",   "2.5e-4s"};
    chop_log log = {0};
    double seconds = 0;
    for (size_t i = 0; i < CHOP_COUNT(texts); i++)
        cr_assert(chop_duration_parse(texts[i], &seconds, &log) && seconds == 2.5e-4, "%s", texts[i]);
    cr_assert(chop_duration_parse("1.5min", &seconds, &log) && seconds == 90);
    cr_assert(chop_duration_parse("2h", &seconds, &log) && seconds == 7200);
    char text[CHOP_DURATION_SIZE];
    cr_assert_str_eq(chop_duration_format(text, 2.5e-4), "250 \u00b5s");
    cr_assert_str_eq(chop_duration_format(text, 0.00099999999), "1 ms");
}

Test(duration, bad_ones_and_bad_sweeps_are_refused) {
    const char *texts[] = {"",      "ms",      "0",     "-1ms",      "nan",          "inf",
                           "1e999", "1e308h",  "1m",    "1ms,",      "1:1",          "2:1s",
                           "1:",    "1:2:3ms", "2,5ms", "100,250us", "1e-300:1e300", "1e-320"};
    for (size_t i = 0; i < CHOP_COUNT(texts); i++) {
        chop_log log = {0};
        chop_sweep sweep;
        cr_assert(!chop_sweep_parse(texts[i], &sweep, &log) && log.error, "%s", texts[i]);
        chop_log_clear(&log);
    }
}

Test(duration, a_list_is_sorted_without_repeats) {
    chop_sweep sweep;
    cr_assert(chop_sweep_parse("1ms, 100us,1e-3", &sweep, &(chop_log){0}));
    cr_assert(sweep.count == 2 && sweep.values[0] == 1e-4 && sweep.values[1] == 1e-3 && !sweep.is_range);
    free(sweep.values);
}

Test(method_text, gives_the_settings) {
    chop_settings s;
    chop_log log = {0};
    cr_assert(chop_method_parse("poly:2,5,1/2+balance", &s, &log));
    cr_assert(s.kind == CHOP_POLY && s.shape.degree == 2 && s.shape.frame == 5 && s.omega == 0.5 &&
              s.balance);
    cr_assert(chop_method_parse("choptrey:omega=1/8,cliff=off,window=8", &s, &log));
    cr_assert(s.omega_count == 1 && s.omegas[0] == 0.125 && s.cliff == INFINITY && s.window == 8 &&
              !s.balance);
}

Test(method_text, bad_ones_are_refused) {
    const char *texts[] = {"",
                           "ZOH",
                           "zoh:1",
                           "+balance",
                           "zoh+balance+balance",
                           "poly",
                           "poly:2",
                           "poly:1.5,3",
                           "poly:1,3,1/0",
                           "poly:1,3,-1",
                           "poly:1,3,0,",
                           "poly:1,1e99",
                           "choptrey:",
                           "choptrey:window=3",
                           "choptrey:cliff=1,cliff=2",
                           "choptrey:omega",
                           "choptrey:x=1",
                           "choptrey:omega=1=2"};
    for (size_t i = 0; i < CHOP_COUNT(texts); i++) {
        chop_log log = {0};
        chop_settings settings;
        cr_assert(!chop_method_parse(texts[i], &settings, &log) && log.error, "%s", texts[i]);
        chop_log_clear(&log);
    }
}
