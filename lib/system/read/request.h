/* Reads what the command line names into a layout: the files, then --connect and --set. */
#ifndef CHOP_SYSTEM_READ_REQUEST_H
#define CHOP_SYSTEM_READ_REQUEST_H

#include "layout.h"
#include "system/system.h"

bool chop_request_read(chop_layout *layout, const chop_system_request *request, chop_log *log);

#endif
