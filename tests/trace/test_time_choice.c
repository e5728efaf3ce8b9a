/* Which column is time where the first is not, time in several columns, and what the user is told. */
#include "expect.h"
#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

#define STEPS "1,0,5\n2,0.5,4\n3,1,6\n4,1.5,3\n5,2,7\n"
#define BY_TIME "0 1 5; 0.5 2 4; 1 3 6; 1.5 4 3; 2 5 7"

Test(time_choice, a_counter_or_a_value_stands_before_it) {
    EXPECT(
        WARNS("Iteration,Solution Time (s),p\n" STEPS, "Iteration|p", BY_TIME,
              "the column \"Solution Time (s)\", in seconds"),
        GUESSES("Time step,flow-time,p\n" STEPS, "Time step|p", BY_TIME),
        GUESSES("Nr,Messzeit,p\n" STEPS, "Nr|p", BY_TIME), GUESSES("n,Seconds,p\n" STEPS, "n|p", BY_TIME),
        GUESSES("step,t_sim,p\n" STEPS, "step|p", BY_TIME),
        GUESSES("step,x,p\n-,s,Pa\n" STEPS, "step|p <Pa>", BY_TIME),
        WARNS("p,Test Time [ms]\n5,0\n4,2\n6,4\n", "p", "0 5; 0.002 4; 0.004 6", "in milliseconds"),
        GUESSES("position,Total time\n1,0\n1.5,0.5\n4,1\n", "position", "0 1; 0.5 1.5; 1 4"),
        GUESSES("iter,CPU time,Physical time\n1,0.3,0\n2,0.7,0.5\n", "iter|CPU time", "0 1 0.3; 0.5 2 0.7"),
        GUESSES("step,delta-time,flow-time\n1,0.1,0.1\n2,0.2,0.3\n", "step|delta-time",
                "0.1 1 0.1; 0.3 2 0.2"),
        GUESSES("t,run time\n20,0\n19,0.5\n18,1\n", "t", "0 20; 0.5 19; 1 18"),
        WARNS("id,when\n7,2024-03-01T10:00:00\n8,2024-03-01T10:00:02\n", "id", "0 7; 2 8", "as timestamps"));
}

Test(time_choice, the_first_column_keeps_its_claim) {
    EXPECT(GUESSES("x,delay [ms]\n0,1\n0.5,2\n1,4\n", "delay <ms>", "0 1; 0.5 2; 1 4"),
           GUESSES("Run time,lap time\n0,1\n0.5,2\n", "lap time", "0 1; 0.5 2"),
           READS("time,cpu time\n0,1\n0.5,2\n", "cpu time", "0 1; 0.5 2"),
           GUESSES("timestamp,t\n0,1\n0.5,2\n", "t", "0 1; 0.5 2"),
           GUESSES("0,0\n0.5,2\n1,4\n1.5,6\n2,8\n", "column2", "0 0; 0.5 2; 1 4; 1.5 6; 2 8"),
           WARNS("time,p\n45365.5,1\n45365.75,2\n", "p", "45365.5 1; 45365.75 2", "give --time-unit d"),
           {"time,p\n45365.5,1\n45365.75,2\n", "p", "3919579200 1; 3919600800 2", .options.time_unit = 86400},
           WARNS("time,p\n0,1\n5,1\n10,1\n15,1\n", "p", "0 1; 5 1; 10 1; 15 1",
                 "in seconds; else give --time, --time-unit"));
}

Test(time_choice, two_plausible_columns_are_refused) {
    EXPECT(REFUSED(STEPS, "either \"column1\" or \"column2\" could be time; name it with --time"),
           REFUSED("step,x,p\n" STEPS, "--time"),
           REFUSED("1,0.001,5\n2,0.003,4\n3,0.004,6\n4,0.009,3\n5,0.01,7\n", "--time"),
           REFUSED("1.5,0\n1.7,0.5\n2.5,1\n2.6,1.5\n4,2\n", "--time"),
           REFUSED("n,rig time,host time\n1,0,2\n2,1,3\n", "either \"rig time\" or \"host time\""),
           REFUSED("x,y [ms]\n0,1\n0.5,2\n2,3\n", "--time"),
           {STEPS, "column1|column3", BY_TIME, .options.time_name = "column2"});
}

static void expect_spacing(const char *file, double origin, double first, double spacing, const char *part) {
    reading got = read_bytes((bytes){file, strlen(file)}, (route){0});
    cr_assert(!got.log.error && got.rows == 2, "%s\n%s", file, got.log.error);
    cr_expect(strcmp(got.names, "p") == 0 && says(&got, part), "%s\n%s", file, got.names);
    cr_expect(fabs(got.origin - origin) < 1e-3 && fabs(got.time[0] - first) < 1e-6, "%s", file);
    cr_expect_float_eq(got.time[1] - got.time[0], spacing, 1e-15 * (1 + spacing), "%s", file);
    free_reading(&got);
}

Test(time_choice, seconds_and_a_finer_part) {
    static const char *const headers[] = {"sec,nanosec",          "secs,nsecs",
                                          "tv_sec,tv_nsec",       "header.stamp.sec,header.stamp.nanosec",
                                          "Seconds,NanoSeconds",  "time_s,time_ns",
                                          "time [s],time [ns]",   "timestamp,nanos",
                                          "stampSec,stampNanoSec"};
    for (size_t h = 0; h < CHOP_COUNT(headers); h++) {
        char file[256];
        snprintf(file, sizeof file, "%s,p\n1712000000,999999999,1\n1712000001,4,2\n", headers[h]);
        expect_spacing(file, 1712000000, 1, 5e-9, "as seconds + nanoseconds");
    }
    expect_spacing("p;usec;sec\n1;999000;7\n2;1000;8\n", 7, 0.999, 0.002, "microseconds + seconds");
    EXPECT(GUESSES("time_s,time_ms\n0,0\n0.5,500\n", "time_ms", "0 0; 0.5 500"),
           READS("time [s],delay [ms]\n0,5\n1,7\n", "delay <ms>", "0 5; 1 7"),
           READS("t,us\n0,230\n1,229\n", "us", "0 230; 1 229"),
           READS("time,min,max\n0,1,2\n1,1,3\n", "min|max", "0 1 2; 1 1 3"),
           {"sec,ms\n0,5\n1,7\n", "ms", "0 5; 1 7", .options.time_name = "sec"},
           REFUSED("sec,ms,p\n0,5,1\n0,wrong,1\n1,7,1\n", "line 3: \"wrong\" is not a time"));
}

Test(time_choice, a_date_in_parts) {
    expect_spacing("Year,Month,Day,Hour,Minute,Second,Ms,p\n2023,12,31,23,59,59,995,1\n2024,1,1,0,0,0,5,2\n",
                   0, 0, 0.01, "year + month + day + hours + minutes + seconds + milliseconds");
    expect_spacing("#YY MM DD hh mm p\n2024 02 28 23 50 1\n2024 03 01 00 00 2\n", 0, 0, 87000,
                   "year + month + day + hours + minutes");
    expect_spacing("Tag;Monat;Jahr;Stunde;Minute;Sekunde;p\n31;1;24;23;59;59,5;1\n1;2;24;0;0;0,25;2\n", 0, 0,
                   0.75, "day + month + year");
    expect_spacing("year,doy,hour,p\n2023,365,23.5,1\n2024,1,0.5,2\n", 0, 0, 3600, "year + day + hours");
    expect_spacing("Date,Time,Millis,p\n2024-03-01,23:59:59,999,1\n2024-03-02,00:00:00,1,2\n", 0, 0, 0.002,
                   "date + time of day + milliseconds");
    expect_spacing("Day,Month,Year,Time,p\n31,3,2024,23:59:59,1\n1,4,2024,00:00:01,2\n", 0, 0, 2,
                   "time of day");
    expect_spacing("p,h,m,s\n1,9,59,59\n2,10,0,1\n", 0, 0, 2, "hours + minutes + seconds");
    expect_spacing("Month,Day,Hour,p\n2,28,24,1\n3,1,1,2\n", 0, 0, 3600, "month + day + hours");
    EXPECT(READS("Time,Date,p\n23:59:59,2024-03-01,1\n00:00:01,2024-03-02,2\n", "p", "0 1; 2 2"),
           REFUSED("Year,Month,Day,p\n2023,2,28,1\n2023,2,29,2\n", "line 3"));
}

Test(time_choice, unix_time_shows_its_unit) {
    expect_spacing("time,p\n1712000000123,1\n1712000000128,2\n", 1712000000.123, 0, 0.005,
                   "milliseconds since 1970");
    expect_spacing("ts,p\n1712000000123456,1\n1712000000123457,2\n", 1712000000.123, 0, 1e-6,
                   "microseconds since 1970");
    expect_spacing("%time,p\n1712000000123456789,1\n1712000000123456790,2\n", 1712000000.123, 0, 1e-9,
                   "nanoseconds since 1970");
    EXPECT(REFUSED("time,p\n20240301091507,1\n20240301091508,2\n", "--time-unit"));
}

#define DATED(first, second, third) "Date/Time,p\n " first ",1\n " second ",2\n " third ",3\n"
#define HOURLY "0 1; 3600 2; 7200 3"

Test(time_choice, dates_without_a_year) {
    EXPECT(GUESSES(DATED("01/21  23:00:00", "01/21  24:00:00", "01/22  01:00:00"), "p", HOURLY),
           GUESSES(DATED("02/28  23:00:00", "02/28  24:00:00", "03/01  01:00:00"), "p", HOURLY),
           GUESSES(DATED("02/28  23:00:00", "02/28  24:00:00", "02/29  01:00:00"), "p", HOURLY),
           GUESSES(DATED("02/28  24:00:00", "02/29  24:00:00", "03/01  24:00:00"), "p",
                   "0 1; 86400 2; 172800 3"),
           GUESSES(DATED("12/31  24:00:00", "01/01  01:00:00", "01/01  02:00:00"), "p", HOURLY),
           REFUSED(DATED("01/21  23:00:00", "01/21  24:00:00", "07/21  01:00:00"),
                   "line 4: the dates, which have no year, jump"),
           REFUSED(DATED("07/21  23:00:00", "07/21  24:00:00", "01/01  01:00:00"),
                   "line 4: time runs backwards"));
}
