/* What the Python package needs beside the public headers, since it must be done without Python's lock or
 * through a FILE. choptrey/_library.py declares the same. */
#ifndef CHOP_PYTHON_GLUE_H
#define CHOP_PYTHON_GLUE_H

#include <choptrey/replay.h>

CHOP_API const char *chop_python_version(void);

/* A column's label is read as in the header of a CSV file. The split is in place, and returns the unit. */
CHOP_API const char *chop_python_split_label(char *label);
CHOP_API int chop_python_time_rank(const char *label);
CHOP_API double chop_python_label_seconds(const char *name, const char *unit);

/* One method on one step. */
typedef struct chop_python_step {
    int64_t step;
    double time, sample, omega, predicted, actual, l1;
    int32_t context, functional, degree, frame;
} chop_python_step;

/* Listens to one replay. */
typedef struct chop_python_job chop_python_job;

/* NULL if memory runs out. */
CHOP_API chop_python_job *chop_python_job_create(bool keeps_steps);
CHOP_API void chop_python_job_destroy(chop_python_job *job);
/* Makes the replay fail soon. Any thread may call it. */
CHOP_API void chop_python_job_stop(chop_python_job *job);

/* Replays the trace, and returns the lines of JSON, which last as long as the job. NULL on failure. */
CHOP_API const char *chop_python_job_run(chop_python_job *job, chop_trace *trace,
                                         const chop_replay_settings *settings, const char *name);

/* Afterwards: the steps of one run and signal of the JSON. Each has a record for each method there. */
CHOP_API const chop_python_step *chop_python_job_steps(const chop_python_job *job, size_t run, size_t signal,
                                                       size_t *records);

#endif
