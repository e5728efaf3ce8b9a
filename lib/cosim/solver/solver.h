/* Integrates a hybrid system from one communication point to the next, with any scheme: it fires the events
 * and notices divergence. */
#ifndef CHOP_COSIM_SOLVER_SOLVER_H
#define CHOP_COSIM_SOLVER_SOLVER_H

#include "cosim/solver/ode.h"

typedef struct chop_solver chop_solver;

/* "adams", "bdf", "rk" or "auto". */
const char *chop_scheme_name(chop_scheme scheme);
/* False for CVODE's schemes in a build without SUNDIALS. */
bool chop_scheme_built(chop_scheme scheme);

/* The scheme is one that is built. `duration` is that of the whole run, which sets how many steps are too
 * many. No callback runs before the first chop_solver_advance. */
chop_solver *chop_solver_create(const chop_ode *ode, chop_integrator integrator, double duration);
void chop_solver_destroy(chop_solver *solver);

/* Integrates to `end` and never beyond, and fires the events up to and at `end`. The equations' inputs may
 * have jumped since the last call. On success the solver's last call of `derive` was at the end with the
 * final states, so whatever else that computes is up to date. Its first call of any callback is one of
 * `derive`, at the time and with the states that it starts from. */
bool chop_solver_advance(chop_solver *solver, double end);
/* Why chop_solver_advance returned false, as a clause. NULL if it was a callback that ended it. */
const char *chop_solver_failure(const chop_solver *solver);

/* Tells the solver that the caller has handled an event of its own since the last chop_solver_advance, which
 * may have changed the states, their scales and the indicators. */
void chop_solver_restart(chop_solver *solver);

/* The states at a time within the last solver step. */
void chop_solver_interpolate(const chop_solver *solver, double time, double *x);

double chop_solver_time(const chop_solver *solver);
chop_effort chop_solver_effort(const chop_solver *solver);

#endif
