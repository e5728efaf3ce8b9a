/* Tools' headers, names on several levels, vectors, touching numbers, and lines that are no data. */
#include "expect.h"
#include <criterion/criterion.h>

#define ROWS "0,1.5,-2\n0.5,2.25,3\n"
#define SPACED "0 1.5 -2\n0.5 2.25 3\n"
#define TWO "0 1.5 -2; 0.5 2.25 3"

Test(layouts, tecplot) {
    EXPECT(
        READS(
            "TITLE = \"run 1\"\nVARIABLES = \"time\", \"oil, left\", \"w [rpm]\"\nZONE I=2, F=POINT\n" SPACED,
            "oil, left|w <rpm>", TWO),
        READS("variables=t,p,w\nzone\n" ROWS, "p|w", TWO),
        READS("VARIABLES = \"p\"\n\"w\"\n\"Time (ms)\"\nZONE T=\"a\"\n STRANDID=0, SOLUTIONTIME=0\n I=2, "
              "J=1, K=1\n DT=(SINGLE SINGLE SINGLE )\n1\t2\t0\n3\t4\t5\n",
              "p|w", "0 1 2; 0.005 3 4"),
        REFUSED("VARIABLES = t p w\nZONE I=3, DATAPACKING=BLOCK\n" SPACED, "DATAPACKING=POINT"),
        REFUSED("VARIABLES = t p\nZONE\n" SPACED, "do not match"),
        REFUSED("VARIABLES = t p w\nZONE T=\"a\"\n" SPACED "ZONE T=\"b\"\n" SPACED, "several runs"));
}

Test(layouts, fluent) {
    EXPECT(
        GUESSES(
            "\"f\"\n\"Time Step\" \"p etc..\"\n(\"Time Step\" \"p(inlet)\" \"flow-time\")\n1 5 0.5\n2 4 1\n",
            "Time Step|p(inlet)", "0.5 1 5; 1 2 4"),
        WARNS("(title \"p\")\n(labels \"Time\" \"Static Pressure\")\n\n((xy/key/label "
              "\"probe\")\n0\t1\n0.5\t2\n)\n",
              "Static Pressure", "0 1; 0.5 2", "the rows end before line 7"));
}

#define LABVIEW(separator, spacing)                                                                          \
    "LabVIEW Measurement" separator "\n***End_of_Header***" separator "\nSamples" separator "2" separator    \
    "2\n" spacing "\n***End_of_Header***\nX_Value" separator "p" separator "w" separator "Comment\n"

Test(layouts, labview) {
    EXPECT(
        WARNS(LABVIEW("\t", "Delta_X\t0,5\t0,5\t") "\t1,5\t-2\n\t2,25\t3\n", "p|w", TWO, "0.5 seconds apart"),
        GUESSES(LABVIEW(",", "Delta_X,5E-1,5E-1") ",1.5,-2,start\n,2.25,3\n", "p|w", TWO),
        {LABVIEW(",", "Delta_X,1,2") ",1.5,-2\n,2.25,3\n", "p|w", TWO, .options.dt = 0.5},
        REFUSED(LABVIEW(",", "Delta_X,1,2") ",1.5,-2\n,2.25,3\n", "--dt"),
        REFUSED(LABVIEW(",", "X_Dimension,Frequency,Frequency\nDelta_X,1,1") ",1.5,-2\n,2.25,3\n",
                "\"Frequency\""),
        REFUSED(LABVIEW(",", "Delta_X,1,1") ",1.5,-2\n7,2.25,3\n,1,1\n",
                "line 8: \"7\" stands in the time column"),
        WARNS(LABVIEW(",", "Delta_X,0.5,0.5") ",1.5,-2\n\nSamples,1,1\n***End_of_Header***\nX_Value,p,w,"
                                              "Comment\n,2.25,3\n",
              "p|w", TWO, "repeats the header"));
}

Test(layouts, semicolon_comments) {
    EXPECT(READS("; Channels (2/8): p, w\n;1,2,3\nt,p,w\n0,1.5,-2\n; paused\n0.5,2.25,3\n;end\n", "p|w", TWO),
           READS("; rig 2\nt;p;w\n0;1,5;-2\n; paused\n0,5;2,25;3\n", "p|w", TWO),
           READS(";time p w\n" SPACED, "p|w", TWO), READS(";t;p\n0;0;1\n1;0,5;2\n", "p", "0 1; 0.5 2"),
           READS(";t;p\n;0;1\n;0,5;2\n", "p", "0 1; 0.5 2"));
}

Test(layouts, names_on_several_levels) {
    EXPECT(READS("Variables,p,w\nTags,raw,raw\nTime,,\n" ROWS, "p|w", TWO),
           READS(",motor,motor\n,p,w\ntime,,\n" ROWS, "p|w", TWO),
           READS("name;p;w\nunit;kPa;rpm\nt [ms];;\n0;1;2\n5;3;4\n", "p <kPa>|w <rpm>", "0 1 2; 0.005 3 4"),
           READS("time,motor,,pump,\n,p,w,p,w\n0,1,2,3,4\n", "motor.p|motor.w|pump.p|pump.w", "0 1 2 3 4"),
           READS(",a,a,b\ntime,p,w,p\ns,kPa,rpm,kPa\n0,1,2,3\n", "a.p <kPa>|a.w <rpm>|b.p <kPa>", "0 1 2 3"),
           READS("Run 12,,\nname,p,w\ntime,,\n" ROWS, "p|w", TWO),
           GUESSES("p,,w,\nTime,Value,Time,Value\n0,1,0,2\n1,3,2,4\n", "p|w", "0 1 2; 1 3 nan; 2 nan 4"),
           WARNS("Operator,Bob,\nt,p,p\n" ROWS, "p|p#2", TWO, "more than once"));
}

Test(layouts, vectors_in_brackets) {
    EXPECT(READS("time,v\n0,[1.5, -2]\n0.5,[2.25, 3]\n", "v[1]|v[2]", TWO),
           READS("time,v\n0,\"(1.5,-2)\"\n0.5,\"(2.25,3)\"\n", "v[1]|v[2]", TWO),
           READS("time;v\n0;{1,5; -2}\n0,5;{2,25; 3}\n", "v[1]|v[2]", TWO),
           READS("time\tv\n0\t[ 1.5  -2. ]\n0.5\t[2.25 3.  ]\n", "v[1]|v[2]", TWO),
           READS("time v\n0 (100 200)\n1 ( 300 400 )\n", "v[1]|v[2]", "0 100 200; 1 300 400"),
           READS("# Time forces p\n0 ((1 2) (3 4)) 5\n", "forces[1]|forces[2]|forces[3]|forces[4]|p",
                 "0 1 2 3 4 5"),
           READS("# Time \t(fx fy)\t(mx my)\n0\t(1 2)\t(3 4)\n", "fx|fy|mx|my", "0 1 2 3 4"),
           READS("time,x,y\n0,(1.5 -2)\n0.5,(2.25 3)\n", "x|y", TWO),
           READS("time,wind speed\n0,(1.5 -2)\n0.5,(2.25 3)\n", "wind speed[1]|wind speed[2]", TWO),
           REFUSED("time v\n0 (1 2)\n1 (1 2 3)\n2 (1 2)\n", "line 3"),
           REFUSED("time,p\n0,1\n1,(2.5)\n2,3\n", "line 3"));
}

Test(layouts, numbers_that_touch) {
    EXPECT(READS("t p w\n0.0E+00 1.5E+00-2.0E+00\n5.0D-01+2.25D+00+3.0\n", "p|w", TWO),
           READS("t p w\n0.00E+001.50E+00-.20E+01\n5.00E-012.25E+00.30E+01\n", "p|w", TWO),
           READS("t p w\n  0.000-100.500-200.250\n  0.500   2.250-300.000\n", "p|w",
                 "0 -100.5 -200.25; 0.5 2.25 -300"),
           READS("t p\n0 2.5-100\n1 1.0E+100\n", "p", "0 2.5e-100; 1 1e+100"),
           REFUSED("t p w\n0 1.0 2.0\n1 100.1231000.00\n2 1.0 2.0\n", "line 3"));
}

Test(layouts, overrange_is_a_gap) {
    EXPECT(WARNS("t,a,b\n0,1,2\n1,-9.9E37,9.91e+37\n2,+OVER,9.90000003e37\n3,OVLD,+9.99999E+99\n4,3,9.8e37\n",
                 "a|b", "0 1 2; 1 nan nan; 2 nan nan; 3 nan nan; 4 3 9.8e+37",
                 "gap in 3 rows, first at line 3"),
           WARNS("t,a\n0,OL\n1,2\n", "a", "0 nan; 1 2", "overrange"));
}

Test(layouts, the_header_again) {
    EXPECT(WARNS("t,p,w\ns,V,A\n0,1.5,-2\n\xef\xbb\xbft,p,w\ns,V,A\n0.5,2.25,3\n", "p <V>|w <A>", TWO,
                 "line 4 repeats the header"),
           WARNS("Started 10:00\nt p w\n------\n0 1.5 -2\n\f\nStarted 10:05\nt p w\n------\n0.5 2.25 3\n",
                 "p|w", TWO, "line 7 repeats"),
           {"p,w\n1.5,-2\np,w\n2.25,3\n", "p|w", TWO, "line 3 repeats", .options.dt = 0.5},
           REFUSED("t,p,w\n0,1.5,-2\nt,w,p\n0.5,2.25,3\n", "line 3"));
}

Test(layouts, closing_lines) {
    static const char *const ends[] = {"END",
                                       "End of Xyce(TM) Simulation\n",
                                       "Mean,1.9,0.5\nMax,2.25,3\n",
                                       "2 rows written\n",
                                       "--- stopped ---\n",
                                       "(2 rows)\n\n"};
    for (size_t e = 0; e < CHOP_COUNT(ends); e++) {
        char file[128];
        snprintf(file, sizeof file, "t,p,w\n" ROWS "%s", ends[e]);
        EXPECT(WARNS(file, "p|w", TWO, "the rows end before line 4"));
    }
    EXPECT(WARNS("t p w\n" SPACED "2 rows written\nCPU time 0.5 s\n", "p|w", TWO, "line 4"),
           REFUSED("t,p,w\n" ROWS "paused\n1,2,3\n", "line 4"),
           REFUSED("p,t\n1,0\n2,1\nwrong,2\n", "line 4: \"wrong\""),
           REFUSED("t,p,w\n" ROWS "1o,2,3\n", "line 4"));
}

#define RUN "0,1\n1,2\n2,3\n"

Test(layouts, several_runs) {
    EXPECT(REFUSED("t,p\n" RUN "\n" RUN,
                   "line 6: time runs backwards to its start, so the file seems to hold several runs"),
           REFUSED("t,p\n" RUN "t,p\n" RUN, "several runs"),
           REFUSED("t,p\nRun 1 (cold)\n" RUN "Run 2 (warm)\n" RUN,
                   "line 6: time starts again after \"Run 2 (warm)\""),
           REFUSED("run,t,p\n1,0,1\n1,1,2\n1,2,3\n2,0,1\n2,1,2\n2,2,3\n", "several runs"),
           REFUSED("case,t,p\na,0,1\na,1,2\na,2,3\nb,0,1\nb,1,2\nb,2,3\n", "several runs"));
}
