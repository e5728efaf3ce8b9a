#include "chunks.h"
#include "base/allocate.h"
#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum {
    /* A chunk's text and values should stay in a core's cache. Where rows are long, the replay needs
     * several at once to keep each signal's state there instead. */
    CHUNK_BYTES = 384 << 10,
    LEAST_ROWS = 16,
    MOST_CHUNK_BYTES = 6 << 20,
    CHUNKS_A_THREAD = 3,
    MOST_CHUNKS = 64,
    READ_AHEAD_BYTES = 16 << 20
};

/* The bytes read ahead by all open traces, so that memory does not grow with the threads. Beyond this each
 * trace has one chunk. */
static atomic_size_t read_ahead;

typedef struct text_buffer {
    char *memory;
    size_t length, capacity; /* of the text, between the margins */
} text_buffer;

typedef struct chunk_job {
    chop_chunk chunk;
    chop_task task;
    const chop_chunks *owner;
    text_buffer text;
    const char *begin; /* of its lines */
    int64_t from, to;  /* in a file, it has the lines that start in this range */
    size_t slack;      /* how far past `to` the last of them is likely to end */
    size_t charge;     /* its share of read_ahead */
} chunk_job;

struct chop_chunks {
    const chop_row_plan *plan;
    chop_decoder *decoder;
    chop_pool *pool;
    size_t fixed_bytes, row_bytes;

    /* The tasks read a file themselves, from `start` on. A stream is read here, after the rest of the sample.
     */
    bool is_file, has_ended;
    int64_t start, next;
    chop_sample sample;
    text_buffer carry; /* the start of a stream's unfinished line */

    chunk_job *queue[MOST_CHUNKS], *current, *spare;
    size_t first, count, window;
    chop_chunk failure; /* has an error once memory has run out */
};

static char *text_of(const text_buffer *text) {
    return text->memory + CHOP_FAST_MARGIN;
}

/* Returns where `more` bytes may be added, or NULL if memory runs out. */
static char *make_room(text_buffer *text, size_t more) {
    if (!text->memory || text->length + more > text->capacity) {
        if (!chop_try_grow(&text->memory, text->length + more + 2 * CHOP_FAST_MARGIN, 1, NULL))
            return NULL;
        text->capacity = text->length + more;
        memset(text->memory, '\n', CHOP_FAST_MARGIN);
    }
    return text_of(text) + text->length;
}

static bool append(text_buffer *text, const char *bytes, size_t count) {
    char *room = make_room(text, count);
    if (!room)
        return false;
    memcpy(room, bytes, count);
    text->length += count;
    return true;
}

/* Whether a line starts here, by the bytes on both sides. A run of CRs is never cut. */
static bool starts_line(const char *at) {
    return at[-1] == '\n' || (at[-1] == '\r' && !chop_is_line_end(*at));
}

/* The first start of a line from `offset` on, which is above 0; else the text's length. */
static size_t first_start(const text_buffer *text, size_t offset) {
    const char *begin = text_of(text), *end = begin + text->length, *at = begin + offset;
    while (at < end && !starts_line(at))
        at = chop_find_line_end(at, end) + 1;
    return at < end ? (size_t)(at - begin) : text->length;
}

/* The last start of a line after `offset`; else `offset`. */
static size_t last_start(const text_buffer *text, size_t offset) {
    for (size_t at = text->length; at-- > offset + 1;)
        if (starts_line(text_of(text) + at))
            return at;
    return offset;
}

static void set_lines(chunk_job *work, size_t begin, size_t end, bool ends_file) {
    char *text = text_of(&work->text);
    if (ends_file)
        end = (size_t)(chop_trim_file_end(text + begin, text + end) - text);
    memset(text + end, '\n', CHOP_FAST_MARGIN);
    work->begin = text + begin;
    work->chunk.parse.rest =
        (chop_cell_cursor){.at = text + begin, .end = text + end, .more_follows = !ends_file};
    work->chunk.parse.lines = 0;
}

/* Adds to the text, which starts at `offset` in the file. */
static void read_more(chunk_job *work, int64_t offset, size_t more) {
    const chop_source *source = work->owner->decoder->source;
    offset += (int64_t)work->text.length;
    more = (int64_t)more < source->size - offset ? more : (size_t)(source->size - offset);
    char *room = make_room(&work->text, more);
    if (!room) {
        work->chunk.error = ENOMEM;
        return;
    }
    int64_t got = chop_source_read_at(source, room, more, offset);
    if (got == (int64_t)more)
        work->text.length += more;
    else /* ENODATA: the file has shrunk */
        work->chunk.error = got < 0 ? errno : ENODATA;
}

static void load_from_file(chunk_job *work) {
    size_t before = work->from > work->owner->start; /* the byte that tells whether a line starts at `from` */
    int64_t offset = work->from - (int64_t)before;
    size_t range = (size_t)(work->to - offset), left = (size_t)(work->owner->decoder->source->size - offset);
    text_buffer *text = &work->text;
    read_more(work, offset, range + work->slack);
    size_t begin = before ? first_start(text, 1) : 0, end = begin;
    if (begin < range && !work->chunk.error)
        while ((end = first_start(text, end > range ? end : range)) == text->length && end < left) {
            if ((work->chunk.is_overlong = end - range > CHOP_LONGEST_LINE + 3) || work->chunk.error) {
                end = last_start(text, begin);
                break;
            }
            read_more(work, offset, end - range < MOST_CHUNK_BYTES ? end - range : MOST_CHUNK_BYTES);
        }
    set_lines(work, begin, end, begin < end && end == left);
}

/* Returns whether the stream gave all that was asked. */
static bool read_stream(chop_chunks *chunks, chunk_job *work, size_t more) {
    chop_sample *sample = &chunks->sample;
    size_t known = sample->text ? sample->length - (size_t)chunks->next : 0;
    known = known < more ? known : more;
    char *room = make_room(&work->text, more);
    if (!room) {
        work->chunk.error = ENOMEM;
        return false;
    }
    if (known > 0)
        memcpy(room, sample->text + chunks->next, known);
    else
        chop_sample_free(sample);
    chunks->next += (int64_t)known;
    int64_t got = chop_decoder_read(chunks->decoder, room + known, more - known);
    work->chunk.error = got < 0 ? errno : 0;
    work->text.length += known + (got < 0 ? 0 : (size_t)got);
    return got == (int64_t)(more - known);
}

static void load_from_stream(chop_chunks *chunks, chunk_job *work, size_t bytes) {
    text_buffer *text = &work->text;
    size_t end = 0;
    bool goes_on = chunks->carry.length == 0 || append(text, text_of(&chunks->carry), chunks->carry.length);
    work->chunk.error = goes_on ? 0 : ENOMEM;
    while (end == 0 && !(work->chunk.is_overlong = text->length > CHOP_LONGEST_LINE + 3) && goes_on) {
        goes_on = read_stream(chunks, work, bytes);
        end = goes_on ? last_start(text, 0) : text->length;
        bytes = text->length < MOST_CHUNK_BYTES ? text->length : MOST_CHUNK_BYTES;
    }
    chunks->has_ended = !goes_on || work->chunk.is_overlong;
    chunks->carry.length = 0;
    if (!chunks->has_ended && !append(&chunks->carry, text_of(text) + end, text->length - end))
        work->chunk.error = ENOMEM;
    set_lines(work, 0, end, !goes_on);
    const chop_source *source = chunks->decoder->source;
    work->chunk.progress = source->size > source->position ? (double)source->position / (double)source->size
                           : source->size < 0              ? -1
                                                           : 1;
}

static void run(void *argument) {
    chunk_job *work = argument;
    if (work->owner->is_file)
        load_from_file(work);
    chop_parse_rows(&work->chunk.parse, work->owner->plan);
}

static void free_job(chunk_job *work) {
    if (!work)
        return;
    free(work->text.memory);
    free(work->chunk.parse.time);
    free(work->chunk.parse.values);
    free(work->chunk.parse.places);
    free(work->chunk.parse.begins);
    free(work->chunk.parse.scratch);
    free(work);
}

/* The spare one, if it has the right size. NULL if memory runs out. */
static chunk_job *take_job(chop_chunks *chunks, size_t room, size_t bytes) {
    chunk_job *work = chunks->spare;
    chunks->spare = NULL;
    if (work && work->chunk.parse.room == room && work->text.capacity <= 4 * bytes + CHUNK_BYTES) {
        work->text.length = 0;
        return work;
    }
    free_job(work);
    if (!(work = chop_try_alloc(1, sizeof *work, NULL)))
        return NULL;
    work->owner = chunks;
    work->task = (chop_task){.run = run, .argument = work};
    work->chunk.parse = (chop_parse){
        .room = room,
        .time = chop_try_resize(NULL, room, sizeof(double), NULL),
        .values = chop_try_resize(NULL, room, chunks->plan->width * sizeof(double), NULL),
        .places = chop_try_resize(NULL, room, sizeof(uint64_t), NULL),
        .begins = chop_try_resize(NULL, chunks->plan->keeps_text ? room : 0, sizeof(char *), NULL),
        .scratch = chop_try_resize(NULL, chop_scratch_values(chunks->plan), sizeof(double), NULL)};
    const chop_parse *parse = &work->chunk.parse;
    if (parse->time && parse->values && parse->places && parse->begins && parse->scratch &&
        make_room(&work->text, 0))
        return work;
    free_job(work);
    return NULL;
}

/* False if there is no memory to spare for another chunk. */
static bool submit(chop_chunks *chunks) {
    size_t cost = chunks->row_bytes + (chunks->plan->width + 2) * sizeof(double), rows = CHUNK_BYTES / cost;
    if (rows < LEAST_ROWS)
        rows = LEAST_ROWS * cost <= MOST_CHUNK_BYTES ? LEAST_ROWS : 1 + MOST_CHUNK_BYTES / 2 / cost;
    size_t bytes = chunks->fixed_bytes ? chunks->fixed_bytes : rows * chunks->row_bytes;
    rows = chunks->fixed_bytes ? 1 + bytes / chunks->row_bytes : rows;
    size_t charge = chunks->count > 0 ? rows * cost : 0;
    if (atomic_fetch_add(&read_ahead, charge) + charge > READ_AHEAD_BYTES && charge > 0) {
        atomic_fetch_sub(&read_ahead, charge);
        return false;
    }
    /* Later rows may be shorter. Memory that they do not touch costs nothing. */
    chunk_job *work = take_job(chunks, 2 * rows, bytes);
    if (!work) {
        atomic_fetch_sub(&read_ahead, charge);
        chunks->failure.error = ENOMEM;
        return false;
    }
    work->charge = charge;
    if (chunks->is_file) {
        int64_t size = chunks->decoder->source->size;
        work->from = chunks->next;
        work->to = chunks->next = size - work->from > (int64_t)bytes ? work->from + (int64_t)bytes : size;
        work->slack = chunks->row_bytes + chunks->row_bytes / 4;
        work->chunk.progress = (double)work->to / (double)size;
        chunks->has_ended = work->to == size;
    } else {
        load_from_stream(chunks, work, bytes);
    }
    chunks->queue[(chunks->first + chunks->count++) % MOST_CHUNKS] = work;
    chop_pool_submit(chunks->pool, &work->task);
    return true;
}

static chunk_job *pop(chop_chunks *chunks) {
    chunk_job *work = chunks->queue[chunks->first];
    chunks->first = (chunks->first + 1) % MOST_CHUNKS;
    chunks->count--;
    chop_pool_wait(chunks->pool, &work->task);
    atomic_fetch_sub(&read_ahead, work->charge);
    return work;
}

/* Traces often start with rows of zeros, which are short. */
static void follow_row_length(chop_chunks *chunks, const chunk_job *work) {
    const chop_parse *parse = &work->chunk.parse;
    if (parse->count == 0 || parse->stop > CHOP_FULL)
        return;
    size_t row_bytes = 1 + (size_t)(parse->rest.at - work->begin) / parse->lines;
    if (2 * row_bytes > 3 * chunks->row_bytes || 3 * row_bytes < 2 * chunks->row_bytes)
        chunks->row_bytes = row_bytes;
}

/* The worker began this chunk within a quoted cell, so what it made of it is void. */
static void parse_again_after(chunk_job *work, text_buffer *joined) {
    chop_parse *parse = &work->chunk.parse;
    if (!append(joined, work->begin, (size_t)(parse->rest.end - work->begin))) {
        free(joined->memory);
        work->chunk.error = ENOMEM;
        return;
    }
    free(work->text.memory);
    work->text = *joined;
    set_lines(work, 0, joined->length, !parse->rest.more_follows);
    chop_parse_rows(parse, work->owner->plan);
}

chop_chunk *chop_chunks_next(chop_chunks *chunks) {
    text_buffer joined = {0};
    if (chunks->current) {
        const chop_parse *parse = &chunks->current->chunk.parse;
        if (parse->stop == CHOP_STARVED &&
            !append(&joined, parse->rest.at, (size_t)(parse->rest.end - parse->rest.at)))
            chunks->failure.error = ENOMEM;
        free_job(chunks->spare);
        chunks->spare = chunks->current;
        chunks->current = NULL;
    }
    while (!chunks->has_ended && chunks->count < chunks->window && submit(chunks))
        continue;
    if (chunks->count == 0 || chunks->failure.error) {
        free(joined.memory);
        return chunks->failure.error ? &chunks->failure : NULL;
    }
    chunks->current = pop(chunks);
    if (joined.memory)
        parse_again_after(chunks->current, &joined);
    follow_row_length(chunks, chunks->current);
    return &chunks->current->chunk;
}

void chop_chunks_settle(chop_chunks *chunks) {
    for (size_t i = 0; i < chunks->count; i++)
        chop_pool_wait(chunks->pool, &chunks->queue[(chunks->first + i) % MOST_CHUNKS]->task);
}

chop_chunks *chop_chunks_create(chop_sample *sample, size_t first_row, chop_decoder *decoder,
                                const chop_row_plan *plan, const chop_trace_options *options) {
    chop_chunks *chunks = chop_try_alloc(1, sizeof *chunks, NULL);
    if (!chunks)
        return NULL;
    size_t begin = sample->lines[first_row].begin, threads = (size_t)chop_pool_threads(options->pool);
    size_t window = threads == 1 ? 1 : CHUNKS_A_THREAD * threads;
    *chunks = (chop_chunks){
        .plan = plan,
        .decoder = decoder,
        .pool = options->pool,
        .fixed_bytes = options->chunk_bytes,
        .row_bytes = 1 + (sample->lines[sample->count - 1].end - begin) / (sample->count - first_row),
        /* A file that has grown since it was opened is read to its new end, as a stream. */
        .is_file = decoder->source->size >= decoder->source->position && chop_decoder_is_direct(decoder),
        .sample = *sample,
        .window = window < MOST_CHUNKS ? window : MOST_CHUNKS};
    chunks->start = chunks->next = (int64_t)(begin + (chunks->is_file ? decoder->mark_bytes : 0));
    *sample = (chop_sample){0};
    if (chunks->is_file)
        chop_sample_free(&chunks->sample);
    return chunks;
}

void chop_chunks_destroy(chop_chunks *chunks) {
    if (!chunks)
        return;
    while (chunks->count > 0)
        free_job(pop(chunks));
    free_job(chunks->current);
    free_job(chunks->spare);
    free(chunks->carry.memory);
    chop_sample_free(&chunks->sample);
    free(chunks);
}
