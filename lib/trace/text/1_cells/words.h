/* The words of a label, however they are joined: "flow-time", "Time torque [s]", "header.stamp.nanosec" or
 * "SensorID2". Lists of words are as for chop_cell_is_among. */
#ifndef CHOP_TRACE_TEXT_WORDS_H
#define CHOP_TRACE_TEXT_WORDS_H

#include "cell.h"

enum { CHOP_MOST_WORDS = 16 };

/* They point into the label. What stands in brackets is left out, and so are any words beyond the most. */
typedef struct chop_words {
    chop_cell list[CHOP_MOST_WORDS];
    size_t count;
} chop_words;

chop_words chop_words_of(const char *label);

bool chop_label_has_word(const char *label, const char *words);
bool chop_label_ends_with(const char *label, const char *words);

/* Whether it speaks of time, as "Physical time" does, and not of its steps, as "Time step" does. */
bool chop_names_time(const char *label);

#endif
