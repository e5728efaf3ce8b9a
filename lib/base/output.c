#include "output.h"
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct chop_output {
    char *given;     /* for messages */
    char *path;      /* with links followed, so that a link stays one */
    char *temporary; /* NULL for a device or a pipe */
    FILE *stream;
};

/* The temporary files of the moment, for a signal handler to remove. Whoever swaps a name out owns it. */
static _Atomic(const char *) unfinished[1024];

typedef struct file_id {
    dev_t device;
    ino_t inode;
} file_id;

/* Set before any thread starts. */
static file_id *inputs;
static size_t input_count;

static void remove_unfinished(void) {
    for (size_t i = 0; i < CHOP_COUNT(unfinished); i++) {
        const char *name = atomic_exchange(&unfinished[i], NULL);
        if (name)
            unlink(name);
    }
}

static void on_signal(int number) {
    remove_unfinished();
    signal(number, SIG_DFL);
    raise(number);
}

/* A file opened later would take the number of a closed standard stream, and receive what is printed. The
 * stand-in is opened the wrong way round, so that using the stream still fails. */
static void occupy_closed_streams(void) {
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
        if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY) != fd)
            exit(1);
}

void chop_output_setup(void) {
    occupy_closed_streams();
    static const int fatal[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU};
    for (size_t i = 0; i < CHOP_COUNT(fatal); i++) {
        struct sigaction action;
        if (sigaction(fatal[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) { /* respect nohup */
            action.sa_handler = on_signal;
            sigfillset(&action.sa_mask);
            sigaction(fatal[i], &action, NULL);
        }
    }
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    atexit(remove_unfinished);
}

static bool swap_unfinished(const char *from, const char *to) {
    for (size_t i = 0; i < CHOP_COUNT(unfinished); i++) {
        const char *expected = from;
        if (atomic_compare_exchange_strong(&unfinished[i], &expected, to))
            return true;
    }
    return false;
}

void chop_output_protect(const char *path) {
    struct stat status;
    if ((strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &status) : stat(path, &status)) != 0 ||
        !S_ISREG(status.st_mode))
        return;
    inputs = chop_resize(inputs, input_count + 1, sizeof *inputs);
    inputs[input_count++] = (file_id){status.st_dev, status.st_ino};
}

static bool is_input(const struct stat *status) {
    for (size_t i = 0; i < input_count; i++)
        if (inputs[i].device == status->st_dev && inputs[i].inode == status->st_ino)
            return true;
    return false;
}

static bool is_stdout(const struct stat *status) {
    struct stat out;
    return fstat(STDOUT_FILENO, &out) == 0 && out.st_dev == status->st_dev && out.st_ino == status->st_ino;
}

static int open_temporary(chop_output *output, const struct stat *replaced) {
    static atomic_uint serial;
    const char *slash = strrchr(output->path, '/');
    int folder = slash ? (int)(slash + 1 - output->path) : 0;
    for (;;) {
        char *name = chop_print("%.*s.chop-%ld-%u.part", folder, output->path, (long)getpid(), serial++);
        swap_unfinished(NULL, name); /* first, so that no signal finds a file that it does not know */
        int fd = open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666), cause = errno;
        if (fd >= 0) {
            if (replaced)
                fchmod(fd, replaced->st_mode & 0777);
            output->temporary = name;
            return fd;
        }
        if (swap_unfinished(name, NULL))
            free(name);
        errno = cause;
        if (cause != EEXIST)
            return -1;
    }
}

chop_output *chop_output_open(const char *path, chop_log *log) {
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (exists && is_input(&status)) {
        chop_log_error(log, "cannot write %s: it is an input", path);
        return NULL;
    }
    chop_output *output = chop_alloc(1, sizeof *output);
    output->given = chop_copy(path);
    output->path = exists ? realpath(path, NULL) : NULL;
    if (!output->path)
        output->path = chop_copy(path);

    int fd = -1;
    if (exists && is_stdout(&status))
        fd = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    else if (exists && !S_ISREG(status.st_mode))
        fd = open(path, O_WRONLY | O_CLOEXEC);
    else if (!*path)
        errno = ENOENT;
    else if (!exists || access(path, W_OK) == 0)
        fd = open_temporary(output, exists ? &status : NULL);
    output->stream = fd < 0 ? NULL : fdopen(fd, "w");
    if (!output->stream) {
        chop_log_error(log, "cannot write %s: %s", path, strerror(errno));
        chop_output_discard(output);
        return NULL;
    }
    return output;
}

FILE *chop_output_stream(chop_output *output) {
    return output->stream;
}

const char *chop_output_draft(const chop_output *output) {
    return output->temporary;
}

/* 0, or why a write failed. After an earlier failure errno may be stale, so that gets a general cause. */
static int flush(FILE *stream) {
    int earlier = errno;
    if (fflush(stream) != 0)
        return errno;
    bool plausible =
        earlier == ENOSPC || earlier == EPIPE || earlier == EFBIG || earlier == EDQUOT || earlier == EBADF;
    return !ferror(stream) ? 0 : plausible ? earlier : EIO;
}

bool chop_output_check(chop_output *output, chop_log *log) {
    int cause = flush(output->stream);
    return !cause || chop_fail(log, "cannot write %s: %s", output->given, strerror(cause));
}

bool chop_output_commit(chop_output *output, chop_log *log) {
    bool ok = chop_output_check(output, log);
    FILE *stream = output->stream;
    output->stream = NULL;
    if (fclose(stream) != 0 || (ok && output->temporary && rename(output->temporary, output->path) != 0))
        ok = chop_fail(log, "cannot write %s: %s", output->given, strerror(errno));
    chop_output_discard(output);
    return ok;
}

void chop_output_discard(chop_output *output) {
    if (!output)
        return;
    if (output->stream)
        fclose(output->stream);
    if (output->temporary) {
        unlink(output->temporary);
        if (swap_unfinished(output->temporary, NULL))
            free(output->temporary);
    }
    free(output->given);
    free(output->path);
    free(output);
}

bool chop_output_folder(const char *path, chop_log *log) {
    char *copy = chop_copy(path);
    for (char *slash = *copy ? strchr(copy + 1, '/') : NULL; slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(copy, 0777); /* a failure that matters shows below */
        *slash = '/';
    }
    free(copy);
    struct stat status;
    int cause = mkdir(path, 0777) == 0 ? 0 : errno;
    if (cause && stat(path, &status) == 0)
        cause = S_ISDIR(status.st_mode) ? 0 : ENOTDIR;
    return !cause || chop_fail(log, "cannot make the folder %s: %s", path, strerror(cause));
}

bool chop_stdout_finish(chop_log *log) {
    int cause = flush(stdout);
    return !cause || chop_fail(log, "cannot write to standard output: %s", strerror(cause));
}
