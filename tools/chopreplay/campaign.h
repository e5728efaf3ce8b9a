/* Spreads many traces over the cores, and prints their results in the order given. */
#ifndef CHOPREPLAY_CAMPAIGN_H
#define CHOPREPLAY_CAMPAIGN_H

#include "options.h"

/* False if any trace failed. `replayed` says whether any did not. */
bool campaign_run(const options *o, chop_pool *pool, bool *replayed);

#endif
