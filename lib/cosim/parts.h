/* A built-in model as a network, with a node for each part. */
#ifndef CHOP_COSIM_PARTS_H
#define CHOP_COSIM_PARTS_H

#include "cosim/model.h"
#include "cosim/network.h"

/* The model must outlast the network. */
chop_network *chop_parts_create(const chop_model *model);
/* `network` may be NULL. */
void chop_parts_destroy(chop_network *network);

#endif
