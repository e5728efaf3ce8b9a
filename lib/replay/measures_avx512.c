#define CHOP_LANES 8
#include "measures.h"

const chop_measures chop_measures_avx512 = {add_points, end_step};
