/* Curves as short text for the page. page/curves.js reads it.
 *
 * Numbers are rounded to whole quanta, and each is written as its difference from the line through the two
 * before it, in base-64 digits of five bits and a flag that more follow. A smooth or an evenly spaced series
 * thus takes one to three characters a number. */
#ifndef CHOP_REPORT_CURVE_TEXT_H
#define CHOP_REPORT_CURVE_TEXT_H

#include "base/json.h"
#include "comparison.h"

/* Writes an object, without a key. */
void chop_curves_write(chop_json *json, const chop_comparison *comparison, size_t step, size_t signal,
                       const chop_curves *curves);

/* A measure, to six digits. Infinity is -1, and NaN is null. */
void chop_json_measure(chop_json *json, const char *key, double value);

#endif
