#include "page_data.h"
#include "curve_text.h"
#include <math.h>
#include <stdlib.h>

void chop_grid_write(chop_json *json, const char *key, const chop_grid *grid) {
    if (!grid)
        return;
    chop_json_open(json, key, '{');
    chop_json_integer(json, "footerRows", (int64_t)grid->footer_rows);
    chop_json_open(json, "columns", '[');
    for (const chop_column *column = grid->columns; column < grid->columns + grid->width; column++) {
        chop_json_open(json, NULL, '{');
        chop_json_text(json, "group", column->group);
        chop_json_text(json, "title", column->title);
        chop_json_bool(json, "isText", column->is_text);
        chop_json_close(json, '}');
    }
    chop_json_close(json, ']');
    chop_json_open(json, "texts", '[');
    for (size_t i = 0; i < grid->cell_count; i++)
        chop_json_text(json, NULL, grid->cells[i].text);
    chop_json_close(json, ']');
    chop_json_open(json, "keys", '[');
    for (size_t i = 0; i < grid->cell_count; i++)
        chop_json_measure(json, NULL, isfinite(grid->cells[i].key) ? grid->cells[i].key : NAN);
    chop_json_close(json, ']');
    chop_json_close(json, '}');
}

void chop_json_colour(chop_json *json, const char *key, unsigned colour) {
    char text[CHOP_DECIMAL_SIZE];
    snprintf(text, sizeof text, "#%06x", colour);
    chop_json_text(json, key, text);
}

char *chop_page_data_close(chop_string *json) {
    chop_string safe;
    FILE *out = chop_string_open(&safe);
    for (const char *at = chop_string_close(json); *at; at++) {
        if (*at == '<')
            fputs("\\u003c", out);
        else
            putc_unlocked(*at, out);
    }
    free(json->text);
    return chop_string_close(&safe);
}
