/* Encodings, separators, and the ways to write a value. */
#include "expect.h"
#include <criterion/criterion.h>
#include <string.h>

#define TWO "0 1.5 -2; 0.5 2.25 3"

Test(cells, line_ends_and_marks) {
    EXPECT(READS("t,p,w\n0,1.5,-2\n0.5,2.25,3", "p|w", TWO),
           READS("t,p,w\r0,1.5,-2\r0.5,2.25,3\r", "p|w", TWO),
           READS("t,p,w\r\r\n0,1.5,-2\r\r\n0.5,2.25,3\r\r\n", "p|w", TWO),
           READS("t,p,w\r\n0,1.5,-2\r0.5,2.25,3\n\x1a", "p|w", TWO),
           READS("\xef\xbb\xbf\xef\xbb\xbf\"t\",p,w\n0,1.5,-2\n0.5,2.25,3\n", "p|w", TWO),
           REFUSED("t,p\r\r\n0,1\r\r\n1,2\r\r\n2,x2x2x\r\r\n", "line 4:"),
           REFUSED("t,p\r0,1\r\r\r1,2\r2,x2x2x\r", "line 6:"));
    static const char padded[64] = "t,p,w\n0,1.5,-2\n0.5,2.25,3\n";
    expect_bytes((bytes){padded, sizeof padded}, &(example)READS(padded, "p|w", TWO));
}

Test(cells, wide_encodings_with_and_without_a_mark) {
    static const uint32_t text[] = U"\uFEFFt\t\u03a9\tw\r\n0\t1.5\t-2\r\n0.5\t2.25\t3\r\n";
    for (unsigned form = 0; form < 8; form++) {
        size_t unit = form & 1 ? 4 : 2, size = 0;
        unsigned char file[sizeof text];
        for (size_t i = form >> 2; text[i]; i++)
            for (size_t b = 0; b < unit; b++)
                file[size++] = (unsigned char)(text[i] >> 8 * (form & 2 ? unit - 1 - b : b));
        expect_bytes((bytes){file, size}, &(example)READS("UTF-16 or UTF-32", "\u03a9|w", TWO));
    }
}

Test(cells, windows_1252) {
    EXPECT(READS("t [\xb5s];\xd6l [\xb0\x43];\x80\x81\n0;1;2\n1;1\xa0\x32\x33\x34,5;3\n",
                 "\u00d6l <\u00b0C>|\u20ac\ufffd", "0 1 2; 1e-06 1234.5 3"));
}

Test(cells, separators) {
    EXPECT(READS("t;p;w\n0;1,5;-2\n0,5;2,25;3\n", "p|w", TWO),
           READS("t\tp\tw\n0\t1,5\t-2\n0,5\t2,25\t3\n", "p|w", TWO),
           READS("t p w\n0 1,5 -2\n0,5 2,25 3\n", "p|w", TWO),
           GUESSES("0,0 1,5 -2\n0,5 2,25 3\n", "column2|column3", TWO),
           READS("t\t\tp\tw\n0\t\t1.5\t-2\n0.5\t2.25\t3\n", "p|w", TWO),
           READS("  t    p   w\n  0  1.5\t-2 \n0.5 2.25   3\n", "p|w", TWO),
           READS("t,\tp,\tw\n0,\t1.5,\t-2\n0.5,\t2.25,\t3\n", "p|w", TWO),
           READS("| t | p | w |\n|---|---|---|\n| 0 | 1.5 | -2 |\n| 0.5 | 2.25 | 3 |\n", "p|w", TWO),
           READS("\"sep=:\"\nt:p:w\n0:1.5:-2\n0.5:2.25:3\n", "p|w", TWO),
           READS("t,p,w\n0,\"1,5\",-2\n\"0,5\",\"2,25\",\" 3 \"\n", "p|w", TWO),
           READS("t,p,w\n0,1.5,-2,\n0.5,2.25,3,,\n", "p|w", TWO),
           READS("t;p, left;w, right\n0;1.5;-2\n0.5;2.25;3\n", "p, left|w, right", TWO),
           REFUSED("t,p,w\n0,1,5,-2\n0,5,2,25,3\n1,3,5,4\n", "decimal commas need quotes"),
           REFUSED("x,p\n0,1,5\n1,2,25\n2,3,5\n", "decimal commas need quotes"),
           REFUSED("time,p\n1,1,5\n2,2,25\n3,3,5\n", "decimal commas need quotes"));
}

Test(cells, spellings_of_numbers) {
    EXPECT(READS("t,a,b,c\n0,+1.5E+01,.5,5.\n1,1.0D-02,2.5-100,1d3\n", "a|b|c",
                 "0 15 0.5 5; 1 0.01 2.5e-100 1000"),
           READS("t;a;b\n0;\u22121,5;1E\u221202\n1;TRUE;falsch\n", "a|b", "0 -1.5 0.01; 1 1 0"),
           READS("t,a\n0,1e-999\n1,0.1000000000000000055511151231257827021181583404541015625\n", "a",
                 "0 0; 1 0.1"),
           REFUSED("t,a\n0,1\n1,0x10\n", "line 3: \"0x10\""), REFUSED("t,a\n0,1\n1,1.2.3\n", "line 3"),
           REFUSED("t,a\n0,1\n1,--1\n", "line 3"), REFUSED("t,a\n0,1\n1,1e\n", "line 3"),
           REFUSED("t,a\n0,1\n1,12%\n", "line 3"), REFUSED("t,a\n0,1\n1,#DIV/0!\n", "line 3"),
           REFUSED("t a\n0 1\n1 *****\n2 1\n", "line 3"), REFUSED("a,t\n1,0\n#VALUE!,1\n1,2\n", "line 3"));
}

Test(cells, thousands) {
    EXPECT(READS("t,a\n0,999.5\n1,\"1,234.5\"\n2,\"1,234\"\n3,\"1,234,567\"\n", "a",
                 "0 999.5; 1 1234.5; 2 1234; 3 1234567"),
           READS("t;a\n0;1.234,5\n1;1 234,5\n2;1\u202f234\n3;1,234\n", "a",
                 "0 1234.5; 1 1234.5; 2 1234; 3 1.234"),
           READS("t;a\n0;1'234.5\n1;2.5\n", "a", "0 1234.5; 1 2.5"),
           WARNS("t\ta\n0\t1,234\n1\t2,345\n", "a", "0 1.234; 1 2.345", "could set off thousands"),
           REFUSED("t,a\n0,999\n1,\"1,000\"\n", "line 3: the comma in \"1,000\" may mark"),
           REFUSED("t;a\n0;0,5\n1;1.234\n2;1\n", "line 3: \"1.234\""),
           REFUSED("t;a\n0;0.5\n1;1,5\n2;1\n", "line 3: \"1,5\""),
           REFUSED("t;a\n0;0,5\n1;12.34,5\n2;1\n", "line 3"));
}

Test(cells, gaps_and_infinities) {
    EXPECT(WARNS("t,a,b\n0,1,NA\n1,,2\n2,-nan(ind),#N/A\n3,-1.#IND00,null\n", "a|b",
                 "0 1 nan; 1 nan 2; 2 nan nan; 3 nan nan",
                 "bridged 6 empty or NaN values, the first at line 2"),
           WARNS("a,t\n1,0\n#N/A,1\n3,2\n", "a", "0 1; 1 nan; 2 3", "line 3"),
           WARNS("t,a,b,c,d\n0,1,2,3,4\n1,-Inf,1.#INF00e+000,1e308,5\n", "-a|-b|-c|d",
                 "0 1 2 3 4; 1 nan nan nan 5", "\"a\" (line 3)"),
           WARNS("t,a,b\n0,,1\n1,NaN,2\n", "-a|b", "0 nan 1; 1 nan 2", "no value: \"a\""),
           REFUSED("t,a\n0,1\n,2\n1,3\n", "line 3: the row has no time"),
           REFUSED("t,a\n0,1\ninf,2\n", "line 3"), REFUSED("t,a\ninf,1\n1,2\n", "line 2"));
}

Test(cells, text_columns) {
    EXPECT(WARNS("t,mode,p\n0,\"a, \"\"b\"\"\",1\n1,5\" pipe,2\n2,7,3\n", "p", "0 1; 1 2; 2 3", "\"mode\""),
           WARNS("mode,t,p\nidle,0,1\nrun,1,2\n", "p", "0 1; 1 2", "\"mode\""),
           WARNS("t,note,p\n0,\"two\n5,x,6\nlines\",1\n1,b,2\n", "p", "0 1; 1 2", "\"note\""),
           REFUSED("t,note,p\n0,\"two\nlines\",1\n1,b,2\n2,c,wrong\n", "line 5:"),
           WARNS("t,note,p\n0,\"stray,1\n1,b,2\n", "p", "0 1; 1 2", "\"note\""),
           REFUSED("t,p,w\n0,1o2,1\n1,2,1\n2,3,1\n", "line 2: \"1o2\" in \"p\""),
           REFUSED("t,p,w\n0o,1.5,1\n1,2,1\n2,3,1\n", "line 2: \"0o\""),
           REFUSED("t,mode\n0,a\n1,b\n", "only text"));
}

Test(cells, arrays) {
    EXPECT(READS("time,y\n0,1 2\n1,3 4\n", "y[1]|y[2]", "0 1 2; 1 3 4"),
           READS("\"time\",\"y [V]\",\"u\"\n0,\"1.5 true 3\",4\n1,100 200 300,5\n",
                 "y[1] <V>|y[2] <V>|y[3] <V>|u", "0 1.5 1 3 4; 1 100 200 300 5"),
           WARNS("time,y\n0,1 2\n1,\n2,3 nan\n", "y[1]|y[2]", "0 1 2; 1 nan nan; 2 3 nan", "line 3"),
           REFUSED("time,y\n0,1 2\n1,3\n2,3 4\n", "line 3"),
           REFUSED("time,y\n0,1 2\n1,3 4 5\n2,3 4\n", "line 3"));
}

Test(cells, ragged_rows) {
    EXPECT(REFUSED("t,p,w\n0,1,2\n1,2\n\n2,3,4\n", "line 3: the row has 2 cells where the others have 3"),
           REFUSED("t,p,w\n0,1,2\n1,2,3,4\n2,3,4\n", "line 3: the row has 4"),
           REFUSED("t,p,w\n0,1\n1,2,3\n2,3,4\n", "line 2"),
           REFUSED("t,p,w\n0,1,2\n1,2,3\n2,3,4,5\n", "line 4"),
           REFUSED("t,p,w\n0,1,2\n1,2\n2,3\n3,4\n4,5\n", "line 3"),
           REFUSED("t,p,w,\n0,1,2,\n1,2,\n2,3,4,\n", "line 3"),
           REFUSED("t,p\n0,1\n1,2\nt,q\n2,3\n3,4\n", "line 4"),
           REFUSED("0,1\n1,2\ntime,p\n2,3\n3,4\n", "line 3"));
}

Test(cells, a_cut_last_row) {
    static const char *const ends[] = {"1",     "1,",      "1,2",    "1,2\n\n", "1,2,",
                                       "1,2,-", "1,2,3e-", "1,2,tr", "1,2,\"3"};
    for (size_t e = 0; e < CHOP_COUNT(ends); e++) {
        char file[64];
        snprintf(file, sizeof file, "t,p,w\n0,1.5,-2\n0.5,2.25,3\n%s", ends[e]);
        EXPECT(WARNS(file, "p|w", TWO, "line 4, the last row, is cut short"));
    }
#define FIXED "t,p\n0,1.50e-07\n1,2.50e-07\n2,3.50e-07\n3,4.50e-07\n"
#define FOUR "0 1.5e-07; 1 2.5e-07; 2 3.5e-07; 3 4.5e-07"
    EXPECT(WARNS(FIXED "4,5.50e-0", "p", FOUR, "line 6"), WARNS(FIXED "4,5", "p", FOUR, "line 6"),
           READS(FIXED "4,5.50e-07", "p", FOUR "; 4 5.5e-07"),
           READS("t,p\n0,1.25\n1,2.25\n2,3.25\n3,4.25\n4,5", "p", "0 1.25; 1 2.25; 2 3.25; 3 4.25; 4 5"),
           READS("t,p\n0,1.0\n1,2.0\n2,3.0\n3,4.0\n4,5.0", "p", "0 1; 1 2; 2 3; 3 4; 4 5"));
}

Test(cells, files_without_a_table) {
    EXPECT(REFUSED("", "empty"), REFUSED("\xef\xbb\xbf", "empty"), REFUSED(" \n\r\n", "empty"),
           REFUSED("t,p\n", "no rows"), REFUSED("# a comment\nand prose\n", "no rows"),
           REFUSED("time\n0\n1\n", "no signals"), REFUSED("\x1f\x8b\x08", "truncated"),
           REFUSED("PK\x03\x04", "save the sheet as CSV"), REFUSED("MATLAB 5.0 MAT-file", "truncated"),
           REFUSED("MATLAB 7.3 MAT-file", "truncated"),
           REFUSED("Title: rc\nPlotname: x\nNo. Variables: 2\n0 0\n", "wrdata"),
           REFUSED("\x01\x02\x03\x04\x05\x06\x07\x08\x01\x02\x03\x04\x05\x06", "binary"));
    reading missing = read_path("/no/such/trace.csv", (route){0}), folder = read_path("/", (route){0});
    cr_expect(says(&missing, "No such file") && says(&folder, "folder"));
    free_reading(&missing);
    free_reading(&folder);
}
