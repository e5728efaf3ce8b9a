#define CHOP_LANES 8
#include "kernel.h"

const chop_kernel_calls chop_kernel_avx512 = CHOP_KERNEL_CALLS;
