#include "level4.h"
#include "trace/signals.h"
#include <inttypes.h>
#include <string.h>

enum { HEADER_BYTES = 20, LONGEST_MATRIX_NAME = 255 };
enum { NUMBERS, TEXT, SPARSE };

/* Five 32-bit fields: type, rows, columns, whether it is complex, and the length of the name that follows. */
typedef struct level4_header {
    uint64_t element, kind, rows, columns, is_complex, name_bytes;
    bool big_endian;
} level4_header;

static bool unpack_header(const unsigned char *bytes, level4_header *header) {
    /* The type's decimal digits are the byte order, a zero, the element and the kind. */
    bool big_endian = chop_unpack(bytes, 4, false) >= 1000;
    uint64_t fields[5];
    for (size_t f = 0; f < 5; f++)
        fields[f] = chop_unpack(bytes + 4 * f, 4, big_endian);
    uint64_t type = fields[0];
    *header =
        (level4_header){type / 10 % 10, type % 10, fields[1], fields[2], fields[3], fields[4], big_endian};
    return type / 100 == (big_endian ? 10 : 0) && header->element <= CHOP_UINT8 && header->kind <= SPARSE &&
           header->rows <= INT32_MAX && header->columns <= INT32_MAX && header->is_complex <= 1 &&
           header->name_bytes >= 2 && header->name_bytes <= LONGEST_MATRIX_NAME;
}

bool chop_level4_probe(const chop_source *source) {
    level4_header first;
    return source->head_length >= HEADER_BYTES && unpack_header(source->head, &first);
}

bool chop_level4_next(const chop_source *source, chop_level4_entry *entry, chop_log *log) {
    unsigned char bytes[HEADER_BYTES];
    level4_header header;
    char *name = entry->name;
    if (!chop_source_get(source, bytes, sizeof bytes, entry->end))
        return chop_fail(log, "the MAT file is truncated: it ends within the header of a matrix");
    if (!unpack_header(bytes, &header))
        return chop_fail(log,
                         "the MAT file is truncated or damaged: no matrix follows %s, as when a simulation "
                         "is stopped before it can close its result",
                         chop_quote_bytes(name, strlen(name)).text);
    if (!chop_source_get(source, name, header.name_bytes, entry->end + HEADER_BYTES))
        return chop_fail(log, "the MAT file is truncated: it ends within the header of a matrix");
    if (name[header.name_bytes - 1] != '\0')
        return chop_fail(log, "the MAT file is damaged: the name of a matrix has no end");

    int64_t offset = entry->end + HEADER_BYTES + (int64_t)header.name_bytes;
    uint64_t size = chop_element_bytes((chop_element)header.element);
    uint64_t due = header.rows * header.columns * (1 + header.is_complex);
    uint64_t present = offset < source->size ? (uint64_t)(source->size - offset) / size : 0;
    if (present < due)
        return chop_fail(log, "the MAT file is truncated: %s has %" PRIu64 " of its %" PRIu64 " values",
                         chop_quote_bytes(name, strlen(name)).text, present, due);
    entry->matrix = (chop_matrix){.source = source,
                                  .offset = offset,
                                  .element = (chop_element)header.element,
                                  .swapped = header.big_endian != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__),
                                  .records = header.rows,
                                  .fields = header.columns};
    entry->is_text = header.kind == TEXT;
    entry->is_plain = !header.is_complex && header.kind != SPARSE;
    entry->end = offset + (int64_t)(due * size);
    return true;
}
