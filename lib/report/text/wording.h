/* Numbers, names and sentences that the text, the page and the figures share. The caller frees each string.
 */
#ifndef CHOP_REPORT_WORDING_H
#define CHOP_REPORT_WORDING_H

#include "report.h"
#include "report/display/phrases.h"

#define CHOP_OPEN_LOOP "A replay is open loop: it does not prove that a coupled run at this H is stable."

/* "p [kPa]", with the name shortened to so many characters. */
char *chop_signal_label(const chop_signal *signal, size_t characters);

/* "8 signals, 60 ms in 240 steps of H = 250 µs". */
char *chop_say_extent(const chop_report *report);
/* Which method does best at this H, and by how much. */
char *chop_say_winner(const chop_report *report, const chop_run *run);
/* What the tolerance asks, and then the answer for one method. */
char *chop_say_tolerance(const chop_report *report);
char *chop_say_verdict(const chop_report *report, size_t method);

#endif
