/* A Co-Simulation FMU as a node. It brings its own solver, and gets the prediction as wrapper/delivery.h
 * says.
 */
#ifndef CHOP_SYSTEM_RUN_CO_SIMULATION_H
#define CHOP_SYSTEM_RUN_CO_SIMULATION_H

#include "cosim/network.h"

extern const chop_node_kind chop_co_simulation_kind;

#endif
