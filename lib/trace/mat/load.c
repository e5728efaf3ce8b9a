#include "load.h"
#include "base/allocate.h"
#include "base/scratch.h"
#include "level5.h"
#include "trace/signals.h"
#include <errno.h>
#include <fcntl.h>
#include <matio.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

/* HDF5 may not be built for threads, and matio has one handler of messages for the whole process. */
static pthread_mutex_t matio_lock = PTHREAD_MUTEX_INITIALIZER;
static _Thread_local bool has_complained;

/* With a handler set, neither library prints. */
static void note_complaint(int level, const char *message) {
    (void)level, (void)message;
    has_complained = true;
}

typedef struct mat_loader {
    mat_t *file;
    bool is_hdf5;
    size_t variables;
    chop_log *log;
} mat_loader;

static bool refuse(const mat_loader *loader, const char *name) {
    return chop_fail(loader->log,
                     "the MAT file is truncated or damaged, or memory is short: matio cannot read %s",
                     name ? chop_quote_name(name).text : "it");
}

static bool element_of(enum matio_types type, chop_element *element) {
    static const enum matio_types types[] = {
        [CHOP_FLOAT64] = MAT_T_DOUBLE, [CHOP_FLOAT32] = MAT_T_SINGLE, [CHOP_INT32] = MAT_T_INT32,
        [CHOP_INT16] = MAT_T_INT16,    [CHOP_UINT16] = MAT_T_UINT16,  [CHOP_UINT8] = MAT_T_UINT8,
        [CHOP_INT8] = MAT_T_INT8,      [CHOP_UINT32] = MAT_T_UINT32,  [CHOP_INT64] = MAT_T_INT64,
        [CHOP_UINT64] = MAT_T_UINT64};
    for (*element = 0; *element < CHOP_COUNT(types); ++*element)
        if (types[*element] == type)
            return true;
    return false;
}

/* Returns the number of elements, which is 0 where the dimensions make no sense. */
static size_t take_shape(chop_mat_variable *variable, const matvar_t *found) {
    size_t records = 1, count = 0;
    if (found->rank < 1 || !found->dims)
        return 0;
    for (int d = 0; d + 1 < found->rank; d++)
        if (__builtin_mul_overflow(records, found->dims[d], &records))
            return 0;
    if (__builtin_mul_overflow(records, found->dims[found->rank - 1], &count))
        return 0;
    variable->rank = (size_t)found->rank;
    variable->first_size = found->dims[0];
    variable->matrix = (chop_matrix){.records = records, .fields = found->dims[found->rank - 1]};
    return count;
}

/* Takes the values over, so that they are in memory only once. */
static bool take_numbers(const mat_loader *loader, chop_mat_variable *variable, matvar_t *found,
                         size_t count) {
    variable->kind = found->isComplex ? CHOP_VARIABLE_COMPLEX : CHOP_VARIABLE_NUMBERS;
    if (found->isComplex)
        return true;
    if (!found->data || !element_of(found->data_type, &variable->matrix.element) ||
        found->nbytes / chop_element_bytes(variable->matrix.element) != count)
        return refuse(loader, variable->name);
    variable->matrix.memory = variable->owned = found->data;
    found->data = NULL;
    return true;
}

/* A character beyond 16 bits becomes question marks. */
static char *from_utf16(const uint16_t *codes, size_t count, chop_log *log) {
    char *bytes = chop_try_resize(NULL, count, 3, log), *end = bytes;
    for (size_t c = 0; bytes && c < count && codes[c]; c++)
        end = chop_put_utf8(end, codes[c] >= 0xd800 && codes[c] <= 0xdfff ? '?' : codes[c]);
    char *text = bytes ? chop_name_decode(bytes, (size_t)(end - bytes)) : NULL;
    free(bytes);
    return text;
}

static bool take_text(const mat_loader *loader, chop_mat_variable *variable, const matvar_t *found) {
    if (!found->data || variable->matrix.records != 1 || found->isComplex ||
        found->nbytes > CHOP_LONGEST_NAME)
        return true;
    bool is_wide = found->data_type == MAT_T_UINT16 || found->data_type == MAT_T_UTF16;
    variable->kind = CHOP_VARIABLE_TEXT;
    variable->text = is_wide ? from_utf16(found->data, found->nbytes / 2, loader->log)
                             : chop_name_decode(found->data, strnlen(found->data, found->nbytes));
    return variable->text || chop_fail_no_memory(loader->log);
}

static bool take_variable(mat_loader *loader, chop_mat_variable *variable, matvar_t *found, int depth);

static chop_mat_variable *add_member(mat_loader *loader, chop_mat_variable *parent, const char *field,
                                     int depth) {
    if (++loader->variables <= CHOP_MOST_VARIABLES && depth <= CHOP_MOST_NESTING)
        return chop_variable_add(parent, field, loader->log);
    chop_log_error(loader->log,
                   "the MAT file has too many variables and fields: the limit is %d, nested %d deep",
                   CHOP_MOST_VARIABLES, CHOP_MOST_NESTING);
    return NULL;
}

static bool take_fields(mat_loader *loader, chop_mat_variable *structure, matvar_t *found, size_t index,
                        int depth) {
    char *const *names = Mat_VarGetStructFieldnames(found);
    structure->kind = CHOP_VARIABLE_STRUCTURE;
    for (size_t f = 0; f < Mat_VarGetNumberOfFields(found); f++) {
        if (!names || !names[f] || !found->data)
            return refuse(loader, structure->name);
        chop_mat_variable *member = add_member(loader, structure, names[f], depth + 1);
        matvar_t *field = Mat_VarGetStructFieldByIndex(found, f, index);
        if (!member ||
            !(field ? take_variable(loader, member, field, depth + 1) : refuse(loader, member->name)))
            return false;
    }
    return true;
}

static bool take_structures(mat_loader *loader, chop_mat_variable *variable, matvar_t *found, size_t count,
                            int depth) {
    if (count == 1)
        return take_fields(loader, variable, found, 0, depth);
    variable->kind = CHOP_VARIABLE_ARRAY;
    for (size_t e = 0; e < count && Mat_VarGetNumberOfFields(found) > 0; e++) {
        chop_mat_variable *element = add_member(loader, variable, NULL, depth);
        if (!element || !take_fields(loader, element, found, e, depth))
            return false;
    }
    return true;
}

static bool is_numeric(const matvar_t *found) {
    return found->class_type >= MAT_C_DOUBLE && found->class_type <= MAT_C_UINT64;
}

static bool take_variable(mat_loader *loader, chop_mat_variable *variable, matvar_t *found, int depth) {
    size_t count = take_shape(variable, found);
    /* In version 7.3, matio gives no class to an object. */
    if (found->class_type == MAT_C_OBJECT || found->class_type == MAT_C_OPAQUE ||
        (loader->is_hdf5 && found->class_type == MAT_C_EMPTY && count > 0))
        variable->kind = CHOP_VARIABLE_OBJECT;
    else if (count == 0)
        variable->kind = CHOP_VARIABLE_UNUSED;
    else if (found->class_type == MAT_C_SPARSE)
        variable->kind = CHOP_VARIABLE_COMPLEX;
    else if (found->class_type == MAT_C_STRUCT)
        return take_structures(loader, variable, found, count, depth);
    else if (found->class_type == MAT_C_CHAR)
        return take_text(loader, variable, found);
    else if (is_numeric(found))
        return take_numbers(loader, variable, found, count);
    return true;
}

/* Frees `found`, of which only the description has been read. */
static bool load_variable(mat_loader *loader, chop_mat_variable *workspace, matvar_t *found) {
    bool has_values = found->class_type == MAT_C_STRUCT || (is_numeric(found) && !found->isComplex);
    int error = has_values ? Mat_VarReadDataAll(loader->file, found) : 0;
    /* A field that matio cannot decode is found out below. Other errors leave values unread. */
    bool is_read = !error || (found->class_type == MAT_C_STRUCT && error == MATIO_E_FAIL_TO_IDENTIFY);
    chop_mat_variable *variable = add_member(loader, workspace, found->name ? found->name : "", 0);
    bool loaded =
        variable && (is_read ? take_variable(loader, variable, found, 0) : refuse(loader, variable->name));
    Mat_VarFree(found);
    return loaded;
}

static bool add_object(mat_loader *loader, chop_mat_variable *workspace, const chop_level5_entry *entry) {
    chop_mat_variable *object = add_member(loader, workspace, entry->name, 0);
    if (!object)
        return false;
    object->kind = CHOP_VARIABLE_OBJECT;
    object->text = chop_name_decode(entry->class, strlen(entry->class));
    return object->text || chop_fail_no_memory(loader->log);
}

static mat_t *open_descriptor(int descriptor) {
    char path[32];
    snprintf(path, sizeof path, "/proc/self/fd/%d", descriptor);
    return Mat_Open(path, MAT_ACC_RDONLY);
}

static void close_file(mat_loader *loader) {
    if (loader->file)
        Mat_Close(loader->file);
    loader->file = NULL;
}

static bool copy_span(const chop_source *source, off_t start, off_t end, int to) {
    while (start < end)
        if (sendfile(to, source->descriptor, &start, (size_t)(end - start)) <= 0)
            return false;
    return true;
}

/* Gives matio a copy of the file that holds just one variable. */
static bool load_apart(mat_loader *loader, chop_mat_variable *workspace, const chop_source *source,
                       const chop_level5_entry *entry) {
    int copy = chop_scratch_file(loader->log);
    if (copy < 0)
        return false;
    if (copy_span(source, 0, CHOP_LEVEL5_HEADER, copy) && copy_span(source, entry->start, entry->end, copy))
        loader->file = open_descriptor(copy);
    else
        chop_log_error(loader->log, "cannot keep a copy of a variable in TMPDIR: %s", strerror(errno));
    matvar_t *found = loader->file ? Mat_VarReadNextInfo(loader->file) : NULL;
    bool loaded = found ? load_variable(loader, workspace, found) : refuse(loader, entry->name);
    close_file(loader);
    close(copy);
    return loaded;
}

/* matio cannot pass over a variable, and loses its place in some objects and cell arrays. So from the first
 * variable that is not plain, it sees the others one at a time. */
static bool load_level5(mat_loader *loader, chop_mat_variable *workspace, const chop_source *source) {
    bool loaded = true;
    for (chop_level5_entry entry = {.end = CHOP_LEVEL5_HEADER}; loaded && entry.end < source->size;) {
        if (!chop_level5_next(source, &entry, loader->log))
            return false;
        if (!entry.is_plain) {
            close_file(loader);
            loaded = !entry.is_object || add_object(loader, workspace, &entry);
        } else if (!loader->file) {
            loaded = load_apart(loader, workspace, source, &entry);
        } else {
            matvar_t *found = Mat_VarReadNextInfo(loader->file);
            loaded = found ? load_variable(loader, workspace, found) : refuse(loader, entry.name);
        }
    }
    return loaded;
}

/* HDF5 opens only a file that has a name, which the copy of a pipe has not. */
static mat_t *open_named_copy(const chop_source *source, chop_log *log) {
    const char *folder = getenv("TMPDIR");
    char *path = chop_try_print(log, "%s/choptrey-XXXXXX", folder && *folder ? folder : "/tmp");
    int copy = path ? mkostemp(path, O_CLOEXEC) : -1;
    mat_t *file = NULL;
    if (copy >= 0 && copy_span(source, 0, source->size, copy))
        file = Mat_Open(path, MAT_ACC_RDONLY);
    else
        chop_log_error(log, "cannot keep a copy of the piped or unpacked file in TMPDIR: %s",
                       strerror(errno));
    if (copy >= 0) {
        unlink(path);
        close(copy);
    }
    free(path);
    return file;
}

static bool load_hdf5(mat_loader *loader, chop_mat_variable *workspace) {
    for (;;) {
        /* Only a message tells a failure from the end. */
        has_complained = false;
        matvar_t *found = Mat_VarReadNextInfo(loader->file);
        if (!found)
            return !has_complained ||
                   chop_fail(loader->log,
                             "the MAT file is damaged, or holds a function handle, an enumeration or an "
                             "old-style object, which matio cannot pass in version 7.3; in MATLAB, save it "
                             "again with: save('signals.mat', '-v7')");
        if (!load_variable(loader, workspace, found))
            return false;
    }
}

bool chop_workspace_load(chop_mat_variable *workspace, const chop_source *source, bool is_hdf5,
                         chop_log *log) {
    struct stat status;
    bool needs_name = is_hdf5 && fstat(source->descriptor, &status) == 0 && status.st_nlink == 0;
    mat_loader loader = {.is_hdf5 = is_hdf5, .log = log};
    pthread_mutex_lock(&matio_lock);
    Mat_LogInitFunc("choptrey",
                    (void *)note_complaint); /* older versions declare the message without const */
    has_complained = false;
    loader.file = needs_name ? open_named_copy(source, log) : open_descriptor(source->descriptor);
    /* Where HDF5 fails, matio gives a file without variables. */
    bool loaded = !loader.file || has_complained ? refuse(&loader, NULL)
                  : is_hdf5                      ? load_hdf5(&loader, workspace)
                                                 : load_level5(&loader, workspace, source);
    close_file(&loader);
    pthread_mutex_unlock(&matio_lock);
    return loaded;
}
