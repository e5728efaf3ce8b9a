/* Chooses the even steps to try in the search for the largest that keeps the tolerance. */
#ifndef CHOPSIM_SEARCH_H
#define CHOPSIM_SEARCH_H

#include "verdict.h"

/* The next H for this method, given what has been run; 0 once its answer is known. */
double search_next(const findings *all, size_t method);

#endif
