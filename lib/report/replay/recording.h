/* Listens to a replay, and keeps what its figures and its page may need. Which signals and which H will
 * matter is known only at the end, so it keeps a share of each, in bounded memory. */
#ifndef CHOP_REPORT_RECORDING_H
#define CHOP_REPORT_RECORDING_H

#include "report/display/comparison.h"
#include <choptrey/replay.h>

typedef struct chop_recording chop_recording;

/* It takes at most about so many bytes. If they do not reach for all signals, it records the first ones. */
chop_recording *chop_recording_create(size_t bytes);
/* Accepts NULL. */
void chop_recording_destroy(chop_recording *recording);

/* For the callbacks of chop_replay_settings. */
void chop_recording_start(chop_recording *recording, const chop_start_view *start);
void chop_recording_add_step(chop_recording *recording, const chop_step_view *step);
void chop_recording_add_rows(chop_recording *recording, const chop_rows *rows, size_t first, size_t count);

/* A signal is given by its position in the start view. */
bool chop_recording_has(const chop_recording *recording, size_t signal);
/* Fills in all but the methods' choices. False if the signal was not recorded. */
bool chop_recording_fill(const chop_recording *recording, double H, size_t signal, chop_curves *curves);

#endif
