#define CHOP_LANES 1
#include "kernel.h"

const chop_kernel_calls chop_kernel_portable = CHOP_KERNEL_CALLS;
