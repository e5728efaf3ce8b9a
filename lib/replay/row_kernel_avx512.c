#define CHOP_LANES 8
#include "measures.h"
#include "profile_rows.h"

const chop_row_kernel chop_row_kernel_avx512 = {CHOP_LANES, add_points, end_step, profile_rows};
