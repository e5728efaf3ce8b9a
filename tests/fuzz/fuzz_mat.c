/* Any MAT file gives rows or an error, and one that is read is refused without its last byte. */
#include "fuzz.h"
#include "reading.h"
#include "trace/mat/level4.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    chop_source source = {.head_length = size < sizeof source.head ? size : sizeof source.head};
    memcpy(source.head, data, source.head_length);
    if (!chop_level4_probe(&source) || !chop_source_has(&source, 20, "Aclass"))
        return 0;
    route how = {.options = {.rewind = size % 3 == 0, .time_name = size % 7 == 0 ? "p" : NULL}};
    reading whole = read_bytes((bytes){data, size}, how);
    if (!whole.log.error) {
        reading cut = read_bytes((bytes){data, size - 1}, how);
        REQUIRE(cut.log.error && strstr(cut.log.error, "truncated"));
        free_reading(&cut);
    }
    free_reading(&whole);
    return 0;
}
