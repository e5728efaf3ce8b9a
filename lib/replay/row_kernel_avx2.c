#define CHOP_LANES 4
#include "measures.h"
#include "profile_rows.h"

const chop_row_kernel chop_row_kernel_avx2 = {CHOP_LANES, add_points, end_step, profile_rows};
