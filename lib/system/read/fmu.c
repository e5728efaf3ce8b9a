#include "fmu.h"
#include "base/pool.h"
#include "folder.h"
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#if defined __aarch64__
static const char *const platforms[] = {"aarch64-linux", "linux64"};
#else
static const char *const platforms[] = {"x86_64-linux", "linux64"};
#endif

enum {
    MOST_OPEN = 32,         /* archives that wait to be unpacked, each with a descriptor */
    WORTH_A_THREAD = 100000 /* bytes of a binary */
};

typedef struct shelved_fmu {
    chop_fmu fmu;
    const char *implementation;
    chop_archive *archive; /* until it is unpacked */
    const char *binaries;  /* the prefix of this platform's entries */
    chop_task unpacking;
    bool started;
    chop_log log;
} shelved_fmu;

struct chop_shelf {
    chop_arena *arena;
    chop_pool *pool;
    shelved_fmu **items;
    size_t count;
};

chop_shelf *chop_shelf_create(chop_arena *arena) {
    chop_shelf *shelf = chop_arena_alloc(arena, 1, sizeof *shelf);
    shelf->arena = arena;
    return shelf;
}

static bool choose_interface(chop_fmu *fmu, const char *implementation, chop_log *log) {
    const chop_description *description = fmu->description;
    bool any = strcmp(implementation, "any") == 0;
    fmu->model_exchange =
        any ? description->model_exchange.element != NULL : strcmp(implementation, "ModelExchange") == 0;
    if (!any && !fmu->model_exchange && strcmp(implementation, "CoSimulation") != 0)
        return chop_fail(log, "the implementation '%.60s' is not supported", implementation);
    fmu->interface = fmu->model_exchange ? &description->model_exchange : &description->co_simulation;
    if (fmu->interface->element)
        return true;
    return any ? chop_fail(log,
                           "it has neither ModelExchange nor CoSimulation, and ScheduledExecution is not "
                           "supported")
               : chop_fail(log, "it does not offer %s, which the component asks for", implementation);
}

/* Nothing here would ever make such a clock tick. */
static bool refuse_timed_clocks(const chop_variables *variables, chop_log *log) {
    for (size_t i = 0; i < variables->count; i++) {
        const chop_variable *variable = &variables->items[i];
        if (variable->type != CHOP_CLOCK || variable->causality != CHOP_INPUT)
            continue;
        const char *interval = chop_xml_text(variable->element, "intervalVariability");
        if (!interval || strcmp(interval, "triggered") != 0)
            return chop_fail(log, "the input clock '%s' is not supported", variable->name);
    }
    return true;
}

static bool fail_without_binary(const chop_archive *archive, const char *platform, chop_log *log) {
    static const char prefix[] = "binaries/";
    size_t count = 0;
    const chop_entry *entries = chop_archive_entries(archive, &count);
    const char *last = "";
    chop_string found;
    FILE *list = chop_string_open(&found);
    for (size_t i = 0; i < count; i++) {
        if (strncmp(entries[i].name, prefix, strlen(prefix)) != 0)
            continue;
        const char *name = entries[i].name + strlen(prefix);
        size_t length = strcspn(name, "/");
        if (name[length] && name[length + 1] && strncmp(name, last, length + 1) != 0) {
            fprintf(list, "%s%.*s", *last ? ", " : "", (int)length, name);
            last = name;
        }
    }
    char *text = chop_string_close(&found);
    chop_log_error(log, "there is no binary for this platform in binaries/%s; it has %s%.200s", platform,
                   *text ? "files for " : "no binaries at all", text);
    free(text);
    return false;
}

static void unpack(void *argument) {
    shelved_fmu *item = argument;
    /* Some FMUs read their own description. */
    const char *const wanted[] = {item->binaries, "resources/", CHOP_DESCRIPTION_FILE};
    for (size_t i = 0; i < CHOP_COUNT(wanted) && !item->log.error; i++)
        chop_archive_unpack(item->archive, wanted[i], item->fmu.folder, &item->log);
    chop_archive_close(item->archive);
    item->archive = NULL;
}

static bool start_unpacking(chop_shelf *shelf, shelved_fmu *item, chop_log *log) {
    chop_fmu *fmu = &item->fmu;
    const char *platform = platforms[fmu->description->version == 2];
    const chop_entry *binary = chop_binary_find(item->archive, platform, fmu->interface->identifier, ".so");
    if (!binary)
        return fail_without_binary(item->archive, platform, log);
    const char *parent = chop_folder_path(log);
    if (!parent)
        return false;
    fmu->binary = chop_arena_print(shelf->arena, "%s", binary->name);
    fmu->folder = chop_arena_print(shelf->arena, "%s/%zu", parent, shelf->count);
    if (mkdir(fmu->folder, 0700) != 0)
        return chop_fail(log, "cannot unpack into %s: %s", parent, strerror(errno));
    item->binaries = chop_arena_print(shelf->arena, "binaries/%s/", platform);
    if (!shelf->pool && binary->size > WORTH_A_THREAD)
        shelf->pool = chop_pool_create(chop_core_count() < 4 ? chop_core_count() : 4);
    if (shelf->count > MOST_OPEN)
        chop_pool_wait(shelf->pool, &shelf->items[shelf->count - 1 - MOST_OPEN]->unpacking);
    item->started = true;
    item->unpacking = (chop_task){.run = unpack, .argument = item};
    chop_pool_submit(shelf->pool, &item->unpacking);
    return true;
}

static void free_description(void *description) {
    chop_description_free(description);
}

static bool read_fmu(chop_shelf *shelf, shelved_fmu *item, chop_log *log) {
    chop_fmu *fmu = &item->fmu;
    fmu->wrapped = chop_archive_find(item->archive, "resources/choptrey/settings.txt") != NULL;
    fmu->description =
        chop_arena_keep(shelf->arena, chop_description_read(item->archive, log), free_description);
    return fmu->description && choose_interface(fmu, item->implementation, log) &&
           refuse_timed_clocks(&fmu->description->variables, log) && start_unpacking(shelf, item, log);
}

const chop_fmu *chop_shelf_take(chop_shelf *shelf, const chop_file *file, const char *implementation,
                                const char *where, chop_log *log) {
    implementation = implementation ? implementation : "any";
    /* An FMU that allows one instance in a process is unpacked anew, since each copy loads apart. */
    for (size_t i = 0; i < shelf->count; i++) {
        const shelved_fmu *item = shelf->items[i];
        if (strcmp(item->fmu.label, file->label) == 0 && strcmp(item->implementation, implementation) == 0 &&
            !item->fmu.interface->once_per_process)
            return &item->fmu;
    }
    shelved_fmu *item = chop_arena_alloc(shelf->arena, 1, sizeof *item);
    *item = (shelved_fmu){.fmu.label = file->label,
                          .implementation = implementation,
                          .archive = chop_file_open_archive(file, log)};
    if (!item->archive)
        return NULL;
    shelf->items = chop_room_for_one(shelf->items, shelf->count, sizeof(shelved_fmu *));
    shelf->items[shelf->count++] = item;
    chop_log inner = {0};
    if (read_fmu(shelf, item, &inner))
        return &item->fmu;
    chop_fail_within(log, where ? chop_arena_print(shelf->arena, "%s: %s", where, file->path) : file->label,
                     &inner);
    return NULL;
}

bool chop_shelf_finish(chop_shelf *shelf, chop_log *log) {
    for (size_t i = 0; i < shelf->count; i++) {
        shelved_fmu *item = shelf->items[i];
        if (item->started)
            chop_pool_wait(shelf->pool, &item->unpacking);
        chop_archive_close(item->archive);
        chop_fail_within(log, item->fmu.label, &item->log);
    }
    chop_pool_destroy(shelf->pool);
    free(shelf->items);
    *shelf = (chop_shelf){.arena = shelf->arena};
    return !log->error;
}
