/* What the figures of a comparison share: the variables that every script in plots/ may use. */
#ifndef CHOP_REPORT_FIGURE_PARTS_H
#define CHOP_REPORT_FIGURE_PARTS_H

#include "axis.h"
#include "figures.h"

enum { CHOP_FIGURE_WIDTH = 960, CHOP_PANEL_HEIGHT = 290, CHOP_TITLE_LENGTH = 70 };

/* These two free the text or the label. */
void chop_figure_give_text(chop_figure *figure, const char *name, char *text);
void chop_figure_give_axis(chop_figure *figure, const char *name, chop_axis axis);

/* The arrays methods[] and colours[]. It frees `labels` and their strings; NULL gives the methods' texts. */
void chop_figure_give_methods(chop_figure *figure, const chop_comparison *comparison, char **labels);

/* Saves the figure and destroys it. */
bool chop_figure_finish(chop_figure *figure, const chop_figure_target *target);

#endif
