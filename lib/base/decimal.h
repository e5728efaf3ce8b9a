/* Decimal text and doubles, correctly rounded and whatever the locale. */
#ifndef CHOP_BASE_DECIMAL_H
#define CHOP_BASE_DECIMAL_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define CHOP_DECIMAL_SIZE 32

/* Reads the number that starts at `begin`: a sign, digits with a point and an exponent, inf or nan.
 * Too large a number is infinite and too small a one zero. Returns where it ends, or NULL if none is there.
 */
const char *chop_decimal_read(const char *begin, const char *end, double *value);

/* Writes the shortest text that reads back as `value`, and a NUL. Returns its length. */
size_t chop_decimal_write(char text[CHOP_DECIMAL_SIZE], double value);
size_t chop_integer_write(char text[CHOP_DECIMAL_SIZE], int64_t value);

#ifdef __cplusplus
}
#endif
#endif
