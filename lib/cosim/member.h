/* One part of a split run, with its own solver and predicted inputs. Members share nothing that they write,
 * so any of them may step at the same time. */
#ifndef CHOP_COSIM_MEMBER_H
#define CHOP_COSIM_MEMBER_H

#include "cosim/feed.h"
#include "cosim/solver/solver.h"
#include "cosim/whole.h"

typedef struct chop_member chop_member;

/* Takes over a slot of `whole` at time 0, and adds to `feeds` what it needs. `timings` has one element for
 * each part: how that part's outputs reach this one. */
chop_member *chop_member_create(const chop_model *model, const chop_whole *whole, size_t part,
                                chop_integrator integrator, const chop_timing *timings, chop_feeds *feeds);
void chop_member_destroy(chop_member *member);

/* Steps to `end` and writes its outputs there into `y`, which holds all signals. False if it diverged. */
bool chop_member_step(chop_member *member, double end, double *y);

const chop_solver *chop_member_solver(const chop_member *member);

#endif
