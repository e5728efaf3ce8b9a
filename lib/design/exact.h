/* The exact arithmetic that this folder uses. The headers of FLINT 3 no longer include each other, and they
 * declare the conversions to GMP and MPFR only if those come first. */
#ifndef CHOP_DESIGN_EXACT_H
#define CHOP_DESIGN_EXACT_H

#include <gmp.h>
#include <mpfr.h>

#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpq_vec.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_vec.h>

#endif
