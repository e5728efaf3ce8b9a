#include "kernels.h"
#include "base/memory.h"
#include "trace/text/1_cells/number.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

int cells_agreed(const chop_fast_kernel *kernel, const char *line, size_t length, chop_dialect dialect) {
    /* Digits in the margin before the text would show if they leaked into a number. */
    char *memory = chop_alloc(length + 2 * CHOP_FAST_MARGIN, 1), *text = memory + CHOP_FAST_MARGIN;
    memset(memory, '7', CHOP_FAST_MARGIN);
    memset(mempcpy(text, line, length), '\n', CHOP_FAST_MARGIN);
    chop_cell_cursor fast = {.at = text, .end = text + length}, plain = fast;
    double values[16];
    size_t count = kernel->cells(&fast, &dialect, values, CHOP_COUNT(values));
    bool same = true;
    for (size_t c = 0; same && c < count; c++) {
        chop_number number;
        same = !plain.ended &&
               chop_number_read(chop_cell_next(&plain, &dialect), dialect.separator, &number) &&
               (!number.mark || number.mark == dialect.mark) && number.value == values[c] &&
               !signbit(number.value) == !signbit(values[c]);
    }
    same = same && fast.at == plain.at && fast.ended == plain.ended;
    free(memory);
    return same ? (int)count : -1;
}
