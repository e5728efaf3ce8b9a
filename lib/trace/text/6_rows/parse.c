#include "parse.h"
#include "trace/text/5_columns/fixed_tail.h"
#include <math.h>
#include <string.h>

/* The fast path takes this many cells at a time. Where it takes no row, it is left alone for a few. */
enum { BLOCK_VALUES = 1024, ROWS_OF_REST = 32 };

typedef struct open_row {
    chop_cell_cursor cursor;
    double time, *values, *scratch;
    chop_part_sum parts;
    bool is_plain, has_overrange;
    size_t column;
    chop_cell cell; /* the last one that the fast path did not take */
    bool ends_empty;
} open_row;

/* A file has one decimal mark. */
static chop_stop read_number(const chop_dialect *dialect, chop_cell cell, chop_number *number) {
    if (!chop_number_read(cell, dialect->separator, number))
        return CHOP_NOT_A_NUMBER;
    if (!number->mark || number->mark == dialect->mark)
        return CHOP_NO_STOP;
    if (!dialect->mark)
        return CHOP_FIRST_MARK;
    /* A spreadsheet that writes decimal points puts "1,234" in quotes. */
    if (!number->doubtful || dialect->separator != ',' || dialect->mark != '.')
        return CHOP_OTHER_MARK;
    number->value = round(number->value * 1000);
    return CHOP_NO_STOP;
}

static void store(open_row *into, uint32_t slot, double value) {
    if (slot == CHOP_NO_SLOT)
        return;
    into->values[slot] = value;
    into->is_plain &= fabs(value) <= CHOP_TRACE_LARGEST;
}

static chop_stop read_value(const chop_row_plan *plan, uint32_t slot, open_row *into) {
    chop_number number;
    chop_stop stop = read_number(&plan->dialect, into->cell, &number);
    into->has_overrange |= number.overrange && slot != CHOP_NO_SLOT;
    store(into, slot, number.value);
    return stop;
}

static chop_stop read_values(const chop_row_plan *plan, const chop_column_plan *column, open_row *into) {
    const uint32_t *slots = plan->slots + column->signal;
    chop_cell whole = into->cell;
    chop_number number;
    /* A gap stands for all of an array. */
    bool is_array =
        column->length > 1 && (read_number(&plan->dialect, whole, &number) || !isnan(number.value));
    chop_elements rest = is_array ? chop_elements_of(whole) : (chop_elements){0};
    size_t count = 0;
    for (chop_stop stop; count < column->length && (!is_array || chop_elements_next(&rest, &into->cell));
         count++)
        if ((stop = read_value(plan, slots[count], into)))
            return stop;
    if (count == column->length && !(is_array && chop_elements_next(&rest, &into->cell)))
        return CHOP_NO_STOP;
    into->cell = whole;
    return CHOP_OTHER_LENGTH;
}

static double since_zero(const chop_timebase *base, chop_split_time time) {
    return (double)(time.whole - base->zero.instant.whole) + (time.fraction - base->zero.instant.fraction);
}

static chop_stop read_stamp(const chop_timebase *base, const open_row *from, double *time) {
    chop_stamp stamp;
    if (!(base->form == CHOP_STAMPED_TIME ? chop_stamp_read(from->cell, &stamp)
                                          : chop_parts_total(&from->parts, &stamp)) ||
        stamp.has_date != base->zero.has_date || stamp.lacks_year != base->zero.lacks_year)
        return CHOP_NOT_A_TIME;
    /* The order of day and month does not matter while the date stays the same. */
    if (stamp.doubtful_day != base->zero.doubtful_day)
        return CHOP_DOUBTFUL_DATE;
    *time = since_zero(base, stamp.instant);
    return CHOP_NO_STOP;
}

/* In the column's own unit. */
static chop_stop read_time(const chop_dialect *dialect, const chop_timebase *base, const open_row *from,
                           double *time) {
    if (base->form >= CHOP_STAMPED_TIME)
        return read_stamp(base, from, time);
    chop_number number;
    chop_stop stop = read_number(dialect, from->cell, &number);
    *time = number.value;
    if (stop == CHOP_NOT_A_NUMBER || (stop == CHOP_NO_STOP && !isfinite(*time)))
        return CHOP_NOT_A_TIME;
    if (stop || base->form == CHOP_PLAIN_TIME)
        return stop;
    chop_split_time split;
    bool is_split = fabs(*time) >= 1e6 && chop_number_split(from->cell, dialect->separator, &split);
    *time = is_split ? since_zero(base, split) : *time - (double)base->zero.instant.whole;
    return CHOP_NO_STOP;
}

/* Where the signals beside it have ended, it is missing. */
static chop_stop read_own_time(const chop_row_plan *plan, const chop_column_plan *column, open_row *into) {
    chop_number number;
    double time = NAN;
    chop_stop stop = read_time(&plan->dialect, column->timebase, into, &time);
    if (stop == CHOP_NOT_A_TIME && chop_kind_of(into->cell, plan->dialect.separator, &number) == CHOP_MISSING)
        stop = CHOP_NO_STOP;
    store(into, column->slot, chop_scaled(column->timebase->scale, time));
    return stop;
}

static bool holds_number(const chop_row_plan *plan, chop_cell cell) {
    chop_number number;
    return chop_number_read(cell, plan->dialect.separator, &number) && !isnan(number.value);
}

static chop_stop read_cell(const chop_row_plan *plan, const chop_column_plan *column, open_row *into) {
    chop_number number = {.value = NAN};
    chop_stop stop;
    switch (column->role) {
    case CHOP_VALUES:
        return column->slot == CHOP_NO_SLOT ? CHOP_NO_STOP : read_values(plan, column, into);
    case CHOP_UNSEEN:
        return read_value(plan, column->slot, into) || !isnan(into->values[column->slot]) ? CHOP_FIRST_CELL
                                                                                          : CHOP_NO_STOP;
    case CHOP_LATE_TEXT:
        store(into, column->slot, NAN);
        return CHOP_NO_STOP;
    case CHOP_TIME_PART:
    case CHOP_TIME:
        if (column->part && !chop_parts_add(&into->parts, column->part, into->cell, plan->dialect.separator))
            return CHOP_NOT_A_TIME;
        return column->role == CHOP_TIME ? read_time(&plan->dialect, &plan->time, into, &into->time)
                                         : CHOP_NO_STOP;
    case CHOP_TIME_COPY:
        stop = read_time(&plan->dialect, &plan->time, into, &number.value);
        return stop || number.value == into->time ? stop : CHOP_OTHER_TIME;
    case CHOP_OWN_TIME:
        return read_own_time(plan, column, into);
    case CHOP_BLANK:
        return into->cell.begin < into->cell.end ? CHOP_NOT_BLANK : CHOP_NO_STOP;
    case CHOP_REMARK:
        return holds_number(plan, into->cell) ? CHOP_RAGGED : CHOP_NO_STOP;
    case CHOP_IGNORED:
        break;
    }
    return CHOP_NO_STOP;
}

/* Takes what the fast path can from this column on. Returns whether that was all it was offered. */
static bool read_fast(const chop_row_plan *plan, const chop_column_plan *column, open_row *into) {
    double *values = into->scratch;
    size_t count = column->run;
    if (count > 0 && column->slot != CHOP_NO_SLOT) {
        values = into->values + column->slot;
    } else if (column->role == CHOP_TIME && plan->time.form == CHOP_PLAIN_TIME) {
        values = &into->time;
        count = 1;
    } else if (count == 0) {
        return false;
    }
    size_t done = plan->kernel->cells(&into->cursor, &plan->dialect, values, count);
    into->column += done;
    return done == count || into->cursor.ended;
}

static chop_stop read_row(const chop_row_plan *plan, open_row *into) {
    while (!into->cursor.ended) {
        into->ends_empty = false;
        if (into->column < plan->count && read_fast(plan, &plan->columns[into->column], into))
            continue;
        into->cell = chop_cell_next(&into->cursor, &plan->dialect);
        into->ends_empty = into->cell.begin == into->cell.end && !into->cell.quoted;
        chop_stop stop = into->cursor.starved         ? CHOP_STARVED
                         : into->column < plan->count ? read_cell(plan, &plan->columns[into->column], into)
                         : into->cell.begin < into->cell.end ? CHOP_RAGGED
                                                             : CHOP_NO_STOP;
        if (stop)
            return stop;
        into->column++;
    }
    for (; plan->rows_may_be_short && into->column < plan->cells; into->column++) {
        const chop_column_plan *column = &plan->columns[into->column];
        for (size_t e = 0; e < column->length; e++)
            store(into, plan->slots[column->signal + e], NAN);
        into->ends_empty = false;
    }
    /* A row may lack the others' trailing separator, but if it has that, it lacks something else. */
    bool is_short = into->column < plan->required ||
                    (into->column == plan->required && into->column < plan->cells && into->ends_empty);
    return is_short ? CHOP_RAGGED : CHOP_NO_STOP;
}

/* For a complete row without a line end: whether it stops sooner than the others do. */
static bool seems_cut(const chop_row_plan *plan, const open_row *last, const char *begin) {
    if (last->ends_empty && last->column == plan->required)
        return !plan->rows_may_be_short && plan->columns[last->column - 1].role == CHOP_VALUES;
    return last->column < plan->cells ||
           chop_tail_length(begin, last->cursor.end, plan->dialect.separator) < plan->fixed_tail;
}

/* The end of a line that is blank or a comment, else NULL. Without a time column, a row of empty cells still
 * takes its time. */
static const char *end_of_filler(const chop_row_plan *plan, const char *at, const char *end) {
    if (chop_is_digit(*at))
        return NULL;
    if (chop_comment_text(at, end))
        return chop_find_line_end(at, end);
    char separator = plan->dialect.separator;
    bool has_cells = false;
    for (; at < end && (*at == separator || *at == '"' || *at == ' ' || *at == '\t' || *at == '\f'); at++)
        has_cells |= *at == '"' || (*at == separator && separator != ' ');
    return chop_is_line_end(*at) && !(has_cells && plan->time.form == CHOP_NO_TIME && !plan->keeps_text)
               ? at
               : NULL;
}

static chop_stop take_line(chop_parse *parse, const chop_row_plan *plan) {
    chop_cell_cursor *rest = &parse->rest;
    const char *end = end_of_filler(plan, rest->at, rest->end);
    if (!end) {
        if (parse->count == parse->room)
            return CHOP_FULL;
        open_row next = {.cursor = *rest,
                         .values = parse->values + parse->count * plan->width,
                         .scratch = parse->scratch,
                         .is_plain = true};
        chop_stop stop = read_row(plan, &next);
        end = next.cursor.at;
        if (!stop && end == rest->end && seems_cut(plan, &next, rest->at))
            stop = CHOP_CUT;
        if (stop || end - rest->at > CHOP_LONGEST_LINE) {
            parse->column = next.column;
            parse->cell = next.cell;
            return stop ? stop : CHOP_LONG_LINE;
        }
        parse->time[parse->count] = chop_scaled(plan->time.scale, next.time);
        if (plan->keeps_text)
            parse->begins[parse->count] = rest->at;
        if (next.has_overrange && parse->overranges++ == 0)
            parse->first_overrange = parse->lines;
        parse->places[parse->count++] = parse->lines;
        parse->is_plain &= next.is_plain;
        parse->lines += next.cursor.breaks;
    }
    rest->at = chop_pass_line_end(end, rest->end);
    parse->lines++;
    return CHOP_NO_STOP;
}

size_t chop_scratch_values(const chop_row_plan *plan) {
    return plan->count > BLOCK_VALUES ? plan->count : BLOCK_VALUES;
}

/* Moves a block of rows from the scratch to their places. False if a copy of time differs. */
static bool place_block(chop_parse *parse, const chop_row_plan *plan, size_t rows) {
    size_t stride = plan->required, width = plan->width;
    double *time = parse->time + parse->count, *values = parse->values + parse->count * width;
    const chop_column_plan *first = plan->columns;
    const double *times = parse->scratch;
    bool has_time = false, agree = true;
    for (const chop_column_plan *column = first; column < first + stride;
         column += column->run ? column->run : 1) {
        const double *cells = parse->scratch + (column - first);
        has_time |= column->role == CHOP_TIME;
        if (column->role == CHOP_TIME)
            times = cells;
        else if (column->role == CHOP_TIME_COPY && has_time)
            for (size_t r = 0; r < rows; r++)
                agree &= cells[r * stride] == times[r * stride];
        else if (column->slot != CHOP_NO_SLOT && column->run == 1)
            for (size_t r = 0; r < rows; r++)
                values[r * width + column->slot] = cells[r * stride];
        else if (column->slot != CHOP_NO_SLOT)
            for (size_t r = 0; r < rows; r++)
                memcpy(values + r * width + column->slot, cells + r * stride, column->run * sizeof *cells);
    }
    for (size_t r = 0; r < rows; r++) {
        time[r] = has_time ? chop_scaled(plan->time.scale, times[r * stride]) : 0;
        parse->places[parse->count + r] = parse->lines + r;
    }
    return agree;
}

/* Takes rows that are all numbers. Returns how many lines to take one by one before trying again. */
static size_t take_block(chop_parse *parse, const chop_row_plan *plan) {
    size_t most = chop_scratch_values(plan) / plan->required, room = parse->room - parse->count;
    chop_cell_cursor after = parse->rest;
    size_t rows =
        plan->kernel->rows(&after, &plan->dialect, parse->scratch, plan->required, most < room ? most : room);
    if (rows == 0 || !place_block(parse, plan, rows))
        return ROWS_OF_REST;
    parse->rest = after;
    parse->count += rows;
    parse->lines += rows;
    return rows < most;
}

void chop_parse_rows(chop_parse *parse, const chop_row_plan *plan) {
    parse->count = 0;
    parse->overranges = 0;
    parse->is_plain = true;
    parse->stop = CHOP_NO_STOP;
    for (size_t singly = 0; parse->rest.at < parse->rest.end && !parse->stop;)
        if (singly == 0) {
            singly = plan->is_dense ? take_block(parse, plan) : SIZE_MAX;
        } else {
            parse->stop = take_line(parse, plan);
            singly--;
        }
}
