#include "gnuplot.h"
#include <errno.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

/* The three standard streams are files in memory: no pipe can fill up, and nothing is left behind. */
enum { SCRIPT, PICTURE, MESSAGES, STREAMS };

static char *read_all(int fd, size_t *size) {
    off_t length = lseek(fd, 0, SEEK_END);
    char *text = chop_alloc(length > 0 ? length + 1 : 1, 1);
    ssize_t got = length > 0 ? pread(fd, text, length, 0) : 0;
    *size = got == length ? (size_t)got : 0;
    return text;
}

/* The last line that says something, which is where gnuplot puts the cause. */
static void fail_with_messages(int fd, chop_log *log) {
    size_t size = 0;
    char *text = read_all(fd, &size);
    while (size > 0 && (text[size - 1] == '\n' || text[size - 1] == ' '))
        text[--size] = '\0';
    const char *line = strrchr(text, '\n');
    chop_log_error(log, "gnuplot failed: %.200s", size ? (line ? line + 1 : text) : "it drew nothing");
    free(text);
}

static bool run(const int *streams, chop_log *log) {
    /* Given as a file, a script stops at its first error; on standard input it would run on. */
    char *arguments[] = {"gnuplot", "--default-settings", "/dev/stdin", NULL};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int i = 0; i < STREAMS; i++)
        posix_spawn_file_actions_adddup2(&actions, streams[i], i);
    pid_t child = 0;
    int cause = posix_spawnp(&child, arguments[0], &actions, NULL, arguments, environ), status = 0;
    posix_spawn_file_actions_destroy(&actions);
    if (cause == ENOENT)
        return chop_fail(
            log,
            "figures need gnuplot, which was not found: install it (on Debian, apt install gnuplot-nox)");
    if (cause)
        return chop_fail(log, "cannot run gnuplot: %s", strerror(cause));
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    if (status == 0 && lseek(streams[PICTURE], 0, SEEK_END) > 0)
        return true;
    fail_with_messages(streams[MESSAGES], log);
    return false;
}

char *chop_gnuplot(const char *script, size_t *size, chop_log *log) {
    int streams[STREAMS];
    bool ok = true;
    for (int i = 0; i < STREAMS; i++) {
        streams[i] = memfd_create("gnuplot", MFD_CLOEXEC);
        ok = ok && streams[i] >= 0;
    }
    size_t length = strlen(script);
    errno = ok ? EFBIG : errno; /* the cause of a short write */
    if (!ok || pwrite(streams[SCRIPT], script, length, 0) != (ssize_t)length)
        ok = chop_fail(log, "cannot hand the script to gnuplot: %s", strerror(errno));
    char *picture = ok && run(streams, log) ? read_all(streams[PICTURE], size) : NULL;
    for (int i = 0; i < STREAMS; i++)
        if (streams[i] >= 0)
            close(streams[i]);
    return picture;
}
