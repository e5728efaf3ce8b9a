/* Comments that start with a semicolon, as sigrok, SoX and many loggers write them:
 *
 *     ; Samplerate: 200 Hz
 *     A0,A1
 */
#include "layouts.h"

bool chop_is_semicolon_comment(chop_cell line, bool semicolons_separate) {
    line = chop_cell_trimmed(line.begin, line.end, false);
    if (line.begin == line.end || *line.begin != ';')
        return false;
    chop_cell text = {line.begin + 1, line.end, false};
    if (!semicolons_separate)
        return true;
    if (memchr(text.begin, ';', chop_cell_length(text)) || text.begin == text.end || *text.begin != ' ')
        return false;
    text = chop_cell_trimmed(text.begin, text.end, false);
    return chop_is_letter(*text.begin);
}

/* By the first row that does not start with a semicolon. If all do, it is their separator. */
static bool semicolons_separate(const chop_sample *sample) {
    size_t line = chop_first_numbers(sample, sample->count / 2);
    line = line < sample->count ? line : chop_first_numbers(sample, 0);
    if (line == sample->count)
        return true;
    chop_cell row = chop_sample_line(sample, line), last = chop_sample_line(sample, sample->count - 1);
    /* A title that starts with a date is no row. */
    return memchr(row.begin, ';', chop_cell_length(row)) ||
           (line < sample->count / 2 && chop_cell_length(last) > 1 &&
            memchr(last.begin + 1, ';', chop_cell_length(last) - 1));
}

void chop_layout_semicolon_comments(chop_sample *sample) {
    bool separate = sample->separator == ';' || semicolons_separate(sample);
    for (size_t line = 0; line < sample->count; line++) {
        chop_cell text = chop_sample_line(sample, line);
        if (sample->lines[line].is_comment || !chop_is_semicolon_comment(text, separate))
            continue;
        while (text.begin < text.end && chop_is_one_of(*text.begin, "; \t"))
            text.begin++;
        sample->lines[line].begin = (size_t)(text.begin - sample->text);
        sample->lines[line].is_comment = true;
    }
}
