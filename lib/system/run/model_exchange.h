/* A Model Exchange FMU as a node. Our solver integrates it, with the prediction at each of its own times. */
#ifndef CHOP_SYSTEM_RUN_MODEL_EXCHANGE_H
#define CHOP_SYSTEM_RUN_MODEL_EXCHANGE_H

#include "instance.h"

extern const chop_node_kind chop_model_exchange_kind;

/* After initialisation: handles the first event, and makes the solver. */
bool chop_exchange_start(chop_fmu_instance *self, const chop_launch *launch);
void chop_exchange_destroy(struct chop_exchange *exchange);

/* At a communication point: writes the inputs that have changed. A discrete one makes an event. */
bool chop_exchange_respond(chop_fmu_instance *self);
/* Handles any state event that those inputs have made due, and then sets `*fired`. */
bool chop_exchange_settle(chop_fmu_instance *self, bool *fired);

#endif
