/* Any MAT file gives rows or an error, and one that is read is refused without its last byte. */
#include "trace/mat/level4.h"
#include "trace_files.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    chop_source source = head_of(data, size);
    if (!chop_level4_probe(&source) || !chop_source_has(&source, 20, "Aclass"))
        return 0;
    route how = {.options = {.rewind = size % 3 == 0, .time_name = size % 7 == 0 ? "p" : NULL}};
    read_whole_and_cut((bytes){data, size}, how);
    return 0;
}
