#include "axis.h"
#include "base/decimal.h"
#include "base/escape.h"
#include <stdlib.h>

enum { UNIT_LENGTH = 20 };

chop_span chop_span_cover(chop_span span, const chop_series *series, chop_span times) {
    for (size_t i = 0; i < series->count; i++)
        if (series->marks[i].time >= times.low && series->marks[i].time <= times.high)
            span =
                (chop_span){fmin(span.low, series->marks[i].value), fmax(span.high, series->marks[i].value)};
    return span;
}

char *chop_with_unit(const char *name, const char *unit) {
    char *brief = chop_shorten(unit, UNIT_LENGTH);
    char *text = *brief ? chop_print("%s [%s]", name, brief) : chop_copy(name);
    free(brief);
    return text;
}

/* A round number near `low`, to subtract where the labels would need over seven digits; else 0. */
static double offset_of(double low, double width) {
    if (fabs(low) <= 1e5 * width)
        return 0;
    char text[CHOP_DECIMAL_SIZE];
    int decimals = (int)fmin(floor(log10(fabs(low))) - ceil(log10(width)), 14);
    int length = snprintf(text, sizeof text, "%.*e", decimals, low);
    double offset = 0;
    chop_decimal_read(text, text + length, &offset);
    return offset;
}

/* "time − 1700000000 s [ms]". */
static char *label_of(const char *name, double offset, const char *offset_unit, const char *unit) {
    char *shifted = offset == 0 ? chop_copy(name)
                                : chop_print("%s %s %.15g%s", name, offset > 0 ? "\u2212" : "+", fabs(offset),
                                             offset_unit);
    char *label = chop_with_unit(shifted, unit);
    free(shifted);
    return label;
}

static const char *time_unit(double seconds, double *per_second) {
    static const char *const names[] = {"s", "ms", "\u00b5s", "ns", "ps"};
    size_t unit = 0;
    for (*per_second = 1; unit + 1 < CHOP_COUNT(names) && seconds * *per_second < 1; unit++)
        *per_second *= 1000;
    return names[unit];
}

chop_axis chop_time_axis(double start, chop_span times) {
    double width = times.high - times.low, offset = offset_of(start + times.low, width);
    chop_axis axis = {.shift = start - offset};
    double farthest = fmax(fabs(times.low + axis.shift), fabs(times.high + axis.shift));
    axis.label = label_of("time", offset, " s", time_unit(farthest, &axis.scale));
    double slack = 1e-6 * width; /* so that rounding puts no point outside */
    axis.ends = (chop_span){(times.low + axis.shift - slack) * axis.scale,
                            (times.high + axis.shift + slack) * axis.scale};
    return axis;
}

chop_axis chop_value_axis(const char *name, const char *unit, chop_span values) {
    if (values.low > values.high)
        values = (chop_span){0, 0};
    double width = values.high - values.low;
    if (width < 1e-300) /* a constant */
        width = fabs(values.low) > 1e-290 ? fabs(values.low) : 1;
    double offset = offset_of(values.low, width), margin = 0.06 * width;
    return (chop_axis){.shift = -offset,
                       .scale = 1,
                       .ends = {values.low - offset - margin, values.high - offset + margin},
                       .label = label_of(name, offset, "", unit)};
}

chop_axis chop_size_axis(const char *name, const char *unit, double high) {
    return (chop_axis){
        .scale = 1, .ends = {0, high > 1e-300 ? 1.06 * high : 1}, .label = chop_with_unit(name, unit)};
}

chop_axis chop_duration_axis(const char *name, double high) {
    double per_second = 1;
    const char *unit = time_unit(high, &per_second);
    chop_axis axis = chop_size_axis(name, unit, high * per_second);
    axis.scale = per_second;
    return axis;
}
