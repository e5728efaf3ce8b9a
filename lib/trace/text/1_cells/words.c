#include "words.h"
#include "trace/labels.h"

static bool is_capital(char c) {
    return c >= 'A' && c <= 'Z';
}

static bool is_in_word(char c) {
    return chop_is_letter(c) || chop_is_digit(c) || (unsigned char)c >= 0x80;
}

/* Within a run of letters and digits: before "Time" in simTime and in CPUTime, and before 2 in t2. */
static bool starts_word(const char *at) {
    return chop_is_digit(at[-1]) != chop_is_digit(*at) ||
           (is_capital(*at) && (!is_capital(at[-1]) || (chop_is_letter(at[1]) && !is_capital(at[1]))));
}

chop_words chop_words_of(const char *label) {
    chop_words words = {.count = 0};
    int depth = 0;
    for (const char *at = label; *at && words.count < CHOP_MOST_WORDS;) {
        const char *begin = at++;
        depth += chop_is_one_of(*begin, "([") - (depth > 0 && chop_is_one_of(*begin, ")]"));
        if (depth > 0 || !is_in_word(*begin))
            continue;
        while (is_in_word(*at) && !starts_word(at))
            at++;
        words.list[words.count++] = (chop_cell){begin, at, false};
    }
    return words;
}

bool chop_label_has_word(const char *label, const char *words) {
    chop_words own = chop_words_of(label);
    for (size_t w = 0; w < own.count; w++)
        if (chop_cell_is_among(own.list[w], words))
            return true;
    return false;
}

bool chop_label_ends_with(const char *label, const char *words) {
    chop_words own = chop_words_of(label);
    return own.count > 0 && chop_cell_is_among(own.list[own.count - 1], words);
}

bool chop_names_time(const char *label) {
    if (chop_time_rank(label) > 0)
        return true;
    chop_words words = chop_words_of(label);
    bool found = false;
    for (const chop_cell *word = words.list; word < words.list + words.count; word++) {
        if (chop_cell_is_among(*word, "step steps delta dt increment index count counter constant per zone "))
            return false;
        /* Compounds end with it: flowtime, Messzeit. */
        chop_cell ending = {chop_cell_length(*word) > 4 ? word->end - 4 : word->begin, word->end, false};
        found |=
            chop_cell_is_among(ending, "time zeit ") ||
            chop_cell_is_among(*word, "times temps tiempo timestamp timestamps stamp zeitstempel epoch utc ");
    }
    return found;
}
