#include "turn.h"
#include "base/allocate.h"
#include "trace/signals.h"
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

typedef struct turned_line {
    chop_cell_cursor rest;
    uint64_t number;
} turned_line;

typedef struct turning {
    chop_dialect dialect;
    turned_line *lines;
    size_t count;
    char *text;
    size_t length, capacity;
} turning;

static bool read_rest(chop_sample *sample, chop_decoder *decoder, chop_log *log) {
    for (size_t more = 1 << 16;; more = sample->length / 2 + 1) {
        if (sample->length > CHOP_LARGEST_TURNED)
            return chop_fail(log, "the file is too large for a transposed table: the limit is %d MB",
                             CHOP_LARGEST_TURNED >> 20);
        if (!chop_try_grow(&sample->text, sample->length + more, 1, log))
            return false;
        int64_t got = chop_decoder_read(decoder, sample->text + sample->length, more);
        if (got < 0)
            return chop_source_fail(log, errno);
        sample->length += (size_t)got;
        if ((size_t)got < more)
            return true;
    }
}

static bool find_lines(turning *work, const chop_sample *sample, size_t first, chop_log *log) {
    const char *at = sample->text + sample->lines[first].begin,
               *end = chop_trim_file_end(at, sample->text + sample->length);
    size_t capacity = 0;
    for (uint64_t number = sample->lines[first].number; at < end; number++) {
        const char *line_end = chop_find_line_end(at, end);
        if (!chop_comment_text(at, line_end) && !chop_is_rule(at, line_end)) {
            if (!chop_signals_allow(work->count, log) ||
                (work->count == capacity &&
                 !chop_try_grow(&work->lines, capacity = 2 * capacity + 16, sizeof *work->lines, log)))
                return false;
            work->lines[work->count++] = (turned_line){{.at = at, .end = line_end}, number};
        }
        at = chop_pass_line_end(line_end, end);
    }
    return true;
}

static bool put_cell(turning *work, chop_cell cell, char after, chop_log *log) {
    size_t needed = work->length + chop_cell_length(cell) + 3;
    if (needed > work->capacity && !chop_try_grow(&work->text, work->capacity = 2 * needed, 1, log))
        return false;
    /* Without quotes, a name such as "# of cycles" would start a comment. */
    bool quoted = cell.quoted || chop_comment_text(cell.begin, cell.end);
    char *out = mempcpy(work->text + work->length, "\"", quoted);
    out = mempcpy(mempcpy(out, cell.begin, chop_cell_length(cell)), "\"", quoted);
    *out++ = after;
    work->length = (size_t)(out - work->text);
    return true;
}

static bool has_ended(const turned_line *line, char separator) {
    return line->rest.ended ||
           chop_consists_of(line->rest.at, line->rest.end, (char[]){separator, ' ', '\0'});
}

static bool write_turned(turning *work, chop_log *log) {
    char separator = work->dialect.separator;
    for (size_t column = 1;; column++) {
        const turned_line *going = NULL, *ended = NULL;
        for (const turned_line *line = work->lines; line < work->lines + work->count; line++) {
            going = going || has_ended(line, separator) ? going : line;
            ended = line->rest.ended ? line : ended;
        }
        if (!going)
            return true;
        if (ended)
            return chop_fail(log,
                             "line %" PRIu64 " has %zu cells, but line %" PRIu64
                             " has more; in a transposed table all must have the same",
                             ended->number, column - 1, going->number);
        for (size_t l = 0; l < work->count; l++)
            if (!put_cell(work, chop_cell_next(&work->lines[l].rest, &work->dialect),
                          (char)(l + 1 < work->count ? separator : '\n'), log))
                return false;
    }
}

bool chop_turn_table(chop_sample *sample, chop_decoder *decoder, size_t first, char separator,
                     chop_log *log) {
    turning work = {.dialect.separator = separator};
    bool turned =
        read_rest(sample, decoder, log) && find_lines(&work, sample, first, log) && write_turned(&work, log);
    free(work.lines);
    chop_sample_free(sample);
    chop_decoder_replace(decoder, work.text, work.length);
    if (!turned || !chop_sample_read(sample, decoder, log))
        return false;
    sample->separator = separator;
    return true;
}
