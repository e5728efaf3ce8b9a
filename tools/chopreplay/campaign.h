/* Spreads many traces over the cores, and prints their results in the order given. */
#ifndef CHOPREPLAY_CAMPAIGN_H
#define CHOPREPLAY_CAMPAIGN_H

#include "options.h"

/* False if any trace failed. `replayed` says whether any did not, and only then is `page`, unless NULL,
 * written. */
bool campaign_run(const options *o, chop_pool *pool, FILE *page, bool *replayed);

#endif
