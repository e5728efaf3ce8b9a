/* One part of a built-in model as a node, with its own solver. */
#ifndef CHOP_COSIM_MEMBER_H
#define CHOP_COSIM_MEMBER_H

#include "cosim/network.h"
#include "cosim/whole.h"

typedef struct chop_member chop_member;

extern const chop_node_kind chop_member_kind;

/* Takes over a slot of `whole` at time 0. */
chop_member *chop_member_create(const chop_whole *whole, size_t part, const chop_launch *launch,
                                double duration);
void chop_member_destroy(chop_member *member);

#endif
