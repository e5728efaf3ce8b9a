/* Sound files, written by libsndfile. */
#include "expect.h"
#include <criterion/criterion.h>
#include <sndfile.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { ROWS = 20000, RATE = 8000 };

static short sample_at(size_t index) {
    return (short)(index * 7919 % 60001 - 30000);
}

/* The caller frees the bytes. */
static bytes sound_of(int format, int channels, size_t rows) {
    int descriptor = memory_file((bytes){0});
    SNDFILE *file =
        sf_open_fd(descriptor, SFM_WRITE,
                   &(SF_INFO){.samplerate = RATE, .channels = channels, .format = format}, SF_FALSE);
    cr_assert_not_null(file, "format %x: %s", format, sf_strerror(NULL));
    sf_command(file, SFC_SET_SCALE_INT_FLOAT_WRITE, NULL, SF_TRUE);
    short *samples = chop_alloc(rows * (size_t)channels, sizeof *samples);
    for (size_t i = 0; i < rows * (size_t)channels; i++)
        samples[i] = sample_at(i);
    sf_writef_short(file, samples, (sf_count_t)rows);
    sf_close(file);
    free(samples);
    size_t size = (size_t)lseek(descriptor, 0, SEEK_END);
    char *data = chop_alloc(size, 1);
    cr_assert_eq(pread(descriptor, data, size, 0), (ssize_t)size);
    close(descriptor);
    return (bytes){data, size};
}

static const int lossless[] = {
    SF_FORMAT_WAV | SF_FORMAT_PCM_16,  SF_FORMAT_WAV | SF_FORMAT_PCM_24 | SF_ENDIAN_BIG,
    SF_FORMAT_WAVEX | SF_FORMAT_FLOAT, SF_FORMAT_RF64 | SF_FORMAT_PCM_32,
    SF_FORMAT_W64 | SF_FORMAT_DOUBLE,  SF_FORMAT_FLAC | SF_FORMAT_PCM_16,
    SF_FORMAT_AIFF | SF_FORMAT_PCM_16, SF_FORMAT_AU | SF_FORMAT_PCM_16,
    SF_FORMAT_CAF | SF_FORMAT_PCM_16,  SF_FORMAT_NIST | SF_FORMAT_PCM_16};

Test(sound, containers_from_files_and_pipes) {
    for (size_t f = 0; f < 2 * CHOP_COUNT(lossless); f++) {
        bytes file = sound_of(lossless[f / 2], 3, ROWS);
        reading got = read_bytes(file, (route){.piped = f % 2});
        cr_assert(got.rows == ROWS && !got.log.error && !got.log.warning_count, "format %x: %s",
                  lossless[f / 2], got.log.error);
        cr_expect_str_eq(got.names, "channel1|channel2|channel3");
        bool same = true;
        for (size_t i = 0; i < 3 * ROWS; i++)
            same = same && got.values[i] == sample_at(i) / 32768.0 &&
                   got.time[i % ROWS] == (double)(i % ROWS) / RATE;
        cr_expect(same, "format %x", lossless[f / 2]);
        free_reading(&got);
        free((void *)file.data);
    }
}

Test(sound, truncation_is_refused) {
    for (size_t f = 0; f <= CHOP_COUNT(lossless); f++) {
        int format = f < CHOP_COUNT(lossless) ? lossless[f] : SF_FORMAT_OGG | SF_FORMAT_VORBIS;
        bytes file = sound_of(format, 2, ROWS);
        size_t sizes[] = {30, file.size / 2, file.size - 1, file.size};
        for (size_t s = 0; s < CHOP_COUNT(sizes); s++) {
            reading got = read_bytes((bytes){file.data, sizes[s]}, (route){0});
            cr_expect(sizes[s] < file.size ? got.log.error && says(&got, "truncated") : !got.log.error,
                      "format %x, %zu bytes: %s", format, sizes[s], got.log.error);
            free_reading(&got);
        }
        free((void *)file.data);
    }
}

Test(sound, many_channels_a_selection_and_dt) {
    bytes file = sound_of(SF_FORMAT_WAV | SF_FORMAT_PCM_16, 1024, 100);
    reading got =
        read_bytes(file, (route){.options.dt = 1e-7, .selected = (size_t[]){5, 1023}, .selected_count = 2});
    cr_assert(got.rows == 100 && got.time[99] == 99e-7);
    cr_expect_str_eq(got.names, "channel6|channel1024");
    cr_expect(got.values[198] == sample_at(99 * 1024 + 5) / 32768.0 &&
              got.values[199] == sample_at(100 * 1024 - 1) / 32768.0);
    free_reading(&got);
    free((void *)file.data);
}

Test(sound, headers_that_were_never_completed) {
    bytes file = sound_of(SF_FORMAT_WAV | SF_FORMAT_PCM_16, 1, 100);
    char *size = (char *)file.data + 40;
    memset(size, 0xff, 4);
    reading streamed = read_bytes(file, (route){.piped = true});
    cr_expect(streamed.rows == 100 && says(&streamed, "states no length"));
    memset(size, 0, 4);
    *size = 100;
    reading stale = read_bytes(file, (route){0});
    cr_expect(stale.rows == 50 && says(&stale, "100 bytes follow"));
    free_reading(&streamed);
    free_reading(&stale);
    free((void *)file.data);
}
