/* Any MATLAB file of version 4 to 7 gives rows or an error, and one that is read is refused without its last
 * byte. Version 7.3 is left out: the HDF5 library parses it. */
#include "trace/format.h"
#include "trace_files.h"

static bool is_matlab(const uint8_t *data, size_t size) {
    chop_source source = head_of(data, size);
    bool is_hdf5 = size > 125 && (data[124] == 2 || data[125] == 2);
    return !is_hdf5 && chop_matlab_format.probe(&source);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (!is_matlab(data, size))
        return 0;
    /* The options follow from a byte of the header's free text, so that a finding is an ordinary file. */
    static const chop_trace_options choices[] = {
        {0}, {.dt = 0.5}, {.time_name = "p"}, {.time_name = "y(1,:)"}, {.rewind = true}};
    route how = {.options = choices[size > 100 && data[100] < CHOP_COUNT(choices) ? data[100] : 0]};
    read_whole_and_cut((bytes){data, size}, how);
    return 0;
}
