/* The figures of a replay, as files in a folder. */
#ifndef CHOP_REPORT_REPLAY_FIGURES_H
#define CHOP_REPORT_REPLAY_FIGURES_H

#include "base/figure.h"
#include "replay_comparison.h"

/* The sweep, and the signals with the largest errors: more of them if the user chose them by name. It warns
 * if that leaves some out. */
bool chop_replay_draw(const chop_replay_comparison *compared, bool by_name, const char *folder,
                      chop_figure_format format, chop_log *log);

#endif
