#define CHOP_LANES 1
#include "kernel.h"

const chop_kernel_calls chop_kernel_portable = {CHOP_LANES, kernel_push, kernel_predict, kernel_derive};
