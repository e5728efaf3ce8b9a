/* Takes the parsed chunks in order, and deals with whatever stopped their parse. */
#ifndef CHOP_TRACE_TEXT_READER_H
#define CHOP_TRACE_TEXT_READER_H

#include "asides.h"
#include "chunks.h"
#include "yearless.h"

/* Lines that are no rows. They are an error if a row follows, and else only the end of the file. */
typedef struct chop_loose_end {
    uint64_t line;
    size_t count;
    char *error; /* NULL if there are none */
    bool is_cut; /* a row that is too short, and not prose */
    chop_quote text;
} chop_loose_end;

/* Start from {0}, and fill the plan. */
typedef struct chop_row_reader {
    chop_row_plan plan;
    chop_preamble preamble;
    chop_chunks *chunks;
    chop_chunk *chunk;
    uint64_t first_line; /* of that chunk */

    chop_loose_end loose;
    chop_yearless yearless;
    double last_time;
    uint64_t rows, last_row_line;
    uint64_t first_blank, first_header_again, first_overrange, overranges, date_jump; /* 0 for none */
} chop_row_reader;

/* Takes over the sample of the columns, which are no longer valid. */
bool chop_reader_start(chop_row_reader *reader, const chop_columns *columns, chop_sample *sample,
                       chop_decoder *decoder, const chop_input *input);

/* As a format's read. The plan must have its selection. */
bool chop_reader_read(chop_row_reader *reader, chop_input *input, chop_batch *batch);

/* The text of a row of the last batch, if the plan keeps it. */
static inline chop_cell_cursor chop_reader_text(const chop_row_reader *reader, size_t row) {
    return (chop_cell_cursor){.at = reader->chunk->parse.begins[row], .end = reader->chunk->parse.rest.end};
}

void chop_reader_free(chop_row_reader *reader);

#endif
