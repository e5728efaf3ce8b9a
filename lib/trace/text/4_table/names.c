#include "names.h"
#include "base/allocate.h"
#include "element_names.h"
#include "trace/labels.h"
#include "trace/text/1_cells/kind.h"
#include <stdlib.h>
#include <string.h>

/* So many cells tell a line's nature. */
enum { EXAMINED_CELLS = 64 };

typedef enum method {
    BRACKETS, /* a separator within brackets belongs to the name */
    PLAIN,
    WIDE_GAPS /* a single space belongs to the name */
} method;

bool chop_names_append(chop_names *names, chop_cell cell) {
    if (names->count == names->capacity) {
        if (!chop_try_grow(&names->cells, 2 * names->capacity + 32, sizeof *names->cells, names->log))
            return false;
        names->capacity = 2 * names->capacity + 32;
    }
    names->cells[names->count++] = cell;
    names->filled = cell.begin < cell.end ? names->count : names->filled;
    return true;
}

static bool is_bracketed(chop_cell cell) {
    return cell.begin < cell.end && (*cell.begin == '[' || *cell.begin == '(');
}

/* Where spaces separate: whether this word goes on with the name before it, as a unit does. */
static bool continues(chop_cell last, chop_cell word, method how) {
    if (last.quoted || word.quoted)
        return false;
    if (how == WIDE_GAPS && word.begin == last.end + 1 && *last.end == ' ')
        return true;
    return how != PLAIN && is_bracketed(word) && !is_bracketed(last) && word.begin == last.end + 1;
}

static void split(chop_names *names, chop_cell_cursor cursor, char separator, method how) {
    chop_dialect dialect = {.separator = separator};
    names->count = names->filled = 0;
    while (!cursor.ended && names->count <= CHOP_MOST_CELLS) {
        chop_cell cell = (how == PLAIN ? chop_cell_next : chop_cell_next_name)(&cursor, &dialect);
        if (separator == ' ' && names->count > 0 && continues(names->cells[names->count - 1], cell, how))
            names->cells[names->count - 1].end = cell.end;
        else if (!chop_names_append(names, cell))
            return;
    }
}

/* Names in quotes or without, between any blanks, commas and line ends. */
static void split_list(chop_names *names, chop_cell list) {
    names->count = names->filled = 0;
    chop_elements rest = {list.begin, list.end, " \t,\r\n"};
    for (chop_cell name; names->count <= CHOP_MOST_CELLS && chop_elements_next(&rest, &name);) {
        const char *closing =
            *name.begin == '"' ? memchr(name.begin + 1, '"', (size_t)(list.end - name.begin - 1)) : NULL;
        if (closing) {
            name = chop_cell_trimmed(name.begin + 1, closing, true);
            rest.at = closing + 1;
        }
        if (!chop_names_append(names, name))
            return;
    }
}

/* R's write.table names every column but the first, which holds the rows' names. */
static bool lacks_row_names(const chop_names *names, const chop_text_table *table) {
    if (names->count == 0 || names->count + 1 != table->cells || names->filled != names->count)
        return false;
    chop_cell_cursor row = chop_sample_cursor(table->sample, table->first_row);
    chop_cell first = chop_cell_next(&row, &table->dialect);
    if (first.quoted && !row.ended && names->cells[0].quoted && !chop_cell_next(&row, &table->dialect).quoted)
        return true;
    /* Between commas, whole numbers may as well be the halves of decimals. */
    bool is_clear = table->dialect.separator != ',' || memchr(first.end, '.', (size_t)(row.end - first.end));
    if (!is_clear || chop_names_find_time(names) == SIZE_MAX || !chop_cell_is_among(first, "1 ") ||
        table->first_row + 1 == table->sample->count)
        return false;
    row = chop_sample_cursor(table->sample, table->first_row + 1);
    return chop_cell_is_among(chop_cell_next(&row, &table->dialect), "2 ") && table->is_even &&
           names->count > 1;
}

static bool fits(chop_names *names, const chop_text_table *table) {
    if (lacks_row_names(names, table) && chop_names_append(names, names->cells[names->count - 1])) {
        memmove(names->cells + 1, names->cells, (names->count - 1) * sizeof *names->cells);
        names->cells[0].end = names->cells[0].begin;
    }
    return names->count >= table->filled && names->filled <= table->cells;
}

static bool split_to_fit(chop_names *names, const chop_text_table *table, chop_cell_cursor line,
                         char separator) {
    for (method how = BRACKETS; how <= (separator == ' ' ? WIDE_GAPS : PLAIN); how++) {
        /* A bare space would cut "p [kPa]" in two, and the count might then fit by chance. */
        if (separator == ' ' && how == PLAIN)
            continue;
        split(names, line, separator, how);
        if (fits(names, table))
            return true;
        /* Too many even with the brackets respected. */
        if (separator != ' ' && names->count > table->cells)
            break;
    }
    return false;
}

void chop_names_split(chop_names *names, const chop_text_table *table, size_t line) {
    chop_cell_cursor cursor = chop_sample_cursor(table->sample, line);
    char own = table->dialect.separator;
    names->fit = CHOP_EXACT;
    names->name_elements = false;
    if (line == 0 && table->sample->starts_with_names) {
        split_list(names, chop_sample_line(table->sample, line));
        names->fit = names->count == table->filled ? CHOP_EXACT : CHOP_MISFIT;
        return;
    }
    if (chop_names_split_elements(names, table, line) || split_to_fit(names, table, cursor, own))
        return;
    names->fit = CHOP_SURPLUS;
    if (own != ' ' && names->count > table->cells)
        return;
    names->fit = CHOP_FOREIGN;
    for (const char *other = "\t;, "; *other; other++)
        if (*other != own && split_to_fit(names, table, cursor, *other))
            return;
    names->fit = CHOP_MISFIT;
    split(names, cursor, own, BRACKETS);
}

char *chop_names_text(const chop_names *names, size_t index) {
    chop_cell cell = names->cells[index];
    /* Past the limit on a name and its unit, more would only cost time before the refusal. */
    size_t length = chop_cell_length(cell), most = 4 * CHOP_LONGEST_NAME;
    char *text = chop_name_decode(cell.begin, length < most ? length : most), *out = text;
    if (!text) {
        chop_log_no_memory(names->log);
        return NULL;
    }
    for (const char *in = text; *in; in++) {
        in += cell.quoted && in[0] == '"' && in[1] == '"';
        *out++ = *in;
    }
    *out = '\0';
    return text;
}

size_t chop_names_find_time(const chop_names *names) {
    for (size_t n = 0; n < names->filled; n++) {
        char *label = chop_names_text(names, n);
        int rank = label ? chop_time_rank(label) : 0;
        free(label);
        if (rank > 0)
            return n;
    }
    return SIZE_MAX;
}

chop_line_contents chop_names_contents(const chop_names *names, const chop_text_table *table) {
    chop_line_contents found = {0};
    for (size_t n = 0; n < names->filled && n < table->filled && found.filled < EXAMINED_CELLS; n++) {
        chop_number number;
        chop_cell_kind kind = chop_kind_of(names->cells[n], table->dialect.separator, &number);
        if (names->cells[n].begin == names->cells[n].end)
            continue;
        char *text = chop_names_text(names, n);
        if (!text)
            break;
        /* Rigol's unit for a count of rows. */
        bool is_unit = chop_is_unit(text) || strcmp(text, "Sequence") == 0;
        bool is_time_unit = chop_unit_seconds(text) > 0;
        free(text);
        found.starts_with_time_unit |= is_time_unit && found.filled == 0;
        found.filled++;
        found.units += is_unit;
        found.time_units += is_time_unit;
        found.numbers += chop_is_numeric(kind) && !is_unit;
        found.stamps += kind == CHOP_STAMP;
    }
    return found;
}

bool chop_is_surely_units(chop_line_contents line) {
    return line.numbers == 0 && (line.starts_with_time_unit || line.units == line.filled);
}

void chop_texts_free(char **texts, size_t count) {
    for (size_t n = 0; texts && n < count; n++)
        free(texts[n]);
    free(texts);
}

char **chop_names_texts(const chop_names *names, size_t count) {
    char **texts = chop_try_alloc(count, sizeof *texts, names->log);
    for (size_t n = 0; texts && n < count; n++)
        if (!(texts[n] = n < names->count ? chop_names_text(names, n) : chop_try_copy("", names->log))) {
            chop_texts_free(texts, n);
            return NULL;
        }
    return texts;
}
