#define CHOP_LANES 1
#include "measures.h"

const chop_measures chop_measures_portable = {add_points, end_step};
