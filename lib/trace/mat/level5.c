#include "level5.h"
#include "base/allocate.h"
#include "workspace.h"
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

/* A variable is an element: a tag with a type and a size, then that many bytes. These hold more elements. */
enum { TYPE_INT32 = 5, TYPE_UINT32 = 6, TYPE_MATRIX = 14, TYPE_COMPRESSED = 15, TYPE_UTF8 = 16 };
enum { CELL = 1, STRUCTURE, OLD_OBJECT, CHARACTERS, SPARSE, FUNCTION = 16, OBJECT };
enum { CLASS_BITS = 0xff, IS_COMPLEX = 0x800, TAG_BYTES = 8, BUFFER_BYTES = 1 << 15 };

/* Reads one variable from its start to its end, and unpacks it if need be. */
typedef struct level5_cursor {
    const chop_source *source;
    chop_log *log;
    bool big_endian, is_compressed;
    int64_t offset, end; /* what is left of the variable in the file */
    uint64_t position;   /* in its unpacked bytes */
    z_stream z;
    unsigned char packed[BUFFER_BYTES], passed[BUFFER_BYTES];
} level5_cursor;

typedef struct level5_element {
    uint64_t type, size, end;
    unsigned char start[4 * CHOP_MOST_DIMENSIONS]; /* its first bytes */
} level5_element;

static bool damaged(const level5_cursor *cursor, const char *how) {
    return chop_fail(cursor->log, "the MAT file is damaged: %s", how);
}

static bool get(level5_cursor *cursor, void *bytes, size_t count) {
    int64_t got = chop_source_read_at(cursor->source, bytes, count, cursor->offset);
    cursor->offset += (int64_t)count;
    return got < 0 ? chop_source_fail(cursor->log, errno)
                   : (size_t)got == count || damaged(cursor, "it ends early");
}

/* Returns zlib's status. */
static int inflate_some(level5_cursor *cursor) {
    if (cursor->z.avail_in == 0) {
        int64_t left = cursor->end - cursor->offset;
        cursor->z.next_in = cursor->packed;
        cursor->z.avail_in = left < BUFFER_BYTES ? (uInt)left : BUFFER_BYTES;
        if (!get(cursor, cursor->packed, cursor->z.avail_in))
            return Z_ERRNO;
    }
    int status = inflate(&cursor->z, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR)
        chop_log_no_memory(cursor->log);
    return status;
}

static bool take(level5_cursor *cursor, void *bytes, size_t count) {
    cursor->position += count;
    if (!cursor->is_compressed)
        return get(cursor, bytes, count);
    cursor->z.next_out = bytes;
    cursor->z.avail_out = (uInt)count;
    while (cursor->z.avail_out > 0 && inflate_some(cursor) == Z_OK)
        continue;
    return cursor->z.avail_out == 0 || damaged(cursor, "a compressed variable cannot be unpacked");
}

static bool skip_to(level5_cursor *cursor, uint64_t position) {
    if (!cursor->is_compressed) {
        cursor->offset += (int64_t)(position - cursor->position);
        cursor->position = position;
    }
    for (uint64_t left; (left = position - cursor->position) > 0;)
        if (!take(cursor, cursor->passed, left < BUFFER_BYTES ? (size_t)left : BUFFER_BYTES))
            return false;
    return true;
}

static bool verify_checksum(level5_cursor *cursor) {
    int status = Z_OK;
    while (status == Z_OK) {
        cursor->z.next_out = cursor->passed;
        cursor->z.avail_out = BUFFER_BYTES;
        status = inflate_some(cursor);
    }
    return status == Z_STREAM_END || damaged(cursor, "a compressed variable fails its checksum");
}

static uint64_t word(const level5_cursor *cursor, const unsigned char *bytes, size_t index) {
    return chop_unpack(bytes + 4 * index, 4, cursor->big_endian);
}

/* Reads an element that must end by `limit`. It stops after the tag of a matrix, and passes any other. */
static bool read_element(level5_cursor *cursor, uint64_t limit, level5_element *element) {
    unsigned char tag[TAG_BYTES];
    if (cursor->position + TAG_BYTES > limit)
        return damaged(cursor, "a variable lacks some of its parts");
    if (!take(cursor, tag, sizeof tag))
        return false;
    uint64_t first = word(cursor, tag, 0);
    if (first >> 16) { /* a small element shares the tag with its size */
        *element = (level5_element){.type = first & 0xffff, .size = first >> 16, .end = cursor->position};
        memcpy(element->start, tag + 4, 4);
        return (element->size <= 4 && element->type != TYPE_MATRIX) ||
               damaged(cursor, "a tag makes no sense");
    }
    uint64_t size = word(cursor, tag, 1), padded = cursor->position + (size + 7) / 8 * 8;
    *element = (level5_element){.type = first, .size = size, .end = padded < limit ? padded : limit};
    if (cursor->position + size > limit)
        return damaged(cursor, "a part of a variable is larger than the whole");
    return first == TYPE_MATRIX ||
           (take(cursor, element->start,
                 size < sizeof element->start ? (size_t)size : sizeof element->start) &&
            skip_to(cursor, element->end));
}

/* The bytes of one value, or 0 if the type is not one of numbers or characters. */
static uint64_t value_bytes(uint64_t type) {
    static const unsigned char bytes[] = {0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8, 0, 0, 1, 2, 4};
    return type < sizeof bytes ? bytes[type] : 0;
}

static bool read_data(level5_cursor *cursor, uint64_t limit, level5_element *element) {
    return read_element(cursor, limit, element) &&
           (value_bytes(element->type) > 0 || damaged(cursor, "a variable has values of an unknown type"));
}

/* `text` has the size of an entry's name. */
static bool read_text(level5_cursor *cursor, uint64_t limit, char *text) {
    level5_element element;
    if (!read_data(cursor, limit, &element))
        return false;
    size_t length = element.size < CHOP_LEVEL5_NAME ? (size_t)element.size : CHOP_LEVEL5_NAME - 1;
    memcpy(text, element.start, length);
    text[length] = '\0';
    return true;
}

static bool read_count(level5_cursor *cursor, uint64_t limit, uint64_t *count) {
    level5_element sizes;
    if (!read_element(cursor, limit, &sizes))
        return false;
    if ((sizes.type != TYPE_INT32 && sizes.type != TYPE_UINT32) || sizes.size < 8 || sizes.size % 4 != 0 ||
        sizes.size > sizeof sizes.start)
        return damaged(cursor, "the dimensions of a variable make no sense");
    *count = 1;
    for (size_t d = 0; d < sizes.size / 4; d++) {
        *count *= word(cursor, sizes.start, d);
        if (word(cursor, sizes.start, d) > INT32_MAX || *count > UINT32_MAX)
            return damaged(cursor, "the dimensions of a variable make no sense");
    }
    return true;
}

static bool check_values(level5_cursor *cursor, uint64_t limit, uint64_t count, bool is_text) {
    level5_element values;
    if (!read_data(cursor, limit, &values))
        return false;
    uint64_t due = count * value_bytes(values.type);
    /* A character may take several values, and MATLAB has left out a lone space. */
    bool fits = is_text ? values.size >= due || count == 1 : values.size == due && values.type < TYPE_UTF8;
    return fits || damaged(cursor, "the values of a variable do not match its dimensions");
}

static bool check_matrix(level5_cursor *cursor, uint64_t limit, int depth, chop_level5_entry *entry);

static bool check_members(level5_cursor *cursor, uint64_t limit, int depth, uint64_t count) {
    for (uint64_t m = 0; m < count; m++) {
        level5_element member;
        chop_level5_entry unused;
        if (!read_element(cursor, limit, &member))
            return false;
        if (member.type != TYPE_MATRIX)
            return damaged(cursor, "a member of a structure or cell array is no variable");
        if ((member.size > 0 && !check_matrix(cursor, member.end, depth + 1, &unused)) ||
            !skip_to(cursor, member.end))
            return false;
    }
    return true;
}

static bool check_structure(level5_cursor *cursor, uint64_t limit, int depth, uint64_t count) {
    level5_element width, names;
    if (!read_element(cursor, limit, &width) || !read_data(cursor, limit, &names))
        return false;
    uint64_t name_bytes = width.type == TYPE_INT32 && width.size == 4 ? word(cursor, width.start, 0) : 0;
    if (name_bytes == 0 ? names.size > 0 : names.size % name_bytes != 0)
        return damaged(cursor, "the field names of a structure make no sense");
    return check_members(cursor, limit, depth, name_bytes ? count * (names.size / name_bytes) : 0);
}

static bool check_matrix(level5_cursor *cursor, uint64_t limit, int depth, chop_level5_entry *entry) {
    level5_element flags;
    if (depth > CHOP_MOST_NESTING)
        return chop_fail(cursor->log, "the MAT file's variables are nested too deeply: the limit is %d",
                         CHOP_MOST_NESTING);
    if (!read_element(cursor, limit, &flags))
        return false;
    uint64_t bits = word(cursor, flags.start, 0), class = bits & CLASS_BITS, count = 0;
    if (flags.type != TYPE_UINT32 || flags.size != 8 || class < CELL || class > OBJECT)
        return damaged(cursor, "a variable is of an unknown class");
    entry->is_object = class == OBJECT || class == OLD_OBJECT;
    if ((class != OBJECT && !read_count(cursor, limit, &count)) || !read_text(cursor, limit, entry->name))
        return false;
    /* What has no name is the store of the file's objects. */
    entry->is_plain = *entry->name && !entry->is_object && class != CELL && class != FUNCTION;
    switch (class) {
    case OBJECT: /* the class follows the name of its type system */
        return read_data(cursor, limit, &flags) && read_text(cursor, limit, entry->class);
    case OLD_OBJECT:
        return read_text(cursor, limit, entry->class);
    case STRUCTURE:
        return check_structure(cursor, limit, depth, count);
    case CELL:
    case FUNCTION:
        return depth == 0 || check_members(cursor, limit, depth, count);
    case SPARSE: /* rows, columns and values, and perhaps their imaginary parts */
        for (int part = bits & IS_COMPLEX ? 4 : 3; part > 0; part--)
            if (!read_data(cursor, limit, &flags))
                return false;
        return true;
    default:
        return check_values(cursor, limit, count, class == CHARACTERS) &&
               (!(bits & IS_COMPLEX) || check_values(cursor, limit, count, false));
    }
}

static bool check_variable(level5_cursor *cursor, chop_level5_entry *entry) {
    level5_element whole;
    if (!read_element(cursor, UINT64_MAX, &whole))
        return false;
    if (whole.type != TYPE_MATRIX)
        return damaged(cursor, "it holds something that is no variable");
    return check_matrix(cursor, cursor->position + whole.size, 0, entry) &&
           (!cursor->is_compressed || verify_checksum(cursor));
}

static bool check_next(level5_cursor *cursor, chop_level5_entry *entry) {
    unsigned char tag[TAG_BYTES];
    int64_t start = entry->end;
    bool has_tag = chop_source_get(cursor->source, tag, sizeof tag, start);
    *entry = (chop_level5_entry){.start = start,
                                 .end = start + TAG_BYTES + (has_tag ? (int64_t)word(cursor, tag, 1) : 0)};
    if (!has_tag || entry->end > cursor->source->size)
        return chop_fail(cursor->log, "the MAT file is truncated: its last variable is not whole");
    if (word(cursor, tag, 0) != TYPE_MATRIX && word(cursor, tag, 0) != TYPE_COMPRESSED)
        return damaged(cursor, "it holds something that is no variable");
    cursor->is_compressed = word(cursor, tag, 0) == TYPE_COMPRESSED;
    cursor->offset = cursor->is_compressed ? start + TAG_BYTES : start;
    cursor->end = entry->end;
    if (cursor->is_compressed && inflateInit(&cursor->z) != Z_OK)
        return chop_fail_no_memory(cursor->log);
    bool is_sound = check_variable(cursor, entry);
    if (cursor->is_compressed)
        inflateEnd(&cursor->z);
    return is_sound;
}

bool chop_level5_next(const chop_source *source, chop_level5_entry *entry, chop_log *log) {
    level5_cursor *cursor = chop_try_alloc(1, sizeof *cursor, log);
    if (!cursor)
        return false;
    cursor->source = source;
    cursor->log = log;
    cursor->big_endian = chop_source_has(source, 126, "MI");
    bool is_sound = check_next(cursor, entry);
    free(cursor);
    return is_sound;
}
