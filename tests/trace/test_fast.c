/* Each fast kernel gives the bits of the plain path, and takes the cells that it is meant to. */
#include "base/memory.h"
#include "kernels.h"
#include "random.h"
#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

enum { CELLS = 9 };

/* Returns the fewest cells that a kernel took. */
static int agreed(const char *line, chop_dialect dialect) {
    int portable = cells_agreed(chop_fast_portable(), line, strlen(line), dialect);
    int best = cells_agreed(chop_fast_best(), line, strlen(line), dialect);
    cr_assert(portable >= 0 && best >= 0, "%s: portable %d, best %d", line, portable, best);
    return portable < best ? portable : best;
}

static double any_double(dice *d, int decades) {
    return (uniform(d) + uniform(d) * 0x1p-40 - 0.5) * pow(10, (int)below(d, 2 * decades) - decades);
}

Test(fast, printed_doubles_in_each_dialect) {
    static const char *const formats[] = {"%.17g", "%.15g", "%g",      "%.18e",    "%+.6E",
                                          "%.3f",  "%.0f",  "%22.12e", "\"%.16g\""};
    unsigned whole_lines = 0, lines = 20000;
    for (unsigned seed = 0; seed < lines; seed++) {
        dice d = seeded(seed);
        chop_dialect dialect = {.separator = ",;\t "[below(&d, 4)], .mark = '.'};
        const char *format = formats[below(&d, CHOP_COUNT(formats))];
        char line[1024], *at = line;
        for (int c = 0; c < CELLS; c++) {
            at += sprintf(at, format, any_double(&d, strchr(format, 'f') || seed % 2 ? 8 : 29));
            *at++ = (char)(c + 1 < CELLS ? dialect.separator : '\0');
        }
        if (below(&d, 2) && (dialect.separator != ',' || *format == '"'))
            for (dialect.mark = ','; (at = strchr(line, '.'));)
                *at = ',';
        whole_lines += agreed(line, dialect) == CELLS;
    }
    cr_expect_gt(whole_lines, lines * 0.95);
}

/* Numbers next to the midpoint of two doubles are the ones that a short cut would round wrongly. */
Test(fast, near_ties) {
    for (unsigned seed = 0; seed < 100000; seed++) {
        dice d = seeded(seed);
        double low =
            seed % 4 ? any_double(&d, seed % 3 ? 20 : 320) : ldexp(1 + uniform(&d), 44 + (int)below(&d, 32));
        char line[64];
        snprintf(line, sizeof line, "%.*Le", 15 + (int)below(&d, 11),
                 ((long double)low + nextafter(low, 0)) / 2);
        agreed(line, (chop_dialect){.separator = ',', .mark = '.'});
    }
}

Test(fast, jumbles_of_the_same_characters) {
    for (unsigned seed = 0; seed < 100000; seed++) {
        dice d = seeded(seed);
        static const char alphabet[] = "000011223456789999..,,;  \t\"+-eEd#/:";
        char line[80] = "";
        for (unsigned i = below(&d, sizeof line); i-- > 0;)
            line[i] = alphabet[below(&d, seed % 3 || below(&d, 8) == 0 ? sizeof alphabet - 1 : 18)];
        agreed(line, (chop_dialect){.separator = ",;\t "[below(&d, 4)], .mark = ".,"[below(&d, 3)]});
    }
}

Test(fast, edges) {
    chop_dialect dialect = {.separator = ',', .mark = '.'};
    cr_expect_eq(
        agreed("0,-0,-0.0,0e5,.5,1e-270,1e29,9007199254740992,0.00000000012345678901234567", dialect), 9);
    static const char *const others[] = {"9007199254740993",
                                         "18446744073709551616",
                                         "1e-271",
                                         "1e119",
                                         "9.9E+37",
                                         "1e0001",
                                         "5.",
                                         "4.9e-324",
                                         "9999999999999999999999999999999e118",
                                         "+-1",
                                         "-",
                                         "."};
    for (size_t o = 0; o < CHOP_COUNT(others); o++)
        agreed(others[o], dialect);
}
