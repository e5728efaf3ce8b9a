#include "figure.h"
#include "decimal.h"
#include "escape.h"
#include "gnuplot.h"
#include "output.h"
#include "style.gp.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char *const extensions[] = {"svg", "png", "pdf"};

struct chop_figure {
    const char *script;
    int width, height;
    chop_string definitions;
};

bool chop_figure_format_parse(const char *text, chop_figure_format *format, chop_log *log) {
    for (size_t i = 0; i < CHOP_COUNT(extensions); i++)
        if (strcmp(text, extensions[i]) == 0) {
            *format = (chop_figure_format)i;
            return true;
        }
    return chop_fail(log, "no figure format '%s': use svg, png or pdf", text);
}

chop_figure *chop_figure_create(const char *script, int width, int height) {
    chop_figure *figure = chop_alloc(1, sizeof *figure);
    *figure = (chop_figure){.script = script, .width = width, .height = height};
    chop_string_open(&figure->definitions);
    return figure;
}

void chop_figure_destroy(chop_figure *figure) {
    if (figure)
        free(chop_string_close(&figure->definitions));
    free(figure);
}

static void put_number(FILE *out, double value) {
    char text[CHOP_DECIMAL_SIZE] = "NaN";
    if (isfinite(value))
        chop_decimal_write(text, value);
    fputs(text, out);
}

/* gnuplot runs commands from within quotes of either kind. It does not if they are written in octal. */
static void put_string(FILE *out, const char *text) {
    chop_string shown;
    chop_put_terminal(chop_string_open(&shown), text);
    fputc('"', out);
    for (const char *at = chop_string_close(&shown); *at; at++)
        fprintf(out, "\\%03o", (unsigned char)*at);
    fputc('"', out);
    free(shown.text);
}

void chop_figure_number(chop_figure *figure, const char *name, double value) {
    FILE *out = figure->definitions.stream;
    fprintf(out, "%s = ", name);
    put_number(out, value);
    fputc('\n', out);
}

void chop_figure_text(chop_figure *figure, const char *name, const char *text) {
    FILE *out = figure->definitions.stream;
    fprintf(out, "%s = ", name);
    put_string(out, text);
    fputc('\n', out);
}

void chop_figure_numbers(chop_figure *figure, const char *name, const double *values, size_t count) {
    FILE *out = figure->definitions.stream;
    fprintf(out, "array %s[%zu]\n", name, count ? count : 1);
    for (size_t i = 0; i < count; i++) {
        fprintf(out, "%s[%zu] = ", name, i + 1);
        put_number(out, values[i]);
        fputc('\n', out);
    }
}

void chop_figure_texts(chop_figure *figure, const char *name, const char *const *texts, size_t count) {
    FILE *out = figure->definitions.stream;
    fprintf(out, "array %s[%zu]\n", name, count ? count : 1);
    for (size_t i = 0; i < count; i++) {
        fprintf(out, "%s[%zu] = ", name, i + 1);
        put_string(out, texts[i]);
        fputc('\n', out);
    }
}

void chop_figure_data(chop_figure *figure, const char *name, const double *values, size_t rows,
                      size_t columns) {
    FILE *out = figure->definitions.stream;
    fprintf(out, "$%s << END\n", name);
    for (size_t r = 0; r < rows; r++) {
        const double *row = values + r * columns;
        for (size_t c = 0; c < columns && !isnan(row[0]); c++) {
            if (c > 0)
                fputc(' ', out);
            put_number(out, row[c]);
        }
        fputc('\n', out);
    }
    fputs("END\n", out);
}

static char *whole_script(chop_figure *figure, chop_figure_format format) {
    chop_string script;
    FILE *out = chop_string_open(&script);
    int width = figure->width, height = figure->height;
    fprintf(out, "# To draw this again: gnuplot THIS.gp > FIGURE.%s\nset encoding utf8\n",
            extensions[format]);
    if (format == CHOP_FIGURE_SVG)
        fprintf(out, "set terminal svg size %d,%d font 'sans-serif,12'", width, height);
    else if (format == CHOP_FIGURE_PNG)
        fprintf(out, "set terminal pngcairo size %d,%d font 'sans,10'", width, height);
    else
        fprintf(out, "set terminal pdfcairo size %dcm,%dcm font 'sans,13'", width / 38, height / 38);
    fflush(figure->definitions.stream);
    fprintf(out, " noenhanced background 'white'\n\n%s\n%s\n%s", style_gp, figure->definitions.text,
            figure->script);
    return chop_string_close(&script);
}

static bool write_file(const char *folder, const char *stem, const char *extension, const char *bytes,
                       size_t size, chop_log *log) {
    char *path = chop_print("%s/%s.%s", folder, stem, extension);
    chop_output *output = chop_output_open(path, log);
    free(path);
    if (!output)
        return false;
    fwrite(bytes, 1, size, chop_output_stream(output));
    return chop_output_commit(output, log);
}

bool chop_figure_save(chop_figure *figure, const char *folder, const char *stem, chop_figure_format format,
                      chop_log *log) {
    char *script = whole_script(figure, format), *picture = NULL;
    size_t size = 0;
    if (chop_output_folder(folder, log) && write_file(folder, stem, "gp", script, strlen(script), log))
        picture = chop_gnuplot(script, &size, log);
    bool ok = picture && write_file(folder, stem, extensions[format], picture, size, log);
    free(picture);
    free(script);
    return ok;
}

char *chop_figure_svg(chop_figure *figure, chop_log *log) {
    char *script = whole_script(figure, CHOP_FIGURE_SVG);
    size_t size = 0;
    char *picture = chop_gnuplot(script, &size, log);
    free(script);
    return picture;
}
