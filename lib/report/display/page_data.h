/* Parts of the JSON that the page's script reads. */
#ifndef CHOP_REPORT_PAGE_DATA_H
#define CHOP_REPORT_PAGE_DATA_H

#include "base/json.h"
#include "grid.h"

/* NULL writes nothing. */
void chop_grid_write(chop_json *json, const char *key, const chop_grid *grid);
void chop_json_colour(chop_json *json, const char *key, unsigned colour);

/* Closes the JSON, and returns it in a form that cannot end a script element. The caller frees it. */
char *chop_page_data_close(chop_string *json);

#endif
