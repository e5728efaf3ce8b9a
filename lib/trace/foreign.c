/* Kinds of file that users may well try, and how to get a trace out of each. */
#include "foreign.h"
#include <string.h>

#define AS_CSV "; export it as CSV"
#define MATLAB_ADVICE                                                                                        \
    ", not a Dymola or OpenModelica result; in MATLAB, export it with writematrix([t y], 'trace.csv') or "   \
    "writetimetable"

static const struct {
    const char *start, *later, *advice;
} kinds[] = {
    {"MATLAB 7.3 MAT", "", "a MATLAB version 7.3 (HDF5) MAT file" MATLAB_ADVICE},
    {"MATLAB 5.0 MAT", "", "a MATLAB version 5 to 7 MAT file" MATLAB_ADVICE},
    {"Octave-1-", "", "an Octave binary file; export it with csvwrite"},
    {"#1", "char Aclass(", "a Dymola result in text form; save it as MAT or CSV"},
    {"\x89HDF\r\n", "", "an HDF5 file" AS_CSV},
    {"\x1f\x8b", "", "compressed with gzip; pipe it in: zcat FILE | chopreplay - ..."},
    {"\x28\xb5\x2f\xfd", "", "compressed with zstd; pipe it in: zstdcat FILE | chopreplay - ..."},
    {"\xfd\x37zXZ", "", "compressed with xz; pipe it in: xzcat FILE | chopreplay - ..."},
    {"BZh", "1AY&SY", "compressed with bzip2; pipe it in: bzcat FILE | chopreplay - ..."},
    {"PK\x03\x04", "", "a workbook (xlsx, ods) or another zip archive; save the sheet as CSV, or unpack it"},
    {"\xd0\xcf\x11\xe0", "", "an Excel workbook (xls); save the sheet as CSV"},
    {"PAR1\x15", "", "a Parquet file" AS_CSV},
    {"\x93NUMPY", "", "a NumPy array; export it with numpy.savetxt"},
    {"MDF     ", "", "an ASAM MDF file" AS_CSV},
    {"TDSm", "", "a LabVIEW TDMS file" AS_CSV},
    {"%PDF-", "", "a PDF document, not a trace"},
    {"<?xml", "", "an XML document" AS_CSV},
    {"Title:", "\nNo. Variables:", "a SPICE raw file; export it with wrdata (ngspice) or as text (LTspice)"},
};

bool chop_refuse_foreign(const chop_source *source, chop_log *log) {
    for (size_t k = 0; k < CHOP_COUNT(kinds); k++)
        if (chop_source_has(source, 0, kinds[k].start) &&
            memmem(source->head, source->head_length, kinds[k].later, strlen(kinds[k].later)))
            return chop_fail(log, "this is %s", kinds[k].advice);
    /* Whatever its opening text, this is how matio knows a newer MAT file. */
    bool little = chop_source_has(source, 125, "\x01IM") || chop_source_has(source, 125, "\x02IM");
    bool big = chop_source_has(source, 126, "MI") && source->head[125] == 0 &&
               (source->head[124] == 1 || source->head[124] == 2);
    if (big || (little && source->head[124] == 0))
        return chop_fail(log, "this is a MAT file of version 5 or later" MATLAB_ADVICE);
    return true;
}
