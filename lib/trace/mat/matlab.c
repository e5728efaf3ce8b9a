/* Files of MATLAB, Simulink, Octave and SciPy, from version 4 to 7.3. Their variables are loaded into a tree,
 * in which first the times are found, and then the signals. */
#include "find_signals.h"
#include "find_time.h"
#include "level4.h"
#include "level5.h"
#include "load.h"
#include <string.h>

typedef struct matlab_reader {
    chop_mat_variable workspace;
    chop_axes axes;
} matlab_reader;

typedef enum mat_version { NO_VERSION, VERSION_4, VERSION_5, VERSION_7_3 } mat_version;
enum { VERSION_AT = 124 };

/* From version 5 on, a file starts with a line of text, a version, and two letters that show the byte order.
 */
static mat_version version_of(const chop_source *source) {
    if (chop_level4_probe(source))
        return VERSION_4;
    if (source->head_length < CHOP_LEVEL5_HEADER)
        return chop_source_has(source, 0, "MATLAB ") && chop_source_has(source, 10, " MAT-file") ? VERSION_5
                                                                                                 : NO_VERSION;
    bool big_endian = chop_source_has(source, VERSION_AT + 2, "MI");
    if (!big_endian && !chop_source_has(source, VERSION_AT + 2, "IM"))
        return NO_VERSION;
    uint64_t number = chop_unpack(source->head + VERSION_AT, 2, big_endian);
    return number == 0x100 ? VERSION_5 : number == 0x200 ? VERSION_7_3 : NO_VERSION;
}

static bool probe_matlab(const chop_source *source) {
    return version_of(source) != NO_VERSION;
}

/* The values stay in the file. */
static bool list_level4(chop_mat_variable *workspace, const chop_source *source, chop_log *log) {
    for (chop_level4_entry entry = {0}; entry.end < source->size;) {
        if (workspace->count == CHOP_MOST_VARIABLES)
            return chop_fail(log, "the MAT file has too many variables: the limit is %d",
                             CHOP_MOST_VARIABLES);
        chop_mat_variable *variable =
            chop_level4_next(source, &entry, log) ? chop_variable_add(workspace, entry.name, log) : NULL;
        if (!variable)
            return false;
        bool is_empty = entry.matrix.records == 0 || entry.matrix.fields == 0;
        variable->kind = entry.is_text || is_empty ? CHOP_VARIABLE_UNUSED
                         : entry.is_plain          ? CHOP_VARIABLE_NUMBERS
                                                   : CHOP_VARIABLE_COMPLEX;
        variable->matrix = entry.matrix;
        variable->rank = 2;
    }
    return true;
}

static bool load(chop_mat_variable *workspace, chop_source *source, chop_log *log) {
    mat_version version = version_of(source);
    if (!chop_source_spool(source, log))
        return false;
    if (version == VERSION_4)
        return list_level4(workspace, source, log);
    if (source->size <= CHOP_LEVEL5_HEADER)
        return chop_fail(log, "the MAT file is truncated or empty: it has no variable");
    return chop_workspace_load(workspace, source, version == VERSION_7_3, log);
}

static bool open_matlab(void *state, chop_input *input) {
    matlab_reader *mat = state;
    mat->workspace.kind = CHOP_VARIABLE_STRUCTURE;
    return load(&mat->workspace, &input->source, input->log) &&
           chop_workspace_find_time(&mat->workspace, input) &&
           chop_workspace_find_signals(&mat->workspace, &mat->axes, input);
}

static bool read_matlab(void *state, chop_input *input, chop_batch *batch) {
    return chop_axes_read(&((matlab_reader *)state)->axes, input, batch);
}

static void close_matlab(void *state) {
    matlab_reader *mat = state;
    chop_axes_free(&mat->axes);
    chop_variable_free(&mat->workspace);
}

const chop_format chop_matlab_format = {"row",       sizeof(matlab_reader), probe_matlab,
                                        open_matlab, read_matlab,           close_matlab};
