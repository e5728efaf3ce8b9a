/* Names and sentences that the text, the page and the figures share. The caller frees each string. */
#ifndef CHOP_REPORT_WORDING_H
#define CHOP_REPORT_WORDING_H

#include "report.h"
#include "report/display/phrases.h"

#define CHOP_OPEN_LOOP "A replay is open loop: it does not prove that a coupled run at this H is stable."

/* "p [kPa]", with the name shortened to so many characters. */
char *chop_signal_label(const chop_signal_info *signal, size_t characters);

/* "8 signals, 60 ms in 240 steps of H = 250 µs". */
char *chop_say_extent(const chop_report *report);
/* The signals that totals and answers leave out as noise, and those that they count once. NULL for none. */
char *chop_say_noise(const chop_report *report);
char *chop_say_aliases(const chop_report *report);

/* What the tolerance asks, and then the answer for one method. */
char *chop_say_tolerance(const chop_report *report);
char *chop_say_verdict(const chop_report *report, size_t method);

/* "Advice at H = 1 ms: use foh, and hold 'gear'." The reason is in chop_replay_advice. */
char *chop_say_advice(const chop_report *report, size_t run);
/* That the tolerance does not allow the advised method this run, or NULL. */
char *chop_say_shortfall(const chop_report *report, size_t run);
/* The chopwrap command that applies the advice. NULL if no method would help. */
char *chop_say_command(const chop_report *report, size_t run);

#endif
