#define CHOP_LANES 4
#include "kernel.h"

const chop_kernel_calls chop_kernel_avx2 = CHOP_KERNEL_CALLS;
