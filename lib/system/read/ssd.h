/* Reads SSP's system structure into a layout. */
#ifndef CHOP_SYSTEM_READ_SSD_H
#define CHOP_SYSTEM_READ_SSD_H

#include "layout.h"

/* An SSP archive if `packed`, and else an SSD file. */
bool chop_ssd_read(chop_layout *layout, const chop_file *file, bool packed, chop_log *log);

#endif
