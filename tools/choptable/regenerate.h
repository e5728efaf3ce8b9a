#ifndef CHOP_TOOLS_REGENERATE_H
#define CHOP_TOOLS_REGENERATE_H

#include "base/log.h"

/* Writes every file of data/tables into the folder, making it if need be. */
bool regenerate(const char *folder, chop_log *log);

#endif
