/* Draws one figure with gnuplot. The variables and data given here go before a script from plots/, and
 * plots/style.gp before both, which makes one self-contained script. Names of variables are ours; only their
 * values may come from users. */
#ifndef CHOP_BASE_FIGURE_H
#define CHOP_BASE_FIGURE_H

#include "base/log.h"

typedef enum chop_figure_format { CHOP_FIGURE_SVG, CHOP_FIGURE_PNG, CHOP_FIGURE_PDF } chop_figure_format;
typedef struct chop_figure chop_figure;

/* "svg", "png" or "pdf". */
bool chop_figure_format_parse(const char *text, chop_figure_format *format, chop_log *log);

/* The size is in pixels. `script` must outlive the figure. */
chop_figure *chop_figure_create(const char *script, int width, int height);
void chop_figure_destroy(chop_figure *figure);

/* gnuplot takes a whole number for an integer, and divides it as one. */
void chop_figure_number(chop_figure *figure, const char *name, double value);
void chop_figure_text(chop_figure *figure, const char *name, const char *text);
/* Arrays, indexed from 1. */
void chop_figure_numbers(chop_figure *figure, const char *name, const double *values, size_t count);
void chop_figure_texts(chop_figure *figure, const char *name, const char *const *texts, size_t count);
/* The data block $name, from a table in row order. A row that starts with NaN breaks the line. */
void chop_figure_data(chop_figure *figure, const char *name, const double *values, size_t rows,
                      size_t columns);

/* Writes FOLDER/STEM.gp (script and data) and the picture beside it, making the folder if need be.
 * Without gnuplot the script is still written, and the error says what to install. */
bool chop_figure_save(chop_figure *figure, const char *folder, const char *stem, chop_figure_format format,
                      chop_log *log);

/* The picture as SVG text, which the caller frees; NULL on failure. */
char *chop_figure_svg(chop_figure *figure, chop_log *log);

#endif
