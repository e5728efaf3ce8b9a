/* The report as one page that needs no network. Figures are images, so nothing in them can act on the page.
 */
#include "base/duration.h"
#include "base/escape.h"
#include "gallery.h"
#include "page.css.h"
#include "page.js.h"
#include "report/text/tables.h"
#include "report/text/wording.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

static void element(FILE *out, const char *tag, const char *text) {
    fprintf(out, "<%s>", tag);
    chop_put_html(out, text);
    fprintf(out, "</%s>", tag);
}

static void say(FILE *out, const char *tag, char *sentence) {
    element(out, tag, sentence);
    fputc('\n', out);
    free(sentence);
}

static void put_head(FILE *out, const chop_grid *grid) {
    fputs("<thead><tr>", out);
    for (size_t c = 0; c < grid->width; c += chop_grid_span(grid, c)) {
        fprintf(out, "<th colspan=\"%zu\">", chop_grid_span(grid, c));
        chop_put_html(out, grid->columns[c].group ? grid->columns[c].group : "");
        fputs("</th>", out);
    }
    fputs("</tr>\n<tr>", out);
    for (size_t c = 0; c < grid->width; c++) {
        fputs(grid->columns[c].is_text ? "<th class=\"text\">" : "<th>", out);
        if (*grid->columns[c].title)
            element(out, "button", grid->columns[c].title);
        fputs("</th>", out);
    }
    fputs("</tr></thead>\n", out);
}

static void put_rows(FILE *out, const chop_grid *grid, const char *section, size_t first, size_t end) {
    fprintf(out, "<%s>\n", section);
    for (size_t row = first; row < end; row += grid->width) {
        fputs("<tr>", out);
        for (size_t c = 0; c < grid->width; c++) {
            const chop_grid_entry *cell = &grid->cells[row + c];
            fputs(grid->columns[c].is_text ? "<td class=\"text\"" : "<td", out);
            if (isfinite(cell->key))
                fprintf(out, " data-key=\"%.6g\"", cell->key);
            fputc('>', out);
            chop_put_html(out, cell->text);
            fputs("</td>", out);
        }
        fputs("</tr>\n", out);
    }
    fprintf(out, "</%s>\n", section);
}

static void put_table(FILE *out, const char *id, chop_grid grid) {
    size_t body = grid.cell_count - grid.footer_rows * grid.width;
    fprintf(out, "<div class=\"scroll\"><table id=\"%s\">\n", id);
    put_head(out, &grid);
    put_rows(out, &grid, "tbody", 0, body);
    put_rows(out, &grid, "tfoot", body, grid.cell_count);
    fputs("</table></div>\n", out);
    chop_grid_free(&grid);
}

static void put_verdict(FILE *out, const chop_report *report, size_t warnings) {
    fputs("<section id=\"verdict\">\n", out);
    if (report->about->tolerance > 0) {
        say(out, "h2", chop_say_tolerance(report));
        fputs("<ul>\n", out);
        for (size_t m = 0; m < report->about->method_count; m++)
            say(out, "li", chop_say_verdict(report, m));
        fputs("</ul>\n", out);
    } else {
        say(out, "h2", chop_say_advice(report, report->about->focus));
    }
    fputs("<p>" CHOP_OPEN_LOOP "</p>\n", out);
    if (warnings > 0)
        fprintf(out, "<p><a href=\"#warnings\">Read the warning%s</a> before you rely on this.</p>\n",
                warnings > 1 ? "s" : "");
    fputs("</section>\n", out);
}

static void put_tables(FILE *out, const chop_report *report) {
    size_t focus = report->about->focus;
    char H[CHOP_DURATION_SIZE];
    if (report->about->run_count > 1) {
        fputs("<h2>By communication step</h2>\n", out);
        put_table(out, "sweep", chop_sweep_table(report));
    }
    fprintf(out, "<h2>By signal, at H = %s</h2>\n",
            chop_duration_format(H, chop_report_run(report, focus)->H));
    fputs(
        "<p>Error is the mean absolute difference between prediction and trace. ZOH holds each sample for a "
        "whole "
        "step. Click a heading to sort.</p>\n"
        "<p><input id=\"filter\" type=\"search\" placeholder=\"Filter by name\" aria-label=\"Filter by "
        "name\"></p>\n",
        out);
    put_table(out, "signals", chop_signal_table(report, focus, SIZE_MAX, SIZE_MAX));
}

static void put_picture(FILE *out, const char *svg, const char *caption) {
    fputs("<img alt=\"", out);
    chop_put_html(out, caption);
    fputs("\" src=\"data:image/svg+xml;charset=utf-8,", out);
    for (const unsigned char *at = (const unsigned char *)svg; *at; at++) {
        if (*at < ' ' || *at > '~' || strchr("\"#%&<>\\", *at))
            fprintf(out, "%%%02X", *at);
        else
            fputc(*at, out);
    }
    fputs("\">", out);
}

static void put_figures(FILE *out, const chop_report *report, const chop_gallery *gallery, chop_log *log) {
    fputs("<h2>Figures</h2>\n", out);
    if (gallery->signals < report->about->signal_count)
        fprintf(out, "<p>Of the %zu signals with the largest ZOH error for their range.</p>\n",
                gallery->signals);
    for (const chop_plate *plate = gallery->plates; plate < gallery->plates + gallery->count && !log->error;
         plate++) {
        char *svg = chop_figure_svg(plate->figure, log);
        if (!svg)
            break;
        fputs(plate->is_detail ? "<details>" : "<details open>", out);
        element(out, "summary", plate->caption);
        put_picture(out, svg, plate->caption);
        fputs("</details>\n", out);
        free(svg);
    }
    if (log->error)
        say(out, "p", chop_print("Figures are missing: %s.", log->error));
}

void chop_report_html(FILE *out, const chop_report *report, const chop_gallery *gallery, const char *command,
                      chop_log *log) {
    char *coarse = chop_report_coarse(report);
    size_t warnings = report->log->warning_count + (coarse != NULL);
    fputs(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" "
        "content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src "
        "'unsafe-inline'\">\n",
        out);
    say(out, "title", chop_print("Replay of %s", report->trace));
    fprintf(out, "<style>\n%s</style>\n</head>\n<body>\n", page_css);
    say(out, "h1", chop_print("Replay of %s", report->trace));
    say(out, "p", chop_say_extent(report));
    put_verdict(out, report, warnings);
    put_tables(out, report);
    put_figures(out, report, gallery, log);

    fprintf(out, "<h2 id=\"warnings\">Warnings</h2>\n%s<ul>\n", warnings ? "" : "<p>None.</p>\n");
    for (size_t i = 0; i < report->log->warning_count; i++)
        element(out, "li", report->log->warnings[i]);
    if (coarse)
        say(out, "li", coarse);
    fputs("</ul>\n<h2>Command</h2>\n", out);
    element(out, "pre", command);
    fprintf(out, "\n<p>chopreplay " CHOP_VERSION "</p>\n<script>\n%s</script>\n</body>\n</html>\n", page_js);
}
