/* The page is its answer as plain HTML, its data as JSON, and the scripts of page/, which show the data.
 * Users' text reaches the page only escaped, or through the scripts as text nodes. */
#include "page.h"
#include "base/escape.h"
#include "body.html.h"
#include "curves.js.h"
#include "main.js.h"
#include "page.css.h"
#include "page_data.h"
#include "palette.h"
#include "plots.js.h"
#include "readout.js.h"
#include "tables.js.h"
#include <stdlib.h>

#ifdef CHOP_DYGRAPHS
#include "dygraph.min.js.h"
#else
static const char dygraph_min_js[] = "";
#endif

static void put_element(FILE *out, const char *tag, const char *text) {
    if (!text)
        return;
    fprintf(out, "<%s>", tag);
    chop_put_html(out, text);
    fprintf(out, "</%s>\n", tag);
}

static void put_answer(FILE *out, const chop_answer *answer) {
    fputs("<section id=\"answer\" class=\"answer\">\n", out);
    put_element(out, "h2", answer->headline);
    put_element(out, "pre", answer->command);
    for (size_t i = 0; i < answer->sentence_count; i++) {
        fputs(answer->sentences[i].is_item ? "<p class=\"item\">" : "<p>", out);
        chop_put_html(out, answer->sentences[i].text);
        fputs("</p>\n", out);
    }
    fputs("</section>\n", out);
}

static void put_data(FILE *out, const chop_page *page) {
    chop_string text;
    chop_json json = {.out = chop_string_open(&text)};
    chop_json_open(&json, NULL, '{');
    chop_grid_write(&json, "overview", page->overview);
    chop_grid_write(&json, "totals", page->totals);
    chop_json_open(&json, "contexts", '[');
    for (const chop_context_look *look = chop_context_looks; look < chop_context_looks + CHOP_NO_CONTEXT;
         look++) {
        chop_json_open(&json, NULL, '{');
        chop_json_text(&json, "name", look->name);
        chop_json_text(&json, "meaning", look->meaning);
        chop_json_colour(&json, "colour", look->colour);
        chop_json_close(&json, '}');
    }
    chop_json_close(&json, ']');
    chop_json_close(&json, '}');
    char *data = chop_page_data_close(&text);
    fprintf(out, "<script type=\"application/json\" id=\"page-data\">%s</script>\n", data);
    free(data);
    for (size_t i = 0; i < page->section_count; i++)
        if (page->sections[i])
            fprintf(out, "<script type=\"application/json\" id=\"section-%zu\">%s</script>\n", i,
                    page->sections[i]);
}

void chop_page_write(FILE *out, const chop_page *page, chop_log *log) {
    fputs(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" "
        "content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n",
        out);
    put_element(out, "title", page->title);
    fprintf(out, "<style>\n%s</style>\n</head>\n<body>\n", page_css);
    put_element(out, "h1", page->title);
    put_answer(out, page->answer);
    fprintf(out, "%s<footer>\n<p>Made by %s " CHOP_VERSION ", with this command:</p>\n", body_html,
            page->program);
    put_element(out, "pre", page->command);
    fputs("</footer>\n", out);
    put_data(out, page);
    fprintf(out,
            "<script>\n%s\n</script>\n<script>\n\"use strict\";\n%s%s%s%s%s</script>\n</body>\n</html>\n",
            dygraph_min_js, curves_js, tables_js, readout_js, plots_js, main_js);
    if (!*dygraph_min_js)
        chop_warn(log,
                  "the report has no plots, since this build found no dygraphs: install it (on Debian, apt "
                  "install libjs-dygraphs) and configure again");
}
