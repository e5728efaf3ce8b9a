/* Finding time, its unit, timestamps, and time that falls or repeats. */
#include "expect.h"
#include "trace/timeline.h"
#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

Test(time, names_and_their_units) {
    static const struct {
        const char *label, *rows;
    } labels[] = {{"Time", "2 1"},
                  {"t", "2 1"},
                  {"TIME [MS]", "0.002 1"},
                  {"time_ms", "0.002 1"},
                  {"Time(ms)", "0.002 1"},
                  {"t/\u00b5s", "2e-06 1"},
                  {"Zeit in min", "120 1"},
                  {"timeUs", "2e-06 1"},
                  {"T [h]", "7200 1"},
                  {"sim_time", "2 1"},
                  {"timestamp_ns", "2e-09 1"},
                  {"Elapsed Time (milliseconds)", "0.002 1"},
                  {"time [ms since boot]", "0.002 1"},
                  {"Time [ ms ]", "0.002 1"},
                  {"Time (in ms)", "0.002 1"},
                  {"time.ms.", "0.002 1"},
                  {"Time..ms.", "0.002 1"}};
    for (size_t l = 0; l < CHOP_COUNT(labels); l++) {
        char file[64];
        snprintf(file, sizeof file, "p,%s\n1,2\n", labels[l].label);
        EXPECT(READS(file, "p", labels[l].rows));
    }
    EXPECT(GUESSES("x,T,t [\u00b0C],t_max,time[1]\n0,1,2,3,4\n", "T|t <\u00b0C>|t_max|time[1]", "0 1 2 3 4"),
           GUESSES("runtime_ms,p\n2,1\n", "p", "0.002 1"), READS("t,time\n1,2\n", "t", "2 1"),
           REFUSED("Frequency [Hz],p\n1,2\n", "--time"), REFUSED("Time (samples),p\n1,2\n", "--time-unit"),
           REFUSED("Time [10 ms],p\n1,2\n", "--time-unit"), REFUSED("Time (10 ms),p\n1,2\n", "--time-unit"),
           REFUSED("timestamp,p\n202403010915,2\n", "--time-unit ms"),
           REFUSED("mode,x,p\na,0,1\nb,1,2\n", "\"a\""),
           WARNS("Sample,p\n1,0\n2,0\n3,0\n4,0\n5,0\n", "p", "1 0; 2 0; 3 0; 4 0; 5 0", "only counts rows"));
}

Test(time, options) {
    EXPECT({"t,p [ms],w\n9,2,1\n", "t|w", "0.002 9 1", .options.time_name = "p"},
           {"9,2,1\n", "column1|column3", "2 9 1", .options.time_name = "column2"},
           {"t,p\n1,2\n", .says = "no column is named \"q\"", .options.time_name = "q"},
           {"t [s],p\n2,1\n", "p", "2e-06 1", .options.time_unit = 1e-6},
           {"a,b\n5,1\n4,2\n", "a|b", "0 5 1; 0.25 4 2", .options.dt = 0.25},
           {"time,b\n5,1\n5,2\n", "b", "0 1; 0.25 2", .options.dt = 0.25},
           {"a,b\n5,1\n,\n4,2\n", "a|b", "0 5 1; 1 nan nan; 2 4 2", "line 3", .options.dt = 1},
           {"p\n1,5\n2,25\n", "p", "0 1.5; 1 2.25", .options.dt = 1},
           {"1.5\n2\n", "column1", "0 1.5; 1 2", .options.dt = 1},
           {"1,5\n2,25\n", "column1|column2", "0 1 5; 1 2 25", "decimal mark", .options.dt = 1},
           {"p\n1\n\n2\n", "p", "0 1; 1 2", "line 3 holds no value", .options.dt = 1},
           REFUSED("p\n1\n2\n", "--dt"));
}

Test(time, repeated_columns) {
    EXPECT(GUESSES("0 5 0 6\n1 7 1 8\n", "column2|column4", "0 5 6; 1 7 8"),
           GUESSES("0 5 0\n1 7 1\n", "column2|column3", "0 5 0; 1 7 1"),
           READS("Time,a,Time,b\n0,1,0,2\n1,3,1,4\n", "a|b", "0 1 2; 1 3 4"),
           {"Time,a,Time,b\n0,1,0,2\n1,1,1.5,2\n2,1,2,2\n", .says = "line 3: column 3 has the time \"1.5\"",
            .options.layout = CHOP_LAYOUT_WIDE});
}

Test(time, stamps) {
    static const char *const pairs[][3] = {
        {"2024-02-29T23:59:59.999999Z", "2024-03-01T00:00:00.000001Z", "2e-06"},
        {"2023-12-31 23:59:59", "2024-01-01 00:00:00.000250", "1.00025"},
        {"2024-10-27T02:59:59+02:00", "2024-10-27T02:00:01+0100", "2"},
        {"2024-03-01", "2024-03-01 00:01", "60"},
        {"31.03.2024 23:59:59,5", "01.04.2024 00:00:00,25", "0.75"},
        {"29-Feb-2024 12:00:00", "01-Mar-2024 12:00:00", "86400"},
        {"3/1/2024 11:59:59 AM", "3/1/2024 12:00:01 PM", "2"},
        {"9:15:07.5", "09:15:08", "0.5"},
        {"15:07.5", "16:07.0", "59.5"},
        {"0 days 00:00:00", "1 days 00:00:00.25", "86400.25"},
        {"0 sec", "2.5e-05 sec", "2.5e-05"}};
    for (size_t p = 0; p < CHOP_COUNT(pairs); p++) {
        char file[128];
        snprintf(file, sizeof file, "when;p\n%s;1\n%s;2\n", pairs[p][0], pairs[p][1]);
        reading got = read_bytes((bytes){file, strlen(file)}, (route){0});
        cr_expect(got.rows == 2 && got.origin == 0 && got.time[0] == 0 &&
                      fabs(got.time[1] - strtod(pairs[p][2], NULL)) < 2e-16,
                  "%s", file);
        free_reading(&got);
    }
    EXPECT(READS("Date,Time,p\n2024-03-01,23:59:59,1\n2024-03-02,00:00:01,2\n", "p", "0 1; 2 2"),
           GUESSES("2024-03-01 23:59:59 1\n2024-03-02 00:00:01 2\n", "column3", "0 1; 2 2"),
           READS("time p\n2024-03-01T23:59:59 1\n2024-03-02T00:00:01 2\n", "p", "0 1; 2 2"),
           REFUSED("t,p\n01/02/2024 23:59:59,1\n02/02/2024 00:00:01,2\n", "day and month"),
           REFUSED("t,p\n2023-02-28,1\n2023-02-29,2\n", "line 3"),
           REFUSED("t,p\n2024-03-01 10:00:00,1\n10:00:01,2\n", "line 3"),
           REFUSED("t,p\n10:00,1\n10:01,2\n", "neither a number nor a timestamp"));
}

Test(time, unix_times_keep_their_digits) {
    static const char *const files[] = {"t,p\n1709284507.999750,1\n1709284508.000001,2\n",
                                        "t;p\n1,709284507999750E+09;1\n1,709284508000001E+09;2\n",
                                        "t [ns],p\n1709284507999750001,1\n1709284508000001001,2\n",
                                        "t,p\n-1709284508.000001,1\n-1709284507.999750,2\n"};
    for (size_t f = 0; f < CHOP_COUNT(files); f++) {
        reading got = read_bytes((bytes){files[f], strlen(files[f])}, (route){0});
        cr_assert_eq(got.rows, 2, "%s", files[f]);
        cr_expect_float_eq(got.time[1] - got.time[0], 251e-6, 1e-15, "%s", files[f]);
        cr_expect_float_eq(fabs(got.origin + got.time[1]), 1709284508, 1e-3);
        free_reading(&got);
    }
}

Test(time, backwards_and_rewind) {
#define REDONE "t,p\n0,0\n1,1\n2,2\n3,3\n1.5,4\n2,5\n2,6\n2.5,7\n2,8\n"
    EXPECT(
        REFUSED(REDONE, "line 6: time runs backwards, from 3 s to 1.5 s; if steps were redone, use --rewind"),
        REFUSED("x,p\n1,0\n0,0\n", "--time or --dt"), REFUSED("t,p\n1,0\n0,0\n2,wrong\n", "line 3"),
        {REDONE, "p", "0 0; 1 1; 1.5 4; 2 5; 2 6; 2 8", "dropped 3 rows", .options.rewind = true},
        {"t,p\n0,0\n2,inf\n1,1\n", "p", "0 0; 1 1", "dropped 1 row", .options.rewind = true});
}

Test(time, rewind_reaches_its_stated_depth_and_no_further) {
    for (int beyond = 0; beyond <= 1; beyond++) {
        chop_string text;
        FILE *out = chop_string_open(&text);
        for (int r = 0; r < CHOP_REWIND_ROWS + 10; r++)
            fprintf(out, "%d,1\n", r);
        fprintf(out, "%d.5,2\n", 9 - beyond);
        char *file = chop_string_close(&text);
        reading got = read_bytes((bytes){file, text.length}, (route){.options.rewind = true});
        cr_expect(beyond ? says(&got, "further than the 100000 rows")
                         : got.rows == 11 && got.time[10] == 9.5);
        free_reading(&got);
        free(file);
    }
}

Test(time, too_few_digits_but_not_events) {
    for (int repeats = 2; repeats <= 3; repeats++) {
        chop_string text;
        FILE *out = chop_string_open(&text);
        for (int r = 0; r < 3000; r++) /* from the 2,970th row on, as when %g runs out of digits */
            fprintf(out, "%d,1\n", r < 2970 ? r - (r % 200 < 3 ? r % 200 : 0) : r - r % repeats);
        char *file = chop_string_close(&text);
        reading got = read_bytes((bytes){file, text.length}, (route){0});
        cr_expect(!got.log.error && says(&got, "too few digits") == (repeats == 3));
        free_reading(&got);
        free(file);
    }
}
