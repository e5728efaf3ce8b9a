#define CHOP_LANES 1
#include "measures.h"
#include "profile_rows.h"

const chop_row_kernel chop_row_kernel_portable = {CHOP_LANES, add_points, end_step, profile_rows};
