#include "fmi/description.h"
#include "fmi/zip_writer.h"
#include <criterion/criterion.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static chop_log problems;

/* Each entry holds its own name. The list ends in NULL. */
static chop_archive *archive_of(const char *const *names) {
    chop_zip_writer *writer = chop_zip_start(&problems);
    for (; *names; names++)
        chop_zip_add(writer, *names, *names, strlen(*names));
    chop_bytes bytes;
    cr_assert(chop_zip_finish(writer, &bytes));
    FILE *file = tmpfile();
    cr_assert(fwrite(bytes.data, 1, bytes.size, file) == bytes.size && fflush(file) == 0);
    char path[64];
    snprintf(path, sizeof path, "/proc/self/fd/%d", fileno(file));
    chop_archive *archive = chop_archive_open(path, &problems);
    cr_assert(archive, "%s", problems.error);
    fclose(file);
    free(bytes.data);
    return archive;
}

static void expect_entry(chop_archive *archive, const char *name, const char *content) {
    const chop_entry *entry = chop_archive_find(archive, name);
    cr_assert(entry, "%s", name);
    char *text = chop_archive_read(archive, entry, 100, &problems);
    cr_expect_str_eq(text, content);
    free(text);
}

Test(archive, names_become_plain_or_are_refused) {
    static const char *const plain[][2] = {{"a\\b", "a/b"}, {"./a//b/./", "a/b/"}, {"..a/b..", "..a/b.."}};
    static const char *const refused[] = {"..", "a/../b", "a\\..\\..\\b", "/a", "\\a", "C:a"};
    for (size_t i = 0; i < CHOP_COUNT(plain); i++) {
        char *name = chop_archive_plain_name(plain[i][0]);
        cr_expect_str_eq(name, plain[i][1]);
        free(name);
    }
    for (size_t i = 0; i < CHOP_COUNT(refused); i++)
        cr_expect_null(chop_archive_plain_name(refused[i]), "%s", refused[i]);
}

Test(archive, the_later_of_two_entries_counts_and_a_folder_can_be_the_whole) {
    chop_archive *archive = archive_of((const char *[]){"b/z", "a", "b\\z", "b/c/d", "bb/e", NULL});
    size_t count = 0;
    expect_entry(archive, "b/z", "b\\z");
    cr_expect_null(chop_archive_read(archive, chop_archive_find(archive, "b/z"), 2, &problems));
    chop_archive_narrow(archive, "b/");
    chop_archive_entries(archive, &count);
    cr_expect_eq(count, 2);
    expect_entry(archive, "c/d", "b/c/d");
    chop_archive_close(archive);
    chop_log_clear(&problems);
}

Test(archive, unpacks_only_what_is_asked) {
    chop_archive *archive = archive_of((const char *[]){"a/b/c", "d", NULL});
    char folder[] = "/tmp/chop-archive-XXXXXX";
    struct stat status;
    cr_assert(mkdtemp(folder) && chop_archive_unpack(archive, "a/", folder, &problems) && chdir(folder) == 0);
    cr_expect(stat("a/b/c", &status) == 0 && status.st_size == 5 && (status.st_mode & 077) == 0);
    cr_expect(!remove("a/b/c") && !remove("a/b") && !remove("a") && !remove(folder), "there is more");
    chop_archive_close(archive);
}

Test(archive, a_binary_is_the_named_one_or_the_only_one) {
    chop_archive *archive =
        archive_of((const char *[]){"binaries/x/m.so", "binaries/x/n.so", "binaries/y/n.SO",
                                    "binaries/y/n.txt", "binaries/y/lib/o.so", NULL});
    cr_expect_str_eq(chop_binary_find(archive, "x", "n", ".so")->name, "binaries/x/n.so");
    cr_expect_str_eq(chop_binary_find(archive, "y", "m", ".so")->name, "binaries/y/n.SO");
    cr_expect_null(chop_binary_find(archive, "x", "o", ".so"));
    cr_expect_null(chop_binary_find(archive, "z", "m", ".so"));
    chop_archive_close(archive);
}
