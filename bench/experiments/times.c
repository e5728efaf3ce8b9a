/* Times the engine unsplit and split, for bench/paper.py. The runs take turns, and each time is the least of
 * its repeats, since other work on the machine only ever adds to it. Prints one JSON object. */
#include "trial.h"
#include <stdio.h>

int main(int argc, char **argv) {
    trial t;
    trial_open(&t, argc, argv);
    double unsplit = INFINITY, one_core = INFINITY, two_threads = INFINITY, critical_path = INFINITY;
    for (int round = 0; round < t.repeats; round++) {
        unsplit = fmin(unsplit, trial_unsplit(&t).seconds);
        one_core = fmin(one_core, trial_split(&t, 1, false).seconds);
        two_threads = fmin(two_threads, trial_split(&t, 2, false).seconds);
        critical_path = fmin(critical_path, trial_split(&t, 1, true).critical_path);
    }
    printf("{\"unsplit\": %g, \"one_core\": %g, \"two_threads\": %g, \"critical_path\": %g}\n", unsplit,
           one_core, two_threads, critical_path);
    trial_close(&t);
    return 0;
}
