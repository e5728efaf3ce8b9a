#include "levels.h"
#include "base/allocate.h"
#include "names.h"
#include "trace/labels.h"
#include <stdlib.h>

enum { MOST_LEVELS = 6 };

typedef struct name_levels {
    char **texts[MOST_LEVELS]; /* from the top down, each with a text for each column */
    size_t count, columns, last_line;
    char **units;
    const char **time;   /* of each column: the label that names it as time, or NULL for a signal */
    const char **sorted; /* room to compare labels */
} name_levels;

static int compare(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* The count of different labels that the signals have. It is 0 if one has none. */
static size_t count_distinct(const name_levels *levels, char *const *labels, size_t *signals) {
    size_t count = 0, distinct = 0;
    for (size_t c = 0; c < levels->columns; c++)
        if (!levels->time[c])
            levels->sorted[count++] = labels[c];
    qsort(levels->sorted, count, sizeof *levels->sorted, compare);
    for (size_t s = 0; s < count; s++)
        distinct += s == 0 || strcmp(levels->sorted[s - 1], levels->sorted[s]) != 0;
    *signals = count;
    return count > 0 && !*levels->sorted[0] ? 0 : distinct;
}

static bool tells_apart(const name_levels *levels, char *const *labels) {
    size_t signals;
    return count_distinct(levels, labels, &signals) == signals;
}

/* Whether the line may be a level of names, or of units. */
static bool is_level(chop_names *names, const chop_text_table *table, size_t line, bool *is_units) {
    chop_names_split(names, table, line);
    chop_line_contents found = chop_names_contents(names, table);
    bool is_headed = names->count > 0 && chop_cell_is_among(names->cells[0], "unit units ");
    *is_units = is_headed || (chop_is_surely_units(found) && found.time_units > 0);
    return names->fit == CHOP_EXACT && names->filled > 1 && found.numbers == 0 &&
           table->sample->lines[line].is_comment == table->sample->lines[table->header].is_comment;
}

static bool read_levels(name_levels *levels, const chop_text_table *table) {
    chop_names names = {.log = table->log};
    bool is_units;
    size_t line = table->header;
    while (line > 0 && table->header - line < MOST_LEVELS - 2 && is_level(&names, table, line - 1, &is_units))
        line--;
    for (; line < table->first_row && levels->count < MOST_LEVELS && !table->log->error; line++) {
        bool fits = is_level(&names, table, line, &is_units);
        if (line > table->header && (!fits || chop_is_surely_units(chop_names_contents(&names, table))))
            break;
        if (is_units && line != table->header && !levels->units)
            levels->units = chop_names_texts(&names, levels->columns);
        else
            levels->texts[levels->count++] = chop_names_texts(&names, levels->columns);
        levels->last_line = line;
    }
    free(names.cells);
    return !table->log->error;
}

/* The first column keeps its lowest label, whatever that is: the others there name the levels. */
static void find_time(name_levels *levels, char *const *labels) {
    for (size_t c = 0; c < levels->columns; c++)
        levels->time[c] = chop_time_rank(labels[c]) > 0 || (c == 0 && *labels[c]) ? labels[c] : NULL;
    for (size_t c = 0; c < levels->columns; c++)
        for (size_t l = levels->count; l-- > 0 && !levels->time[c];)
            if (chop_time_rank(levels->texts[l][c]) > 0)
                levels->time[c] = levels->texts[l][c];
    levels->time[0] = levels->time[0] ? levels->time[0] : "";
}

/* A merged cell has its text in its first column. */
static bool fill_merged(char **texts, size_t columns, bool first_is_time, chop_log *log) {
    for (size_t c = first_is_time ? 2 : 1; c < columns; c++)
        if (!*texts[c]) {
            free(texts[c]);
            if (!(texts[c] = chop_try_copy(texts[c - 1], log)))
                return false;
        }
    return true;
}

static char *join(const name_levels *levels, const bool *is_used, size_t column, chop_log *log) {
    char *joined = chop_try_copy(levels->time[column] ? levels->time[column] : "", log);
    for (size_t l = 0; joined && !levels->time[column] && l < levels->count; l++) {
        const char *part = levels->texts[l][column];
        if (!is_used[l] || !*part)
            continue;
        char *longer = chop_try_print(log, "%s%s%s", joined, *joined ? "." : "", part);
        free(joined);
        joined = longer;
    }
    return joined;
}

/* The highest level that tells the signals apart by itself, or else all that vary. */
static char **merged_labels(name_levels *levels, chop_log *log) {
    bool is_used[MOST_LEVELS] = {false};
    for (size_t l = 0, signals; l < levels->count; l++) {
        char **texts = levels->texts[l];
        if (l + 1 < levels->count && !fill_merged(texts, levels->columns, chop_time_rank(texts[0]) > 0, log))
            return NULL;
        size_t distinct = count_distinct(levels, texts, &signals);
        if (distinct == signals)
            memset(is_used, 0, sizeof is_used);
        is_used[l] = distinct != 1 || signals == 1;
        if (distinct == signals)
            break;
    }
    char **labels = chop_try_alloc(levels->columns, sizeof *labels, log);
    for (size_t c = 0; labels && c < levels->columns; c++)
        if (!(labels[c] = join(levels, is_used, c, log))) {
            chop_texts_free(labels, c);
            return NULL;
        }
    return labels;
}

static void swap(char **a, char **b) {
    char *held = *a;
    *a = *b;
    *b = held;
}

/* Whether the header has taken the merged labels. */
static bool merge(name_levels *levels, chop_header *header, const chop_text_table *table) {
    find_time(levels, header->labels);
    if (tells_apart(levels, header->labels) || !read_levels(levels, table) || levels->count < 2)
        return false;
    find_time(levels, header->labels);
    char **labels = merged_labels(levels, table->log);
    bool is_better = labels && tells_apart(levels, labels);
    for (size_t c = 0; is_better && c < levels->columns; c++)
        swap(&header->labels[c], &labels[c]);
    chop_texts_free(labels, levels->columns);
    if (is_better && levels->units && levels->columns == header->count) {
        header->units = levels->units;
        levels->units = NULL;
        if (chop_unit_seconds(header->units[0]) == 0)
            *header->units[0] = '\0';
    }
    return is_better;
}

size_t chop_levels_merge(chop_header *header, const chop_text_table *table) {
    if (header->count < table->filled || table->filled < 2 || table->first_row < 2)
        return table->header;
    name_levels levels = {.columns = table->filled};
    levels.time = chop_try_alloc(levels.columns, sizeof *levels.time, table->log);
    levels.sorted = chop_try_alloc(levels.columns, sizeof *levels.sorted, table->log);
    bool is_merged = levels.time && levels.sorted && merge(&levels, header, table);
    for (size_t l = 0; l < levels.count; l++)
        chop_texts_free(levels.texts[l], levels.columns);
    chop_texts_free(levels.units, levels.columns);
    free(levels.time);
    free(levels.sorted);
    return is_merged ? levels.last_line : table->header;
}
