/* A text file as a stream of bytes in which ASCII is itself: UTF-16 and UTF-32 become UTF-8, and a
 * byte-order mark is dropped. UTF-8 and Windows-1252 pass as they are, since only names tell them apart. */
#ifndef CHOP_TRACE_TEXT_DECODER_H
#define CHOP_TRACE_TEXT_DECODER_H

#include "trace/source.h"
#include <iconv.h>

/* Start from {0}. */
typedef struct chop_decoder {
    chop_source *source;
    size_t mark_bytes;
    size_t unit_bytes; /* above 1 if the text is converted */
    iconv_t converter;
    char *raw, *decoded;
    size_t raw_count, decoded_count, decoded_used;
    bool is_replaced; /* `decoded` is all the text that there is */
} chop_decoder;

/* Whether the head of the source is text in one of these encodings. */
bool chop_decoder_probe(const chop_source *source);

bool chop_decoder_open(chop_decoder *decoder, chop_source *source, chop_log *log);
void chop_decoder_close(chop_decoder *decoder);

/* From now on it gives this text in place of the file's, and frees it. */
void chop_decoder_replace(chop_decoder *decoder, char *text, size_t length);

/* Whether its bytes are the file's own, so that they may be read at any offset. */
static inline bool chop_decoder_is_direct(const chop_decoder *decoder) {
    return decoder->unit_bytes == 1 && !decoder->is_replaced;
}

/* As chop_source_read. */
int64_t chop_decoder_read(chop_decoder *decoder, char *text, size_t count);

#endif
