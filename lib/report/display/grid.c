#include "grid.h"
#include "base/escape.h"
#include <math.h>
#include <stdlib.h>

enum { GAP = 2, GROUP_GAP = 4 };

void chop_grid_column(chop_grid *grid, const char *group, const char *title, bool is_text) {
    grid->columns = chop_resize(grid->columns, grid->width + 1, sizeof *grid->columns);
    grid->columns[grid->width++] = (chop_column){group, title, is_text};
}

void chop_grid_cell(chop_grid *grid, char *text, double key) {
    size_t count = grid->cell_count++;
    if ((count & (count - 1)) == 0)
        grid->cells = chop_resize(grid->cells, count ? 2 * count : 1, sizeof *grid->cells);
    grid->cells[count].text = text;
    grid->cells[count].key = key;
}

void chop_grid_skip_to(chop_grid *grid, size_t column) {
    while (grid->cell_count % grid->width != column % grid->width)
        chop_grid_cell(grid, chop_copy(""), NAN);
}

size_t chop_grid_span(const chop_grid *grid, size_t column) {
    size_t end = column + 1;
    while (end < grid->width && grid->columns[end].group == grid->columns[column].group)
        end++;
    return end - column;
}

void chop_grid_free(chop_grid *grid) {
    for (size_t i = 0; i < grid->cell_count; i++)
        free(grid->cells[i].text);
    free(grid->cells);
    free(grid->columns);
}

/* Writes cells at given places in a line, and no spaces after the last. */
typedef struct line {
    FILE *out;
    size_t at;
} line;

static void put(line *l, const char *text, size_t start, size_t end, bool left) {
    size_t width = chop_terminal_width(text), from = left ? start : end - width;
    if (width == 0)
        return;
    fprintf(l->out, "%*s", (int)(from - l->at), "");
    chop_put_terminal(l->out, text);
    l->at = from + width;
}

static void end_line(line *l) {
    fputc('\n', l->out);
    l->at = 0;
}

/* Where each column starts and ends. A group is at least as wide as its title. */
static void lay_out(const chop_grid *grid, size_t *starts, size_t *ends) {
    for (size_t first = 0, at = 0; first < grid->width; at += GROUP_GAP - GAP) {
        size_t end = first + chop_grid_span(grid, first), group_start = at;
        for (size_t c = first; c < end; c++) {
            size_t width = chop_terminal_width(grid->columns[c].title);
            for (size_t i = c; i < grid->cell_count; i += grid->width) {
                size_t own = chop_terminal_width(grid->cells[i].text);
                width = own > width ? own : width;
            }
            starts[c] = at;
            ends[c] = at + width;
            at += width + GAP;
        }
        size_t needed =
            grid->columns[first].group ? chop_terminal_width(grid->columns[first].group) + GAP : 0;
        size_t shift = group_start + needed > at ? group_start + needed - at : 0;
        for (size_t c = first; c < end; c++) {
            starts[c] += c > first ? shift : 0;
            ends[c] += shift;
        }
        at += shift;
        first = end;
    }
}

void chop_grid_print(FILE *out, const chop_grid *grid) {
    size_t *starts = chop_alloc(2 * grid->width, sizeof *starts), *ends = starts + grid->width;
    lay_out(grid, starts, ends);
    line l = {.out = out};
    for (size_t c = 0; c < grid->width; c += chop_grid_span(grid, c))
        if (grid->columns[c].group)
            put(&l, grid->columns[c].group, starts[c], ends[c + chop_grid_span(grid, c) - 1], false);
    end_line(&l);
    for (size_t c = 0; c < grid->width; c++)
        put(&l, grid->columns[c].title, starts[c], ends[c], grid->columns[c].is_text);
    end_line(&l);
    for (size_t row = 0; row < grid->cell_count; row += grid->width) {
        if (row == grid->cell_count - grid->footer_rows * grid->width)
            end_line(&l);
        for (size_t c = 0; c < grid->width; c++)
            put(&l, grid->cells[row + c].text, starts[c], ends[c], grid->columns[c].is_text);
        end_line(&l);
    }
    free(starts);
}
