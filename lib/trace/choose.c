#include "choose.h"
#include "foreign.h"

/* In the order they are probed. The last takes whatever is left. */
static const chop_format *const formats[] = {&chop_mat_format, &chop_text_format, &chop_sound_format};

const chop_format *chop_format_choose(chop_source *source, chop_log *log) {
    if (source->head_length == 0) {
        chop_log_error(log, "the file is empty");
        return NULL;
    }
    if (!chop_refuse_foreign(source, log))
        return NULL;
    size_t f = 0;
    while (f + 1 < CHOP_COUNT(formats) && !formats[f]->probe(source))
        f++;
    return formats[f];
}
