#include "vector.h"
#include <string.h>

/* A list of tensors has three levels of brackets. */
enum { DEEPEST = 3 };

const char *chop_vector_end(const char *at, const char *end) {
    int depth = 0;
    for (const char *next = at; next < end; next++) {
        if (chop_is_one_of(*next, "([{"))
            depth++;
        else if (depth == 0 || depth > DEEPEST || !chop_is_one_of(*next, "0123456789+-.,; \teEdDnNaAiIfF)]}"))
            break;
        else if (chop_is_one_of(*next, ")]}") && --depth == 0)
            return next + 1;
    }
    return at;
}

/* As in (1,5 2,25) or [1,5; 2,25], where something else divides the numbers. */
static bool has_decimal_commas(chop_cell vector) {
    bool is_divided = false;
    for (const char *at = vector.begin + 1; at + 1 < vector.end; at++) {
        if (*at == '.' || (*at == ',' && !(chop_is_digit(at[-1]) && chop_is_digit(at[1]))))
            return false;
        is_divided |= *at == ';' || (*at == ' ' && chop_is_digit(at[-1]) && !chop_is_one_of(at[1], " )]}"));
    }
    return is_divided;
}

chop_elements chop_elements_of(chop_cell cell) {
    bool is_bracketed = chop_vector_end(cell.begin, cell.end) > cell.begin;
    return (chop_elements){cell.begin, cell.end,
                           !is_bracketed              ? " "
                           : has_decimal_commas(cell) ? " \t;()[]{}"
                                                      : " \t;()[]{},"};
}

bool chop_elements_next(chop_elements *rest, chop_cell *element) {
    while (rest->at < rest->end && chop_is_one_of(*rest->at, rest->dividers))
        rest->at++;
    const char *begin = rest->at;
    while (rest->at < rest->end && !chop_is_one_of(*rest->at, rest->dividers))
        rest->at++;
    *element = (chop_cell){begin, rest->at, false};
    return begin < rest->at;
}
