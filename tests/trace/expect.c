#include "expect.h"
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

bool says(const reading *result, const char *part) {
    if (result->log.error)
        return strstr(result->log.error, part) != NULL;
    for (size_t w = 0; w < result->log.warning_count; w++)
        if (strstr(result->log.warnings[w], part))
            return true;
    return false;
}

static char *list_rows(const reading *result) {
    chop_string text;
    FILE *out = chop_string_open(&text);
    for (size_t r = 0; r < result->rows; r++) {
        fprintf(out, "%s%.12g", r ? "; " : "", result->time[r]);
        for (size_t s = 0; s < result->width; s++)
            fprintf(out, " %.12g", result->values[r * result->width + s]);
    }
    return chop_string_close(&text);
}

static void expect_reading(const reading *got, const example *due) {
    const char *message = got->log.error           ? got->log.error
                          : got->log.warning_count ? got->log.warnings[0]
                                                   : "";
    char *rows = list_rows(got);
    bool holds = due->names
                     ? !got->log.error && strcmp(got->names, due->names) == 0 && strcmp(rows, due->rows) == 0
                     : got->log.error != NULL;
    cr_expect(holds && (due->says ? says(got, due->says) : !*message), "%.300s\ngave [%s] [%.200s] [%s]",
              due->file, got->names ? got->names : "", rows, message);
    free(rows);
}

void expect_bytes(bytes file, const example *due) {
    route how = {.options = due->options};
    reading whole = read_bytes(file, how);
    expect_reading(&whole, due);
    for (size_t way = 0; way < 4; way++) {
        how.piped = way % 2;
        how.options.chunk_bytes = way < 2 ? 3 : 16;
        reading other = read_bytes(file, how);
        cr_expect(same_reading(&whole, &other), "%.300s\ndiffers by way %zu", due->file, way);
        free_reading(&other);
    }
    free_reading(&whole);
}

void expect_examples(const example *examples, size_t count) {
    for (size_t e = 0; e < count; e++)
        expect_bytes((bytes){examples[e].file, strlen(examples[e].file)}, &examples[e]);
}
