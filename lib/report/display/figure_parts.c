#include "figure_parts.h"
#include "palette.h"
#include <stdlib.h>

void chop_figure_give_text(chop_figure *figure, const char *name, char *text) {
    chop_figure_text(figure, name, text);
    free(text);
}

static void set_field(chop_figure *figure, const char *axis, const char *field, double value) {
    char *name = chop_print("%s_%s", axis, field);
    chop_figure_number(figure, name, value);
    free(name);
}

void chop_figure_give_axis(chop_figure *figure, const char *name, chop_axis axis) {
    set_field(figure, name, "shift", axis.shift);
    set_field(figure, name, "scale", axis.scale);
    set_field(figure, name, "low", axis.ends.low);
    set_field(figure, name, "high", axis.ends.high);
    char *label = chop_print("%s_label", name);
    chop_figure_give_text(figure, label, axis.label);
    free(label);
}

void chop_figure_give_methods(chop_figure *figure, const chop_comparison *comparison, char **labels) {
    size_t count = comparison->method_count;
    double *colours = chop_alloc(count, sizeof *colours);
    for (size_t m = 0; m < count; m++)
        colours[m] = chop_method_colour(comparison->methods[m]);
    chop_figure_numbers(figure, "colours", colours, count);
    chop_figure_texts(figure, "methods", labels ? (const char *const *)labels : comparison->methods, count);
    for (size_t m = 0; labels && m < count; m++)
        free(labels[m]);
    free(labels);
    free(colours);
}

bool chop_figure_finish(chop_figure *figure, const chop_figure_target *target) {
    bool saved = chop_figure_save(figure, target->folder, target->stem, target->format, target->log);
    chop_figure_destroy(figure);
    return saved;
}
