#include "choose.h"
#include "foreign.h"

/* The formats whose files bear a mark of their own. */
static const chop_format *const marked[] = {&chop_modelica_format, &chop_matlab_format};

const chop_format *chop_format_choose(chop_source *source, chop_log *log) {
    if (source->head_length == 0) {
        chop_log_error(log, "the file is empty");
        return NULL;
    }
    for (size_t f = 0; f < CHOP_COUNT(marked); f++)
        if (marked[f]->probe(source))
            return marked[f];
    if (!chop_refuse_foreign(source, log))
        return NULL;
    /* Only libsndfile knows all that it reads. */
    return chop_text_format.probe(source) ? &chop_text_format : &chop_sound_format;
}
