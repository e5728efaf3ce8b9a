/* --list: the signals of each trace, from its header alone. */
#ifndef CHOPREPLAY_LIST_H
#define CHOPREPLAY_LIST_H

#include "options.h"

/* False if any trace failed. */
bool list_all(const options *o);

#endif
