/* Titles, names and units. */
#include "expect.h"
#include <criterion/criterion.h>

#define ROWS "0,1.5,-2\n0.5,2.25,3\n"
#define SPACED "0 1.5 -2\n0.5 2.25 3\n"
#define TWO "0 1.5 -2; 0.5 2.25 3"
#define IN_MS "0 1.5 -2; 0.0005 2.25 3"

Test(header, titles_and_comments) {
    EXPECT(READS("Run 12\nBench,left\nRate,2\n\nt,p,w\n\n" ROWS ",,\n\n", "p|w", TWO),
           GUESSES("Run 12,,\nRate,2,\n,,\nx,p,w\n" ROWS, "p|w", TWO),
           READS("2024-03-01 12:00:00\n2\nt,p,w\n" ROWS, "p|w", TWO),
           GUESSES("2024-03-01,,\n12,bench,\nx,p,w\n" ROWS, "p|w", TWO),
           READS("Unit\ttime\ttime\nX_Value\tp\tw\tComment\n0\t1.5\t-2\n0.5\t2.25\t3\n", "p|w", TWO),
           GUESSES("Time,12:30:01,\nx,p,w\n" ROWS, "p|w", TWO),
           READS("# a, b, c\n% d\n// e\nt,p,w\n# f\n0,1.5,-2\n  # 1,2,3\n0.5,2.25,3\n# end", "p|w", TWO),
           READS("Record Length,2\nGain,1\nTIME,CH1\n0,1\n1,2\n", "CH1", "0 1; 1 2"),
           WARNS("Rate,2,\nmode,t,p\na,0,1\nb,1,2\n", "p", "0 1; 1 2", "mode"),
           WARNS("Test bench\n" ROWS, "column2|column3", TWO, "line 1 does not name the 3 columns"),
           WARNS("2\n" SPACED "1 1 1\n", "column2|column3", TWO "; 1 1 1", "line 1"),
           WARNS("t,p,w\nsince start,pressure,speed\n" ROWS, "p|w", TWO, "line 2 holds neither"),
           READS(",,\n,t,p,w\n,0,1.5,-2\n,0.5,2.25,3\n", "p|w", TWO));
}

Test(header, in_a_comment) {
    EXPECT(READS("# t,p,w\n" ROWS, "p|w", TWO), READS("# time p w\n" ROWS, "p|w", TWO),
           READS("% Model: x\n% Time (ms)    p (kPa)    w\n" SPACED, "p <kPa>|w", IN_MS),
           READS("# t p w\n# ms kPa -\n" SPACED, "p <kPa>|w", IN_MS),
           GUESSES("# made by a script\n" ROWS, "column2|column3", TWO),
           READS("#,t,p,w\n1,0,1.5,-2\n2,0.5,2.25,3\n", "p|w", TWO),
           REFUSED("# t [ms] oil pressure speed\n" SPACED, "do not match"));
}

Test(header, names) {
    EXPECT(READS("t,der(q,1),R.T[1,2]\n" ROWS, "der(q,1)|R.T[1,2]", TWO), READS("t,a(,b\n" ROWS, "a(|b", TWO),
           READS("t,\"Oil\r\npressure\n[kPa]\",\"a \"\"b\"\"\"\n" ROWS, "Oil pressure <kPa>|a \"b\"", TWO),
           READS("t,1,2\n" ROWS, "1|2", TWO), READS("t,,w\n" ROWS, "column2|w", TWO),
           WARNS("t,p,p,p#2\n0,1,2,3\n", "p|p#3|p#2", "0 1 2 3", "more than once"),
           READS("t [s] p [kPa] w\n" SPACED, "p <kPa>|w", TWO),
           READS("Time   Oil pressure   Speed (rpm)\n" SPACED, "Oil pressure|Speed <rpm>", TWO),
           READS("t \"oil pressure\" w\n" SPACED, "oil pressure|w", TWO),
           READS("t,p,w\n0\t1.5\t-2\n0.5\t2.25\t3\n", "p|w", TWO),
           REFUSED("time oil pressure speed\n" SPACED, "needs quotes"),
           WARNS("t,p,w,q\n" ROWS, "p|w", TWO, "more names than"), READS("t,p,w,nrows=2\n" ROWS, "p|w", TWO));
}

Test(header, units) {
    EXPECT(READS("t,p [kPa],x[1]\n" ROWS, "p <kPa>|x[1]", TWO),
           READS("t,x[2] [m/s],v[V]\n" ROWS, "x[2] <m/s>|v <V>", TWO),
           READS("t,V(a),wheel (left)\n" ROWS, "V(a)|wheel (left)", TWO),
           READS("t,x[Gear.low],x [2]\n" ROWS, "x[Gear.low]|x [2]", TWO),
           READS("t,p,w\nms,kPa,1\n" ROWS, "p <kPa>|w <1>", IN_MS),
           GUESSES("x,p,w\n[ms],[kPa],[-]\n" ROWS, "p <kPa>|w", IN_MS),
           READS("t,p,w\n,kPa,\n" ROWS, "p <kPa>|w", TWO),
           READS("ms,kPa,rpm\nt,p,w\n" ROWS, "p <kPa>|w <rpm>", IN_MS),
           READS("t p w\n(ms) (kPa)\n" SPACED, "p|w", IN_MS), GUESSES("ms,V,A\n" ROWS, "V|A", IN_MS),
           REFUSED("t [s],p,w\nms,kPa,1\n" ROWS, "--time-unit"),
           REFUSED("time,p,w\nticks,kPa,V\n" ROWS, "\"ticks\""));
}

Test(header, an_index) {
    EXPECT(READS(",t,p\n4,0,1\n9,0.5,2\n", "p", "0 1; 0.5 2"),
           READS("\"\",\"t\",\"p\"\n\"1\",0,1\n\"2\",0.5,2\n", "p", "0 1; 0.5 2"),
           WARNS("\"x\" \"p\"\n\"1\" 0 1\n\"2\" 0.5 2\n", "p", "0 1; 0.5 2", "index"),
           READS("time p\n1 0 1\n2 0.5 2\n", "p", "0 1; 0.5 2"), GUESSES(",p,w\n" ROWS, "p|w", TWO),
           READS(",Unnamed: 0,t,p\n0,0,0,1\n1,1,0.5,2\n", "p", "0 1; 0.5 2"),
           WARNS(",0,1\n0,0.0,1\n1,0.5,2\n", "1", "0 1; 0.5 2", "skipped as an index"),
           GUESSES("0,1,2\n0.0,1.5,-2\n0.5,2.25,3\n", "1|2", TWO),
           WARNS("0,1,2\n0.5,2.25,3\n", "column2|column3", "0 1 2; 0.5 2.25 3", "only numbers the columns"));
}

Test(header, modelica_tables) {
    EXPECT(READS("#1\ndouble tab(2,3) # comment\n0 1.5 -2 # first\n0.5 2.25 3\n", "column2|column3", TWO),
           READS("#1\n# t, p, w\nfloat tab(2, 3)\n0, 1.5, -2 # first\n0.5, 2.25, 3\n", "p|w", TWO),
           REFUSED("#1\ndouble a(2,3)\n" SPACED "double b(2,3)\n" SPACED, "line 5"));
}
