#ifndef CHOP_WRAPPER_EMBEDDED_H
#define CHOP_WRAPPER_EMBEDDED_H

#include "request.h"

/* Fills in the binaries that this build has. embed_binaries.py writes it. */
void chop_embedded_binaries(chop_wrap_request *request);

#endif
