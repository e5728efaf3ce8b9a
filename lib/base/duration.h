/* Durations as people write them: 250us, 250 µs, 0.25ms, 2.5e-4. */
#ifndef CHOP_BASE_DURATION_H
#define CHOP_BASE_DURATION_H

#include "base/log.h"

#define CHOP_DURATION_SIZE 40

/* The seconds in one ns, us, µs, ms, s, min, h or d; 0 for any other text. */
double chop_time_unit(const char *text);

/* For people: "250 µs", to six digits. Returns `text`. */
const char *chop_duration_format(char text[CHOP_DURATION_SIZE], double seconds);
/* The same for the two ends of a span, with as many digits as tell them apart. */
void chop_duration_format_ends(char low_text[CHOP_DURATION_SIZE], char high_text[CHOP_DURATION_SIZE],
                               double low, double high);

/* One duration, a list "100us,250us" or a range "20us:2ms". The values rise and are distinct. */
typedef struct chop_sweep {
    double *values; /* the caller frees them */
    size_t count;
    bool is_range;
} chop_sweep;

bool chop_sweep_parse(const char *text, chop_sweep *sweep, chop_log *log);

/* Appends the round values (1, 1.5, 2, 3, 5 and 7 in each decade) from low to high. */
bool chop_sweep_add_round(chop_sweep *sweep, double low, double high, chop_log *log);

/* The same for commands. */
static inline chop_sweep chop_sweep_round(double low, double high) {
    chop_sweep sweep = {0};
    if (!chop_sweep_add_round(&sweep, low, high, NULL))
        chop_exit_no_memory();
    return sweep;
}

#endif
