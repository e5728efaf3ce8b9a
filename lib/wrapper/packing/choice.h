/* Decides what happens to each input of an FMU, and how a prediction reaches it. */
#ifndef CHOP_WRAPPER_CHOICE_H
#define CHOP_WRAPPER_CHOICE_H

#include "fmi/description.h"
#include "request.h"

/* Fills in the outcome's inputs and stepping, and marks the rules that match. */
void chop_choose(chop_wrap_outcome *outcome, const chop_description *description, chop_wrap_request *request,
                 chop_log *log);
void chop_outcome_clear(chop_wrap_outcome *outcome);

#endif
