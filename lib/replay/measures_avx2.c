#define CHOP_LANES 4
#include "measures.h"

const chop_measures chop_measures_avx2 = {add_points, end_step};
