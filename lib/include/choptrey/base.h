/* What trace.h and replay.h share: messages, threads, and the text forms that the commands take.
 * Nothing in the library exits, aborts or prints. */
#ifndef CHOPTREY_BASE_H
#define CHOPTREY_BASE_H

#include <choptrey/core.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The messages of one job, a line each. Start from {0}. Only chop_log_clear may free them. */
typedef struct chop_log {
    char *error; /* the first one, or NULL */
    char **warnings;
    size_t warning_count;
    uint64_t reserved[4];
} chop_log;

/* Frees the messages, and makes the log ready for another job. */
CHOP_API void chop_log_clear(chop_log *log);
/* Whether the error is that memory ran out. */
CHOP_API bool chop_log_lacks_memory(const chop_log *log);

/* Threads that any number of traces may share. NULL is a pool of just the calling thread. */
typedef struct chop_pool chop_pool;

/* 0 threads means one for each core. Where the system refuses threads or memory, the pool has fewer. */
CHOP_API chop_pool *chop_pool_create(int threads);
CHOP_API void chop_pool_destroy(chop_pool *pool);

/* "250us", "0.25 ms" or "2.5e-4", as seconds above zero. */
CHOP_API bool chop_duration_parse(const char *text, double *seconds, chop_log *log);
/* "0.1%" or "0.001", as a share above 0 and up to 1. */
CHOP_API bool chop_tolerance_parse(const char *text, double *share, chop_log *log);
/* "foh", "poly:2,5,1/2", "choptrey:cliff=off" or "adaptive+balance", as valid settings for core.h. */
CHOP_API bool chop_method_parse(const char *text, chop_settings *settings, chop_log *log);

#ifdef __cplusplus
}
#endif
#endif
