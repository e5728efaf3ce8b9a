#include "trace.h"
#include "base/decimal.h"
#include "base/escape.h"
#include <stdlib.h>
#include <string.h>

trace_writer trace_begin(FILE *out, const plan *p, double H, const result *runs, size_t count) {
    fputs("time [s]", out);
    for (const result *run = runs; run < runs + count; run++)
        for (size_t column = 0; column < p->columns; column++) {
            const chop_outlet *outlet = plan_outlet(p, column);
            bool has_unit = *outlet->unit;
            char *cell = chop_print("%s%s%s%s%s%s", count > 1 ? run->method : "", count > 1 ? "/" : "",
                                    outlet->name, has_unit ? " [" : "", outlet->unit, has_unit ? "]" : "");
            fputc(',', out);
            chop_put_csv(out, cell);
            free(cell);
        }
    fputc('\n', out);
    size_t columns = count * p->columns;
    return (trace_writer){out, H > 0, columns, chop_alloc(columns + 2, CHOP_DECIMAL_SIZE)};
}

bool trace_put_row(trace_writer *writer, double time, const double *values) {
    char *end = writer->line;
    /* 15 digits drop the rounding of a product: 0.003, not 0.0030000000000000001. */
    end += writer->even ? (size_t)snprintf(end, CHOP_DECIMAL_SIZE, "%.15g", time)
                        : chop_decimal_write(end, time);
    bool has_value = writer->columns == 0;
    for (size_t column = 0; column < writer->columns; column++) {
        *end++ = ',';
        if (isnan(values[column]))
            continue;
        /* Adding zero turns the -0 of a closed valve into 0. */
        end += chop_decimal_write(end, values[column] + 0.0);
        has_value = true;
    }
    *end++ = '\n';
    if (has_value)
        fwrite(writer->line, 1, (size_t)(end - writer->line), writer->out);
    return !ferror(writer->out);
}

void trace_end(trace_writer *writer) {
    free(writer->line);
}

void trace_write(FILE *out, const plan *p, const result *runs, size_t count) {
    const chop_record *rows = &runs->record;
    trace_writer writer = trace_begin(out, p, rows->H, runs, count);
    double *values = chop_alloc(writer.columns, sizeof *values);
    for (size_t row = 0; row <= rows->steps; row++) {
        for (size_t i = 0; i < count; i++)
            memcpy(values + i * p->columns, chop_record_row(&runs[i].record, row),
                   p->columns * sizeof *values);
        if (!trace_put_row(&writer, chop_record_time(rows, row), values))
            break;
    }
    free(values);
    trace_end(&writer);
}
