/* Sound files, through libsndfile: each channel is a signal, and integers are scaled to [-1, 1). */
#include "base/allocate.h"
#include "format.h"
#include "labels.h"
#include "sound_check.h"
#include <inttypes.h>
#include <pthread.h>
#include <sndfile.h>
#include <stdlib.h>
#include <string.h>

enum { BATCH_VALUES = 1 << 15 };

typedef struct sound_reader {
    const chop_source *source;
    int64_t position;
    SNDFILE *file;
    SF_INFO info;
    chop_scale scale;
    int64_t next_row;
    size_t batch_rows;
    double *times, *values;
} sound_reader;

/* libsndfile reads through these. Of a stream it sees only the head. */
static sf_count_t length_of(void *state) {
    const chop_source *source = ((sound_reader *)state)->source;
    return source->size >= 0 ? source->size : (sf_count_t)source->head_length;
}

static sf_count_t tell(void *state) {
    return ((sound_reader *)state)->position;
}

static sf_count_t seek(sf_count_t offset, int whence, void *state) {
    sound_reader *sound = state;
    int64_t from = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? sound->position : length_of(state), to;
    if (__builtin_add_overflow(from, offset, &to) || to < 0)
        return -1;
    return sound->position = to;
}

static sf_count_t read_bytes(void *bytes, sf_count_t count, void *state) {
    sound_reader *sound = state;
    int64_t left = length_of(state) - sound->position;
    count = count < left ? count : left;
    if (count <= 0)
        return 0;
    if (sound->source->size < 0)
        memcpy(bytes, sound->source->head + sound->position, (size_t)count);
    else if (!chop_source_get(sound->source, bytes, (size_t)count, sound->position))
        return 0;
    sound->position += count;
    return count;
}

/* Returns libsndfile's error number. It keeps that in a global, so only one thread may open at a time. */
static int open_file(sound_reader *sound) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static SF_VIRTUAL_IO access = {length_of, seek, read_bytes, NULL, tell};
    sound->position = 0;
    sound->info = (SF_INFO){0};
    pthread_mutex_lock(&lock);
    sound->file = sf_open_virtual(&access, SFM_READ, &sound->info, sound);
    int error = sound->file ? SF_ERR_NO_ERROR : sf_error(NULL);
    pthread_mutex_unlock(&lock);
    return error;
}

static bool refuse(int error, chop_log *log) {
    if (error == SF_ERR_UNRECOGNISED_FORMAT)
        return chop_fail(log,
                         "this binary file is neither text, a MAT file nor a sound file; export it "
                         "as CSV");
    return chop_fail(log,
                     "the sound file is truncated, damaged or beyond libsndfile (at most 1024 channels): %s",
                     sf_error_number(error));
}

/* So that an endless stream of something else is refused before it fills the disk. */
static bool may_be_sound(sound_reader *sound) {
    bool unknown = open_file(sound) == SF_ERR_UNRECOGNISED_FORMAT;
    if (sound->file)
        sf_close(sound->file);
    sound->file = NULL;
    /* A tag may be longer than the head. */
    return !unknown || chop_source_has(sound->source, 0, "ID3");
}

static bool open_sound(void *state, chop_input *input) {
    sound_reader *sound = state;
    sound->source = &input->source;
    if (input->source.size < 0 && !may_be_sound(sound))
        return refuse(SF_ERR_UNRECOGNISED_FORMAT, input->log);
    if (!chop_source_spool(&input->source, input->log) || !chop_sound_check(&input->source, input->log))
        return false;
    int error = open_file(sound);
    if (!sound->file)
        return refuse(error, input->log);
    if (input->options.time_name || input->options.time_unit > 0)
        chop_warn(input->log, "a sound file has no time column, so --time and --time-unit do not apply");
    sound->scale =
        input->options.dt > 0 ? chop_scale_of(input->options.dt) : (chop_scale){1, sound->info.samplerate};
    sound->batch_rows = BATCH_VALUES / (size_t)sound->info.channels;
    sound->times = chop_try_resize(NULL, sound->batch_rows, sizeof(double), input->log);
    sound->values = chop_try_resize(NULL, BATCH_VALUES, sizeof(double), input->log);
    if (!sound->times || !sound->values)
        return false;
    for (int c = 1; c <= sound->info.channels; c++) {
        char name[32];
        snprintf(name, sizeof name, "channel%d", c);
        if (!chop_signals_add(&input->signals, name, "", input->log))
            return false;
    }
    return true;
}

static bool check_end(const sound_reader *sound, chop_log *log) {
    /* The length of an MPEG stream may be an estimate. */
    bool counted =
        sound->info.frames < SF_COUNT_MAX && (sound->info.format & SF_FORMAT_TYPEMASK) != SF_FORMAT_MPEG;
    if (sf_error(sound->file) != SF_ERR_NO_ERROR || (counted && sound->next_row < sound->info.frames))
        return chop_fail(log, "the sound file is truncated or damaged after row %" PRId64, sound->next_row);
    return true;
}

static bool read_sound(void *state, chop_input *input, chop_batch *batch) {
    sound_reader *sound = state;
    /* The next read would clear an error. */
    if (sf_error(sound->file) != SF_ERR_NO_ERROR)
        return check_end(sound, input->log);
    sf_count_t count = sf_readf_double(sound->file, sound->values, (sf_count_t)sound->batch_rows);
    if (count <= 0)
        return check_end(sound, input->log);
    *batch = (chop_batch){.count = (size_t)count,
                          .time = sound->times,
                          .values = sound->values,
                          .first_place = (uint64_t)sound->next_row + 1};
    size_t channels = (size_t)sound->info.channels;
    for (size_t r = 0; r < batch->count; r++) {
        sound->times[r] = chop_scaled(sound->scale, (double)sound->next_row++);
        /* The indices rise, so no value is overwritten before it has moved. */
        for (size_t s = 0; input->width < channels && s < input->width; s++)
            sound->values[r * input->width + s] = sound->values[r * channels + input->selected[s]];
    }
    input->progress = (double)sound->position / (double)input->source.size;
    return true;
}

static void close_sound(void *state) {
    sound_reader *sound = state;
    if (sound->file)
        sf_close(sound->file);
    free(sound->times);
    free(sound->values);
}

const chop_format chop_sound_format = {"row",      sizeof(sound_reader), NULL,
                                       open_sound, read_sound,           close_sound};
