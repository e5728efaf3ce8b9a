/* Layouts that no rule for tables would find. Each looks at the sample, and if it is of its kind, edits it so
 * that an ordinary table remains. */
#ifndef CHOP_TRACE_TEXT_LAYOUTS_H
#define CHOP_TRACE_TEXT_LAYOUTS_H

#include "trace/format.h"
#include "trace/text/2_lines/sample.h"

/* Applies them all. Like each of them, it is false only after an error. */
bool chop_layouts_apply(chop_sample *sample, chop_decoder *decoder, chop_input *input);

void chop_layout_semicolon_comments(chop_sample *sample);
void chop_layout_fluent(chop_sample *sample);
bool chop_layout_tecplot(chop_sample *sample, chop_log *log);
bool chop_layout_labview(chop_sample *sample, const chop_input *input);
bool chop_layout_transposed(chop_sample *sample, chop_decoder *decoder, chop_input *input);

/* Whether a line that starts with a semicolon is a comment, and not a row whose first cell is empty. */
bool chop_is_semicolon_comment(chop_cell line, bool semicolons_separate);

/* A tool's header is looked for among this many lines. */
enum { CHOP_LAYOUT_REACH = 64 };

/* If the line starts with this word, in any case, takes it and the blanks after it off the line. The word is
 * in lower case, with a space after it. */
bool chop_take_keyword(chop_cell *line, const char *word);

/* The first line from `line` on that starts with a number, or the sample's count. */
size_t chop_first_numbers(const chop_sample *sample, size_t line);

#endif
