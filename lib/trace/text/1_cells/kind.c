#include "kind.h"
#include <math.h>

size_t chop_array_length(chop_cell cell) {
    size_t length = 0;
    chop_elements rest = chop_elements_of(cell);
    for (chop_cell element; chop_elements_next(&rest, &element); length++) {
        chop_number number;
        if (!chop_number_read(element, ',', &number))
            return 0;
    }
    return length;
}

chop_cell_kind chop_kind_of(chop_cell cell, char separator, chop_number *number) {
    if (chop_number_read(cell, separator, number))
        return isnan(number->value) ? CHOP_MISSING : CHOP_NUMBER;
    chop_stamp stamp;
    if (chop_stamp_read(cell, &stamp))
        return CHOP_STAMP;
    return chop_array_length(cell) > 1 ? CHOP_ARRAY : CHOP_WORD;
}

double chop_cell_value(chop_cell cell, char separator) {
    chop_number number;
    if (chop_number_read(cell, separator, &number))
        return number.value;
    chop_stamp stamp;
    return chop_stamp_read(cell, &stamp) ? (double)stamp.instant.whole + stamp.instant.fraction : NAN;
}
