#include "decoder.h"
#include "base/allocate.h"
#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Two bytes of UTF-16 make at most three of UTF-8. */
enum { RAW_BYTES = 1 << 16, DECODED_BYTES = 2 * RAW_BYTES, PROBED_BYTES = 512 };

typedef struct encoding {
    const char *name;
    size_t unit_bytes;
    bool big_endian;
} encoding;

/* A mark of UTF-32 starts with one of UTF-16, so it comes first. */
static const encoding encodings[] = {{"UTF-32LE", 4, false},
                                     {"UTF-32BE", 4, true},
                                     {"UTF-16LE", 2, false},
                                     {"UTF-16BE", 2, true},
                                     {"UTF-8", 1, false}};

static uint64_t unit_at(const chop_source *source, const encoding *form, size_t index) {
    return chop_unpack(source->head + index * form->unit_bytes, form->unit_bytes, form->big_endian);
}

static size_t mark_bytes(const chop_source *source, const encoding *form) {
    size_t length = 0;
    /* A script that adds a mark to a marked file leaves two. */
    if (form->unit_bytes == 1)
        while (chop_source_has(source, length, "\xef\xbb\xbf"))
            length += 3;
    else
        while (length + form->unit_bytes <= source->head_length &&
               unit_at(source, form, length / form->unit_bytes) == 0xfeff)
            length += form->unit_bytes;
    return length;
}

static bool reads_as_text(const chop_source *source, const encoding *form) {
    size_t count = source->head_length / form->unit_bytes, ascii = 0, controls = 0;
    /* A logger that loses power leaves NULs at the end. */
    while (count > 0 && unit_at(source, form, count - 1) == 0)
        count--;
    count = count < PROBED_BYTES ? count : PROBED_BYTES;
    for (size_t i = 0; i < count; i++) {
        uint64_t code = unit_at(source, form, i);
        if (code == 0)
            return false;
        controls += code < ' ' && (code < '\t' || code > '\r');
        ascii += code < 0x80;
    }
    /* A few control characters may stand in names, and Ctrl-Z at the end. */
    return count > 0 && controls <= 4 + count / 32 && (form->unit_bytes == 1 || 2 * ascii > count);
}

static const encoding *encoding_of(const chop_source *source) {
    for (size_t e = 0; e < CHOP_COUNT(encodings); e++)
        if (mark_bytes(source, &encodings[e]) > 0)
            return &encodings[e];
    for (size_t e = CHOP_COUNT(encodings); e-- > 0;)
        if (reads_as_text(source, &encodings[e]))
            return &encodings[e];
    return NULL;
}

bool chop_decoder_probe(const chop_source *source) {
    /* Two kinds of sound file have a header of text. */
    return !chop_source_has(source, 0, "NIST_1A\n") && !chop_source_has(source, 0, "PVF1\n") &&
           encoding_of(source);
}

bool chop_decoder_open(chop_decoder *decoder, chop_source *source, chop_log *log) {
    const encoding *form = encoding_of(source);
    if (!form)
        return chop_fail(log, "the file is not text");
    *decoder = (chop_decoder){.source = source, .mark_bytes = mark_bytes(source, form), .unit_bytes = 1};
    source->position = (int64_t)decoder->mark_bytes;
    if (form->unit_bytes == 1)
        return true;
    decoder->converter = iconv_open("UTF-8", form->name);
    if (decoder->converter == (iconv_t)-1 && errno == ENOMEM)
        return chop_fail_no_memory(log);
    if (decoder->converter == (iconv_t)-1)
        return chop_fail(log, "this system's iconv cannot read %s; save the file as UTF-8", form->name);
    decoder->unit_bytes = form->unit_bytes;
    decoder->raw = chop_try_resize(NULL, RAW_BYTES, 1, log);
    decoder->decoded = chop_try_resize(NULL, DECODED_BYTES, 1, log);
    return decoder->raw && decoder->decoded;
}

void chop_decoder_close(chop_decoder *decoder) {
    if (decoder->unit_bytes > 1)
        iconv_close(decoder->converter);
    free(decoder->raw);
    free(decoder->decoded);
    *decoder = (chop_decoder){0};
}

void chop_decoder_replace(chop_decoder *decoder, char *text, size_t length) {
    free(decoder->decoded);
    decoder->decoded = text;
    decoder->decoded_count = length;
    decoder->decoded_used = 0;
    decoder->is_replaced = true;
}

/* Leaves nothing decoded only at the end of the file, where a part of a character is dropped. */
static bool refill(chop_decoder *decoder) {
    int64_t got =
        chop_source_read(decoder->source, decoder->raw + decoder->raw_count, RAW_BYTES - decoder->raw_count);
    if (got < 0)
        return false;
    char *in = decoder->raw, *out = decoder->decoded;
    size_t left = decoder->raw_count + (size_t)got, room = DECODED_BYTES;
    while (iconv(decoder->converter, &in, &left, &out, &room) == (size_t)-1 && errno == EILSEQ &&
           left >= decoder->unit_bytes) {
        out = mempcpy(out, "\uFFFD", 3);
        room -= 3;
        in += decoder->unit_bytes;
        left -= decoder->unit_bytes;
    }
    memmove(decoder->raw, in, left);
    decoder->raw_count = left;
    decoder->decoded_count = (size_t)(out - decoder->decoded);
    decoder->decoded_used = 0;
    return true;
}

int64_t chop_decoder_read(chop_decoder *decoder, char *text, size_t count) {
    if (chop_decoder_is_direct(decoder))
        return chop_source_read(decoder->source, text, count);
    size_t done = 0;
    while (done < count) {
        if (decoder->decoded_used == decoder->decoded_count && !decoder->is_replaced && !refill(decoder))
            return -1;
        size_t ready = decoder->decoded_count - decoder->decoded_used;
        if (ready == 0)
            break;
        ready = ready < count - done ? ready : count - done;
        memcpy(text + done, decoder->decoded + decoder->decoded_used, ready);
        decoder->decoded_used += ready;
        done += ready;
    }
    return (int64_t)done;
}
