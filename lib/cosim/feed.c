#include "cosim/feed.h"
#include "base/method_text.h"
#include <stdlib.h>
#include <string.h>

/* The settings are valid and the samples finite, so a refusal is a bug in a model or here. */
static void expect(chop_status status) {
    if (status != CHOP_OK) {
        fprintf(stderr, "the real-time core refused a call: %s\n", chop_status_message(status));
        abort();
    }
}

const chop_feed *chop_feeds_obtain(chop_feeds *feeds, chop_timing timing, const size_t *signals,
                                   size_t count) {
    for (size_t f = 0; f < feeds->count; f++) {
        const chop_feed *feed = feeds->items[f];
        if (feed->timing.period == timing.period && feed->timing.ahead == timing.ahead &&
            feed->count == count && memcmp(feed->signals, signals, count * sizeof *signals) == 0)
            return feed;
    }
    chop_feed *feed = chop_alloc(1, sizeof *feed);
    *feed = (chop_feed){.timing = timing,
                        .count = count,
                        .signals = chop_alloc(count, sizeof(size_t)),
                        .samples = chop_alloc(count, sizeof(double))};
    memcpy(feed->signals, signals, count * sizeof *signals);
    feeds->items = chop_resize(feeds->items, feeds->count + 1, sizeof(chop_feed *));
    feeds->items[feeds->count++] = feed;
    return feed;
}

static void push(chop_feed *feed, double time, const double *y) {
    for (size_t i = 0; i < feed->count; i++)
        feed->samples[i] = y[feed->signals[i]];
    expect(chop_block_push(feed->block, feed->samples));
    feed->newest = time;
}

static chop_method *create_method(chop_settings settings, chop_timing timing) {
    /* Such a feed is read at tau from -1 to 0, between known samples: it runs up no debt to pay back. */
    settings.balance = settings.balance && !timing.ahead;
    /* AVX-512 lowers the clock of some processors, which costs the solvers more than it saves here. */
    chop_settings narrow = settings;
    narrow.kernel = CHOP_KERNEL_AVX2;
    return chop_method_create(chop_method_size(&narrow) ? &narrow : &settings);
}

void chop_feeds_start(chop_feeds *feeds, const chop_model *model, const chop_settings *method, double H,
                      const double *y) {
    for (size_t f = 0; f < feeds->count; f++) {
        chop_feed *feed = feeds->items[f];
        feed->method = create_method(*method, feed->timing);
        size_t size = chop_block_size(feed->method, feed->count);
        feed->block = chop_alloc_aligned(1, size);
        expect(chop_block_init(feed->block, size, feed->method, feed->count));
        for (size_t i = 0; i < feed->count; i++) {
            const chop_variable *variable = chop_signal_variable(model, feed->signals[i]);
            if (isfinite(variable->low) || isfinite(variable->high))
                expect(chop_block_bound(feed->block, i, variable->low, variable->high));
        }
        feed->rate = 1 / ((double)feed->timing.period * H);
        push(feed, 0, y);
    }
}

void chop_feeds_sample(chop_feeds *feeds, bool ahead, size_t tick, double H, const double *y) {
    for (size_t f = 0; f < feeds->count; f++) {
        chop_feed *feed = feeds->items[f];
        size_t sampled = ahead ? tick + feed->timing.period : tick;
        if (feed->timing.ahead == ahead && tick % feed->timing.period == 0 && sampled > 0)
            push(feed, (double)sampled * H, y);
    }
}

void chop_feeds_destroy(chop_feeds *feeds) {
    for (size_t f = 0; f < feeds->count; f++) {
        chop_feed *feed = feeds->items[f];
        free(feed->signals);
        free(feed->samples);
        free(feed->method);
        free(feed->block);
        free(feed);
    }
    free(feeds->items);
}
