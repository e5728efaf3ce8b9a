/* Stands in for sound.c in a build without libsndfile. */
#include "format.h"

static bool refuse(void *state, chop_input *input) {
    (void)state;
    return chop_fail(
        input->log,
        "this binary file is neither text nor a MAT file. It may be a sound file, but libsndfile "
        "was missing when CHOPtrey was built; install libsndfile1-dev and pkgconf, and build again");
}

static void close_nothing(void *state) {
    (void)state;
}

const chop_format chop_sound_format = {"row", 1, NULL, refuse, NULL, close_nothing};
