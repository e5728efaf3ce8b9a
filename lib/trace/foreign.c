/* Kinds of file that users may well try, and how to get a trace out of each. */
#include "foreign.h"
#include <string.h>

#define AS_CSV "; export it as CSV"
#define BY_PYTHON(reader) AS_CSV ", or read it in Python with " reader " and pass it to choptrey.replay"
#define SPICE_RAW                                                                                            \
    "a SPICE raw file; export it with wrdata in ngspice, or with File > Export data as text in LTspice"

/* A file is of a kind if it starts with the first text, and has the second anywhere in its head. */
static const struct {
    const char *start, *later, *advice;
} kinds[] = {
    {"Octave-1-", "", "an Octave binary file; in Octave, save it again with save -v7"},
    {"#1", "char Aclass(", "a Dymola result in text form; save it as MAT or CSV"},
    {"\x89HDF\r\n", "", "an HDF5 file" BY_PYTHON("h5py")},
    {"\x1f\x8b", "", "compressed twice; pipe it in: zcat -f FILE | chopreplay - ..."},
    {"\x28\xb5\x2f\xfd", "", "compressed twice; pipe it in: zstdcat FILE | chopreplay - ..."},
    {"\xfd\x37zXZ", "", "compressed with xz; pipe it in: xzcat FILE | chopreplay - ..."},
    {"BZh", "1AY&SY", "compressed with bzip2; pipe it in: bzcat FILE | chopreplay - ..."},
    {"PK\x03\x04", "", "a workbook (xlsx, ods) or another zip archive; save the sheet as CSV, or unpack it"},
    {"\xd0\xcf\x11\xe0", "", "an Excel workbook (xls); save the sheet as CSV"},
    {"PAR1\x15", "", "a Parquet file" BY_PYTHON("pandas or polars")},
    {"\x93NUMPY", "", "a NumPy array; export it with numpy.savetxt"},
    {"MDF     ", "", "an ASAM MDF measurement file" BY_PYTHON("asammdf")},
    {"UnFinMF ", "", "an ASAM MDF measurement file that its logger did not finalise" BY_PYTHON("asammdf")},
    {"TDSm", "", "a LabVIEW TDMS file" BY_PYTHON("npTDMS")},
    {"%PDF-", "", "a PDF document, not a trace"},
    {"<?xml", "", "an XML document" AS_CSV},
    {"Title:", "\nNo. Variables:", SPICE_RAW},
    {"Plotname:", "\nNo. Variables:", SPICE_RAW},
};

/* The same for binary files that have a text at some offset, and a zero byte in their first four. */
static const struct {
    const char *text, *advice;
} marked_kinds[] = {
    {"PSFversion", "a binary SPICE result of Spectre (PSF); export it as CSV from the waveform viewer"},
    {"$&%#", "a binary SPICE result of HSPICE; export it as CSV from the waveform viewer"},
    {"Synopsys", "a binary SPICE result of HSPICE; export it as CSV from the waveform viewer"},
};

/* LTspice writes its header in UTF-16. Copies the head, and takes that encoding off ASCII. */
static size_t narrow_head(const chop_source *source, char *text) {
    const unsigned char *head = source->head;
    size_t first = chop_source_has(source, 0, "\xff\xfe") ? 2 : 0, length = 0;
    bool is_wide = source->head_length >= first + 4 && head[first + 1] == 0 && head[first + 3] == 0;
    for (size_t at = is_wide ? first : 0; at < source->head_length; at += is_wide ? 2 : 1)
        text[length++] = (char)head[at];
    return length;
}

bool chop_refuse_foreign(const chop_source *source, chop_log *log) {
    char text[sizeof source->head];
    size_t length = narrow_head(source, text);
    for (size_t k = 0; k < CHOP_COUNT(kinds); k++) {
        size_t start = strlen(kinds[k].start);
        if (length >= start && memcmp(text, kinds[k].start, start) == 0 &&
            memmem(text, length, kinds[k].later, strlen(kinds[k].later)))
            return chop_fail(log, "this is %s", kinds[k].advice);
    }
    for (size_t k = 0; source->head_length >= 4 && memchr(source->head, 0, 4) && k < CHOP_COUNT(marked_kinds);
         k++)
        if (memmem(source->head, source->head_length, marked_kinds[k].text, strlen(marked_kinds[k].text)))
            return chop_fail(log, "this is %s", marked_kinds[k].advice);
    /* The name of the first file is padded with zeros. */
    if (chop_source_has(source, 257, "ustar") && source->head[99] == 0)
        return chop_fail(
            log,
            "this is a tar archive; unpack it, or pipe one file in: tar -xOf FILE NAME | chopreplay - ...");
    return true;
}
