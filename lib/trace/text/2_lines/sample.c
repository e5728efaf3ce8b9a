#include "sample.h"
#include "base/allocate.h"
#include "trace/text/1_cells/vector.h"
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_READ = 1 << 14, LARGEST_READ = 4 << 20, MOST_BYTES = 80 << 20, MOST_LINES = 100000 };

/* The sample is complete once its lines with digits reach one of these, in both count and bytes. It must
 * outlast any title block, and yet stay small when rows are long. */
static const struct { size_t lines, bytes; } enough[] = {{1000, 0}, {24, 256 << 10}, {4, 4 << 20}};

typedef struct lines_seen {
    size_t offset, capacity, digit_lines, digit_bytes;
    uint64_t number;
    bool ended; /* the file has */
} lines_seen;

void chop_report_long_line(uint64_t number, chop_log *log) {
    chop_log_error(log, "line %" PRIu64 " is too long: the limit is %d MB", number, CHOP_LONGEST_LINE >> 20);
}

static bool is_complete(const chop_sample *sample, const lines_seen *seen) {
    for (size_t e = 0; e < CHOP_COUNT(enough); e++)
        if (seen->digit_lines >= enough[e].lines && seen->digit_bytes >= enough[e].bytes)
            return true;
    return sample->count >= MOST_LINES || seen->offset >= MOST_BYTES;
}

static bool has_digit(const char *at, const char *end) {
    while (at < end && !chop_is_digit(*at))
        at++;
    return at < end;
}

/* Takes note of a line that says how to read the file. */
static bool take_declaration(chop_sample *sample, const char *at, const char *end) {
    chop_cell word = {at + (*at == '"'), end, false};
    if (sample->count == 0 && chop_cell_length(word) >= 5 &&
        chop_cell_is_among((chop_cell){word.begin, word.begin + 4, false}, "sep= ") &&
        chop_consists_of(word.begin + 5, end, "\" ,;\t")) {
        char separator = word.begin[4];
        if (separator && strchr(",;\t |:^~", separator))
            sample->separator = separator;
        return true;
    }
    const char *opening = memchr(at, '(', (size_t)(end - at));
    const char *closing = opening ? memchr(opening, ')', (size_t)(end - opening)) : NULL;
    bool declares = closing && chop_elements_next(&(chop_elements){at, end, " "}, &word) &&
                    chop_cell_is_among(word, "double float ") &&
                    memchr(opening, ',', (size_t)(closing - opening)) &&
                    chop_consists_of(opening + 1, closing, "0123456789, ");
    sample->is_modelica_table |= declares;
    return declares;
}

static bool add_line(chop_sample *sample, lines_seen *seen, const char *begin, const char *end,
                     chop_log *log) {
    const char *comment = chop_comment_text(begin, end), *text = comment ? comment : begin;
    if (chop_is_rule(text, end) || (!comment && take_declaration(sample, begin, end)))
        return true;
    if (sample->count == seen->capacity) {
        seen->capacity = 2 * seen->capacity + 128;
        if (!chop_try_grow(&sample->lines, seen->capacity, sizeof *sample->lines, log))
            return false;
    }
    sample->lines[sample->count++] = (chop_line){(size_t)(text - sample->text), (size_t)(end - sample->text),
                                                 seen->number, comment != NULL};
    if (!comment && has_digit(begin, end)) {
        seen->digit_lines++;
        seen->digit_bytes += (size_t)(end - begin);
    }
    return true;
}

/* Runs on past line ends within quotes, as in a spreadsheet's wrapped heading. */
static void find_end(chop_cell_cursor *cursor) {
    const char *end = chop_find_line_end(cursor->at, cursor->end);
    if (chop_comment_text(cursor->at, end) || !memchr(cursor->at, '"', (size_t)(end - cursor->at)) ||
        end == cursor->end)
        cursor->at = end;
    else
        while (!cursor->ended)
            chop_cell_next(cursor, &(chop_dialect){.separator = CHOP_ANY_SEPARATOR});
}

static bool take_lines(chop_sample *sample, lines_seen *seen, chop_log *log) {
    const char *end = sample->text + sample->length;
    end = seen->ended ? chop_trim_file_end(sample->text + seen->offset, end) : end;
    while (sample->text + seen->offset < end && !is_complete(sample, seen)) {
        const char *begin = sample->text + seen->offset;
        chop_cell_cursor cursor = {.at = begin, .end = end, .more_follows = !seen->ended};
        find_end(&cursor);
        if (cursor.at - begin > CHOP_LONGEST_LINE) {
            chop_report_long_line(seen->number, log);
            return false;
        }
        /* A line end has up to three bytes. */
        if (cursor.starved || (!seen->ended && end - cursor.at < 3))
            break;
        if (!add_line(sample, seen, begin, cursor.at, log))
            return false;
        seen->offset = (size_t)(chop_pass_line_end(cursor.at, end) - sample->text);
        seen->number += 1 + cursor.breaks;
    }
    return true;
}

bool chop_sample_read(chop_sample *sample, chop_decoder *decoder, chop_log *log) {
    lines_seen seen = {.number = 1};
    while (!seen.ended && !is_complete(sample, &seen)) {
        size_t more = FIRST_READ + (sample->length < LARGEST_READ ? sample->length : LARGEST_READ);
        if (!chop_try_grow(&sample->text, sample->length + more, 1, log))
            return false;
        int64_t got = chop_decoder_read(decoder, sample->text + sample->length, more);
        if (got < 0)
            return chop_source_fail(log, errno);
        sample->length += (size_t)got;
        seen.ended = (size_t)got < more;
        if (!take_lines(sample, &seen, log))
            return false;
    }
    sample->is_whole = seen.ended && !is_complete(sample, &seen);
    return sample->count > 0 || chop_fail(log, "the file is empty: it has only blank lines, and no rows");
}

void chop_sample_drop(chop_sample *sample, size_t first, size_t after) {
    memmove(sample->lines + first, sample->lines + after, (sample->count - after) * sizeof *sample->lines);
    sample->count -= after - first;
}

void chop_sample_free(chop_sample *sample) {
    free(sample->text);
    free(sample->lines);
    *sample = (chop_sample){0};
}
