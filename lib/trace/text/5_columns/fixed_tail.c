#include "fixed_tail.h"
#include <string.h>

enum { MOST_ROWS = 1000, LEAST_FIXED_ROWS = 4 };

size_t chop_tail_length(const char *begin, const char *end, char separator) {
    const char *at = end;
    while (at > begin && at[-1] && strchr("0123456789eEdD+-", at[-1]))
        at--;
    char before = (char)(at > begin ? at[-1] : separator);
    if (before != separator && (before == '.' || before == ','))
        return (size_t)(end - at);
    return at < end && (before == separator || before == ' ' || before == '\t') ? 0 : SIZE_MAX;
}

size_t chop_fixed_tail(const chop_text_table *table) {
    const chop_sample *sample = table->sample;
    size_t common = 0, rows = 0;
    bool is_padded = false;
    /* The sample's last line may be the very one that was cut. */
    for (size_t line = table->first_row; line + 1 < sample->count && rows < MOST_ROWS; line++) {
        chop_cell_cursor row = chop_sample_cursor(sample, line);
        size_t length = chop_tail_length(row.at, row.end, table->dialect.separator);
        if (sample->lines[line].is_comment || length == SIZE_MAX)
            continue;
        if (length == 0 || (rows++ > 0 && length != common))
            return 0;
        common = length;
        /* Only a fixed format ends a fraction with a zero; and Python, in 5.0. */
        is_padded |= (length > 1 && row.end[-1] == '0' && !(length > 3 && strchr("+-", row.end[-3]))) ||
                     (length > 5 && strchr("eEdD", row.end[-4]));
    }
    return is_padded && rows >= LEAST_FIXED_ROWS ? common : 0;
}
