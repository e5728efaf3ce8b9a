#include "element_names.h"
#include "trace/text/1_cells/kind.h"

bool chop_names_split_elements(chop_names *names, const chop_text_table *table, size_t line) {
    chop_cell_cursor row = chop_sample_cursor(table->sample, table->first_row);
    size_t length = (size_t)(row.end - row.at);
    if (!memchr(row.at, ')', length) && !memchr(row.at, ']', length) && !memchr(row.at, '}', length))
        return false;
    chop_cell text = chop_sample_line(table->sample, line), word;
    chop_elements words = {text.begin, text.end, CHOP_NAME_DIVIDERS};
    bool has_vector = false, spans_columns = false;
    char separator = table->dialect.separator;
    names->count = names->filled = 0;
    while (!row.ended && names->count < table->filled) {
        size_t elements = chop_array_length(chop_cell_next(&row, &table->dialect));
        chop_cell name;
        if (!chop_elements_next(&words, &name))
            return false;
        for (size_t e = 1; e < elements; e++, name.end = word.end)
            if (!chop_elements_next(&words, &word))
                return false;
        has_vector |= elements > 1;
        spans_columns |= memchr(name.begin, separator, chop_cell_length(name)) != NULL;
        if (!chop_names_append(names, name))
            return false;
    }
    /* Between commas, "wind speed vector" is one name. */
    names->name_elements = has_vector && (spans_columns || separator == '\t' || separator == ' ') &&
                           !chop_elements_next(&words, &word);
    return names->name_elements;
}
