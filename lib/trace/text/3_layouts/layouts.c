#include "layouts.h"

bool chop_layouts_apply(chop_sample *sample, chop_decoder *decoder, chop_input *input) {
    chop_layout_semicolon_comments(sample);
    chop_layout_fluent(sample);
    return chop_layout_tecplot(sample, input->log) && chop_layout_labview(sample, input) &&
           chop_layout_transposed(sample, decoder, input);
}

bool chop_take_keyword(chop_cell *line, const char *word) {
    chop_cell text = chop_cell_trimmed(line->begin, line->end, false);
    size_t length = strlen(word) - 1;
    if (chop_cell_length(text) < length ||
        !chop_cell_is_among((chop_cell){text.begin, text.begin + length, false}, word) ||
        (chop_cell_length(text) > length && chop_is_letter(text.begin[length])))
        return false;
    *line = chop_cell_trimmed(text.begin + length, text.end, false);
    return true;
}

size_t chop_first_numbers(const chop_sample *sample, size_t line) {
    for (; line < sample->count; line++) {
        chop_cell text = chop_sample_line(sample, line);
        text = chop_cell_trimmed(text.begin, text.end, false);
        if (!sample->lines[line].is_comment && text.begin < text.end &&
            chop_is_one_of(*text.begin, "0123456789+-."))
            break;
    }
    return line;
}
