#include "palette.h"
#include "base/memory.h"
#include <math.h>
#include <string.h>

/* The first seven are Okabe and Ito's, which colour-blind readers can tell apart. */
static const struct {
    const char *method;
    unsigned colour;
} named[] = {{"zoh", 0x8C8C8C},         {"foh", 0xE69F00},         {"soh", 0xCC79A7},
             {"choptrey", 0x0072B2},    {"adaptive", 0x009E73},    {"adaptive+balance", 0xD55E00},
             {"zoh+balance", 0x56B4E9}, {"foh+balance", 0x7A5C00}, {"choptrey+balance", 0x5E3C99},
             {"soh+balance", 0x882255}};

/* A colour that shows on white. The hue and the brightness run from 0 to 1. */
static unsigned strong_colour(double hue, double brightness) {
    unsigned colour = 0;
    for (int channel = 5; channel > 0; channel -= 2) {
        double place = fmod(channel + 6 * hue, 6), lack = fmax(0, fmin(1, fmin(place, 4 - place)));
        colour = colour << 8 | (unsigned)((120 + 100 * brightness) * (1 - 0.85 * lack));
    }
    return colour;
}

unsigned chop_method_colour(const char *method) {
    for (size_t i = 0; i < CHOP_COUNT(named); i++)
        if (strcmp(method, named[i].method) == 0)
            return named[i].colour;
    /* Texts that differ by one in a digit land a golden angle apart, or a multiple of it. */
    uint32_t hash = 0;
    for (const char *at = method; *at; at++)
        hash = 31 * hash + (unsigned char)*at;
    return strong_colour(fmod(hash * 0.6180339887498949, 1), (hash % 3) / 2.0);
}

const chop_context_look chop_context_looks[CHOP_NO_CONTEXT] = {
    [CHOP_FLAT] = {"flat", "the signal stands still", 0xBBCCEE},
    [CHOP_CALM] = {"calm", "two small changes", 0x33BBEE},
    [CHOP_MOVE] = {"move", "a large change after a small one", 0x99BB22},
    [CHOP_REST] = {"rest", "a small change after a large one", 0xDDCC77},
    [CHOP_TAKE] = {"take", "two large changes in one direction", 0x332288},
    [CHOP_JUMP] = {"jump", "two large changes in opposite directions", 0xAA44CC},
    [CHOP_CLIFF] = {"cliff", "the last prediction missed badly, so the sample is held", 0xEE3355},
};
