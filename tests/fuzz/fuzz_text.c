/* Any text gives rows or an error, and the same from a file in one piece as from small chunks or a pipe. */
#include "kernels.h"
#include "trace/text/2_lines/decoder.h"
#include "trace_files.h"

static void check_kernels(const uint8_t *data, size_t size, unsigned choice) {
    chop_dialect dialect = {.separator = ",;\t "[choice % 4], .mark = ".,"[choice / 4 % 3]};
    REQUIRE(cells_agreed(chop_fast_portable(), (const char *)data, size, dialect) >= 0);
    REQUIRE(cells_agreed(chop_fast_best(), (const char *)data, size, dialect) >= 0);
}

static bool is_text(const uint8_t *data, size_t size) {
    chop_source source = head_of(data, size);
    return chop_decoder_probe(&source);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    /* The options follow from the text, so that a seed or a finding is an ordinary file. */
    unsigned choice = 0;
    for (size_t i = 0; i < size; i++)
        choice = choice * 31 + data[i];
    check_kernels(data, size, choice);
    if (!is_text(data, size))
        return 0;
    static const size_t some[] = {1, 2, 4};
    route how = {.options = {.rewind = choice % 5 == 0,
                             .dt = choice % 7 == 0 ? 0.5 : 0,
                             .time_name = choice % 17 == 0 ? "p" : NULL},
                 .selected = choice % 11 == 0 ? some : NULL,
                 .selected_count = choice % 11 == 0 ? CHOP_COUNT(some) : 0};
    reading whole = read_bytes((bytes){data, size}, how);
    how.options.chunk_bytes = 1 + choice % 61;
    how.piped = choice % 2;
    reading pieces = read_bytes((bytes){data, size}, how);
    REQUIRE(same_reading(&whole, &pieces));
    free_reading(&whole);
    free_reading(&pieces);
    return 0;
}
