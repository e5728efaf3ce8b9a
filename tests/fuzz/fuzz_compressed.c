/* Any gzip or zstd stream gives the same bytes in pieces of any size. Without its last byte, it gives an
 * error or still all of them: never fewer. */
#include "fuzz.h"
#include "reading.h"
#include "trace/compressed.h"
#include <unistd.h>

enum { HEAD = 4, MOST = 1 << 16 };

/* Returns how many bytes there are, up to MOST, or -1 on an error. */
static int64_t unpack(bytes file, size_t piece, unsigned char *out) {
    chop_log log = {0};
    int descriptor = memory_file((bytes){(const char *)file.data + HEAD, file.size - HEAD});
    REQUIRE(lseek(descriptor, 0, SEEK_SET) == 0);
    chop_compressed *stream = chop_compressed_open(descriptor, file.data, HEAD, &log);
    REQUIRE(stream);
    int64_t count = 0, got = (int64_t)piece;
    while (count < MOST && got == (int64_t)piece)
        count += got = chop_compressed_read(stream, out + count, piece);
    chop_compressed_close(stream);
    close(descriptor);
    return got < 0 ? -1 : count;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size <= HEAD || !chop_compressed_probe(data, HEAD))
        return 0;
    static unsigned char whole[MOST], other[MOST];
    int64_t count = unpack((bytes){data, size}, MOST, whole);
    if (count < 0 || count == MOST)
        return 0;
    REQUIRE(unpack((bytes){data, size}, 1 << size % 6, other) == count);
    REQUIRE(memcmp(whole, other, (size_t)count) == 0);
    int64_t cut = unpack((bytes){data, size - 1}, MOST, other);
    REQUIRE(cut < 0 || cut == count);
    return 0;
}
