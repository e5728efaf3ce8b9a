/* Long tables, a time column for each signal, and signals along rows; and tables that only resemble them. */
#include "expect.h"
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#define TWO "0 1.5 -2; 0.5 2.25 3"
#define LONG(text, signals, values) WARNS(text, signals, values, "read as long")

Test(long_table, interleaved_or_in_blocks) {
    EXPECT(LONG("t,what,x\n0,p,1.5\n0,w,-2\n0.5,p,2.25\n0.5,w,3\n", "p|w", TWO),
           LONG("Kanal;Zeit [ms];Wert\np;0;1,5\np;500;2,25\nw;0;-2\nw;500;3\n", "p|w", TWO),
           LONG("0 p 1.5\n0 w -2\n0.5 p 2.25\n0.5 w 3\n", "p|w", TWO),
           LONG(",time,variable,value\n0,0,p,1.5\n1,0.5,p,2.25\n2,0,w,-2\n3,0.5,w,3\n", "p|w", TWO),
           LONG("time,channel,volts\n0,1,1.5\n0,2,-2\n0.5,1,2.25\n0.5,2,3\n", "1|2", TWO),
           LONG("time,name,value,unit\n0,p,1.5,kPa\n0,\"a \"\"b\"\"\",-2,-\n0.5,p,2.25,kPa\n0.5,\"a "
                "\"\"b\"\"\",3,-\n",
                "p <kPa>|a \"b\"", TWO),
           LONG("time,signal,value\n0,p [kPa],1\n0.25,w,2\n0.5,p [kPa],3\n0.75,w,4\n", "p <kPa>|w",
                "0 1 nan; 0.25 nan 2; 0.5 3 nan; 0.75 nan 4"),
           LONG("time,sensor,x,y\n0,a,1,2\n0,b,3,4\n1,a,5,6\n1,b,7,8\n", "a.x|a.y|b.x|b.y",
                "0 1 2 3 4; 1 5 6 7 8"),
           LONG("time,device,signal,value\n0,a,p,1\n0,a,w,2\n0,b,p,3\n1,a,p,4\n1,a,w,5\n1,b,p,6\n",
                "a.p|a.w|b.p", "0 1 2 3; 1 4 5 6"),
           WARNS("time,tag,value,quality\n0,p,1.5,192\n0,w,-2,192\n0.5,p,2.25,192\n0.5,w,3,192\n", "p|w", TWO,
                 "neither time, name nor value: \"quality\""),
           {"name,value\np,1.5\nw,-2\np,2.25\nw,3\n", "p|w", TWO, "read as long", .options.dt = 0.5});
}

Test(long_table, events_gaps_and_faults) {
    EXPECT(LONG("t,name,value\n0,p,1\n0,w,2\n1,p,3\n1,p,4\n1,w,5\n", "p|w", "0 1 2; 1 3 5; 1 4 nan"),
           WARNS("t,name,value\n0,p,1\n0,w,2\n1,p,\n1,w,5\n", "p|w", "0 1 2; 1 nan 5",
                 "bridged 1 empty or NaN value, the first at line 4"),
           WARNS("t,name,value\n0,p,1\n0,w,2\n1,p,inf\n1,w,5\n", "-p|w", "0 1 2; 1 nan 5", "\"p\" (line 4)"),
           REFUSED("t,name,value\n0,p,1\n0,w,2\n2,p,3\n1,p,4\n", "line 5: time runs backwards in \"p\""),
           {"t,name,value\n0,p,1\n0,w,2\n2,p,3\n1,p,4\n", "p|w", "0 1 2; 1 4 nan", "dropped 1 value",
            .options.rewind = true},
           REFUSED("t,name,value\n0,p,1\n0,w,2\n1,p,3\n1,w,4\n0,p,5\n0,w,6\n", "several runs"),
           REFUSED("t,name,value\n0,p,1\n0,w,2\n1,p,wrong\n1,w,4\n", "line 4: \"wrong\""));
}

#define NUMBERED "t,k,x\n0,1,5\n0,2,70\n1,1,6\n1,2,71\n2,1,7\n2,2,72\n3,1,8\n3,2,73\n"

Test(long_table, or_a_wide_one) {
    EXPECT(REFUSED(NUMBERED, "the column \"k\" may name the signal of each row; give --layout long"),
           {NUMBERED, "1|2", "0 5 70; 1 6 71; 2 7 72; 3 8 73", .options.layout = CHOP_LAYOUT_LONG},
           {NUMBERED, "k|x", "0 1 5; 0 2 70; 1 1 6; 1 2 71; 2 1 7; 2 2 72; 3 1 8; 3 2 73",
            .options.layout = CHOP_LAYOUT_WIDE},
           READS("t,k,x\n0,0,5\n0,1,5\n1,1,6\n1,0,6\n2,0,7\n2,1,7\n3,1,8\n3,0,8\n", "k|x",
                 "0 0 5; 0 1 5; 1 1 6; 1 0 6; 2 0 7; 2 1 7; 3 1 8; 3 0 8"),
           LONG("t,k,x\n0,a,5\n1,b,70\n2,a,6\n3,b,71\n4,a,7\n5,b,72\n6,a,8\n7,b,73\n", "a|b",
                "0 5 nan; 1 nan 70; 2 6 nan; 3 nan 71; 4 7 nan; 5 nan 72; 6 8 nan; 7 nan 73"),
           WARNS("t,k,x\n0,a,0\n1,b,1\n2,a,2\n3,b,3\n4,a,4\n5,b,5\n6,a,6\n7,b,7\n", "x",
                 "0 0; 1 1; 2 2; 3 3; 4 4; 5 5; 6 6; 7 7", "holding text"),
           WARNS("t,k,x,code\n0,a,0,1\n1,b,1,5\n2,a,2,1\n3,b,3,5\n4,a,4,1\n5,b,3,5\n6,a,2,1\n7,b,1,5\n",
                 "x|code", "0 0 1; 1 1 5; 2 2 1; 3 3 5; 4 4 1; 5 3 5; 6 2 1; 7 1 5", "holding text"),
           WARNS("t,k,x,code\n0,a,0,1\n1,b,1,5\n2,a,2,1\n3,b,3,5\n4,a,4,1\n5,b,5,5\n6,a,6,1\n7,b,7,5\n",
                 "x|code", "0 0 1; 1 1 5; 2 2 1; 3 3 5; 4 4 1; 5 5 5; 6 6 1; 7 7 5", "holding text"),
           WARNS("t,valve,x\n0,shut,0\n1,shut,1\n1,open,1\n2,open,2\n", "x", "0 0; 1 1; 1 1; 2 2",
                 "holding text"),
           WARNS("t,name,x\n0,rig,1\n1,rig,2\n", "x", "0 1; 1 2", "holding text"),
           {"t,p\n0,1\n", .says = "no column holds names", .options.layout = CHOP_LAYOUT_LONG});
}

Test(long_table, blocks_longer_than_the_sample_and_a_selection) {
    enum { ROWS = 3000 };
    chop_string text;
    FILE *out = chop_string_open(&text);
    fputs("time,signal,x\n", out);
    for (int r = 0; r < 3 * ROWS; r++)
        fprintf(out, "%d,s%d,%d\n", r % ROWS, r / ROWS, r);
    char *file = chop_string_close(&text);
    reading got =
        read_bytes((bytes){file, text.length}, (route){.selected = (size_t[]){0, 2}, .selected_count = 2});
    cr_assert(got.rows == ROWS && strcmp(got.names, "s0|s2") == 0, "%s", got.log.error);
    for (size_t r = 0; r < ROWS; r++)
        cr_assert(got.time[r] == r && got.values[2 * r] == r && got.values[2 * r + 1] == 2 * ROWS + r);
    free_reading(&got);
    free(file);
}

#define PAIRS "0,1,0,2\n1,3,2,4\n2,5,,\n"
#define MERGED "0 1 2; 1 3 nan; 2 5 4"
#define EVEN_PAIRS "0,1,0,9\n0.5,3,1,4\n1,2,2,7\n1.5,5,3,1\n2,4,4,2\n"

Test(pairs, each_signal_has_its_times) {
    EXPECT(GUESSES("Time,p,Time,w\n" PAIRS, "p|w", MERGED), GUESSES("t1,p,t2,w\n" PAIRS, "p|w", MERGED),
           GUESSES("Time,p,Time.1,w\n" PAIRS, "p|w", MERGED),
           GUESSES("time,p,time_w,w\n" PAIRS, "p|w", MERGED),
           GUESSES("X_Value,p,X_Value,w\n" PAIRS, "p|w", MERGED),
           GUESSES("p X,p,w X,w\ns,-,s,-\n" PAIRS, "p|w", MERGED),
           GUESSES("Time,p,Time,w\n0,1,0,2\n1,3,2,4\n2,5\n", "p|w", MERGED),
           GUESSES("Time,p,Time,w\n0,1,0,2\n1,3,2,4\n2,5,NaN,NaN", "p|w", MERGED),
           GUESSES("Zeit w;w;Zeit p;p\n0;2;0;1\n2;4;1;3\n;;2;5\n", "w|p", "0 2 1; 1 nan 3; 2 4 5"),
           GUESSES("p,t,w,t\n1,0,2,0\n3,1,4,2\n5,2,,\n", "p|w", MERGED),
           GUESSES("t [s],p,t [ms],w\n0,1,0,2\n1,3,2000,4\n2,5,,\n", "p|w", MERGED),
           GUESSES("t,a,b,t,c\n0,1,2,0,3\n1,4,5,2,6\n", "a|b|c", "0 1 2 3; 1 4 5 nan; 2 nan nan 6"),
           GUESSES("t,p,t,w\n10:00:00,1,10:00:01,2\n10:00:02,3,10:00:03,4\n", "p|w",
                   "0 1 nan; 1 nan 2; 2 3 nan; 3 nan 4"));
}

Test(pairs, faults_and_doubts) {
    EXPECT(REFUSED("t,p,t,w\n0,1,0,2\n1,3,2,4\n2,5,,6\n", "line 4: \"w\" has a value, but no time"),
           REFUSED("t,p,t,w\n0,1,0,2\n1,3,2,4\n2,5,1,6\n", "line 4: time runs backwards in \"w\""),
           REFUSED("t p t w\n0 1 0 2\n1 3 2 4\n3 5\n4 6\n", "line 4"),
           REFUSED("t [ms],p,t,w\n" PAIRS, "do not count alike"), REFUSED(EVEN_PAIRS, "give --layout pairs"),
           {PAIRS, "column2|column4", MERGED, "time is taken from", .options.layout = CHOP_LAYOUT_PAIRS},
           READS("x,p,time,w\n" EVEN_PAIRS, "x|p|w", "0 0 1 9; 1 0.5 3 4; 2 1 2 7; 3 1.5 5 1; 4 2 4 2"),
           READS("time,p,cpu time,w\n0,1,0,2\n1,3,2,4\n", "p|cpu time|w", "0 1 0 2; 1 3 2 4"),
           GUESSES("x1,x2,x3,x4\n0,1,0,2\n1,3,2,4\n", "x2|x3|x4", "0 1 0 2; 1 3 2 4"),
           READS("t,p,t1,t2\n0,1,20,21\n1,3,22,24\n", "p|t1|t2", "0 1 20 21; 1 3 22 24"));
}

#define THREE "0 1.5 -2; 0.5 2.25 3; 1 4 5"
#define TURNED(text, signals, values) WARNS(text, signals, values, "along the rows")
#define BARE "0,0.5,1,1.5,2\n7,6,8,5,9\n"

Test(transposed, signals_along_rows) {
    EXPECT(TURNED("time,0,0.5,1\np,1.5,2.25,4\nw,-2,3,5\n", "p|w", THREE),
           TURNED("Bench 7\n# note\np [kPa];1,5;2,25;4;\nZeit [ms];0;500;1000;\n\nw;-2;3;5;\n", "p <kPa>|w",
                  THREE),
           TURNED("t\tms\t0\t500\t1000\noil p\tkPa\t1.5\t2.25\t4\nw\t-\t-2\t3\t5\n", "oil p <kPa>|w", THREE),
           TURNED("t 0 0.5 1\n\"oil p\" 1.5 2.25 4\nw -2 3 5\n", "oil p|w", THREE),
           TURNED(",0.0,0.5,1.0\np,1.5,2.25,4\nw,-2,3,5\n", "p|w", THREE),
           TURNED(",0,1,2\ntime,0,0.5,1\np,1.5,2.25,4\nw,-2,3,5\n", "p|w", THREE),
           WARNS("time,0,0.5,1\np,1,,3\n", "p", "0 1; 0.5 nan; 1 3", "first at column 3"),
           REFUSED("time,0,0.5,1\np,1,2\nw,1,2,3\n", "line 2 has 3 cells, but line 1 has more"),
           REFUSED(BARE, "give --layout transposed if so, and else --layout wide"),
           {BARE, "column2", "0 7; 0.5 6; 1 8; 1.5 5; 2 9", "time is taken",
            .options.layout = CHOP_LAYOUT_TRANSPOSED},
           {BARE, "column2|column3|column4|column5", "0 0.5 1 1.5 2; 7 6 8 5 9", "time is taken",
            .options.layout = CHOP_LAYOUT_WIDE},
           {"p,1.5,2.25\nw,-2,3\n", "p|w", TWO, .options = {.layout = CHOP_LAYOUT_TRANSPOSED, .dt = 0.5}},
           READS("time,1,2,3\n0,4,5,6\n", "1|2|3", "0 4 5 6"));
}
