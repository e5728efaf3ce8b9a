#include "folder.h"
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_DEPTH = 128, MOST_PASSES = 8 };

static const int fatal_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU};
static struct sigaction earlier[CHOP_COUNT(fatal_signals)];
static char path[PATH_MAX];
static volatile pid_t owner; /* 0 while there is no folder */

/* With system calls alone, since nftw and readdir allocate. A pass may miss what a thread is still writing.
 */
static void remove_tree(int parent, const char *name, int depth) {
    if (unlinkat(parent, name, 0) == 0 || errno == ENOENT || depth == MOST_DEPTH)
        return;
    for (int pass = 0; pass < MOST_PASSES && unlinkat(parent, name, AT_REMOVEDIR) != 0; pass++) {
        int folder = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
        if (folder < 0)
            return;
        fchmod(folder, 0700);
        _Alignas(struct dirent64) char entries[1024];
        for (ssize_t size; (size = getdents64(folder, entries, sizeof entries)) > 0;)
            for (ssize_t at = 0; at < size;) {
                const struct dirent64 *entry = (const void *)(entries + at);
                if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
                    remove_tree(folder, entry->d_name, depth + 1);
                at += entry->d_reclen;
            }
        close(folder);
    }
}

void chop_folder_remove(void) {
    if (owner != getpid())
        return;
    remove_tree(AT_FDCWD, path, 0);
    owner = 0;
}

static void remove_and_pass_on(int number) {
    int error = errno;
    chop_folder_remove();
    for (size_t i = 0; i < CHOP_COUNT(fatal_signals); i++)
        if (fatal_signals[i] == number)
            sigaction(number, &earlier[i], NULL);
    raise(number);
    errno = error;
}

static void remove_at_any_end(void) {
    static bool arranged;
    if (arranged)
        return;
    arranged = true;
    atexit(chop_folder_remove);
    struct sigaction action = {.sa_handler = remove_and_pass_on};
    sigfillset(&action.sa_mask);
    for (size_t i = 0; i < CHOP_COUNT(fatal_signals); i++)
        if (sigaction(fatal_signals[i], NULL, &earlier[i]) == 0 && earlier[i].sa_handler != SIG_IGN)
            sigaction(fatal_signals[i], &action, NULL);
}

const char *chop_folder_path(chop_log *log) {
    static const char name[] = "/chopsim-XXXXXX";
    if (owner)
        return path;
    remove_at_any_end();
    const char *parent = getenv("TMPDIR");
    parent = parent && *parent ? parent : "/tmp";
    if (realpath(parent, path) && strlen(path) + sizeof name <= sizeof path) {
        memcpy(path + strlen(path), name, sizeof name);
        owner = getpid();
        if (mkdtemp(path))
            return path;
        owner = 0;
    }
    chop_log_error(log, "cannot unpack into %s: %s; set TMPDIR to another folder", parent, strerror(errno));
    return NULL;
}
