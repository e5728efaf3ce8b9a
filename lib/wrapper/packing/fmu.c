#include "choice.h"
#include "texts.h"
#include "wrap.h"
#include "wrapper/layout.h"
#include <stdlib.h>
#include <string.h>

#define SETTINGS_ENTRY "resources/" CHOP_WRAPPED_SETTINGS
#define ORIGINAL_FOLDER "resources/" CHOP_WRAPPED_ORIGINAL

static const struct {
    const char *folders[2]; /* in FMI 2 and 3 */
    const char *suffix, *lacking;
} platforms[CHOP_PLATFORM_COUNT] = {
    [CHOP_LINUX64] = {{"linux64", "x86_64-linux"}, ".so", "this chopwrap was not built on x86-64 Linux"},
    [CHOP_WIN64] = {{"win64", "x86_64-windows"}, ".dll", "this chopwrap was built without MinGW"},
};

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* Makes the archive that of the original, if it is a wrapped FMU's. */
static bool take_wrapper_off(chop_archive *fmu, bool *was_wrapped, chop_log *log) {
    const chop_entry *entry = chop_archive_find(fmu, SETTINGS_ENTRY);
    *was_wrapped = entry != NULL;
    if (!entry)
        return true;
    char *text = chop_archive_read(fmu, entry, CHOP_XML_MOST_BYTES, log);
    long format = text && starts_with(text, CHOP_WRAPPED_MAGIC " ")
                      ? strtol(text + sizeof CHOP_WRAPPED_MAGIC, NULL, 10)
                      : 0;
    free(text);
    if (format > CHOP_WRAPPED_FORMAT)
        return chop_fail(log, "a later chopwrap wrapped it (format %ld): use that one, or wrap the original",
                         format);
    if (format < 1 || !chop_archive_find(fmu, ORIGINAL_FOLDER CHOP_DESCRIPTION_FILE))
        return chop_fail(log, "it was wrapped before, and is damaged: wrap the original");
    chop_archive_narrow(fmu, ORIGINAL_FOLDER);
    return true;
}

static const char *why_not_served(const char *folder, const chop_description *description,
                                  const chop_wrap_request *request) {
    for (int p = 0; p < CHOP_PLATFORM_COUNT; p++)
        if (strcmp(folder, platforms[p].folders[description->version - 2]) == 0)
            return request->binaries[p][description->version - 2].size
                       ? "no binary there is named after the modelIdentifier"
                       : platforms[p].lacking;
    return description->version == 2 ? "chopwrap serves only linux64 and win64"
                                     : "chopwrap serves only x86_64-linux and x86_64-windows";
}

static void warn_of_other_platforms(const chop_archive *fmu, const chop_description *description,
                                    const chop_wrap_request *request, const chop_wrap_outcome *outcome,
                                    chop_log *log) {
    size_t count = 0;
    const chop_entry *entries = chop_archive_entries(fmu, &count);
    char *folder = NULL;
    for (size_t i = 0; i < count; i++) {
        const char *name = starts_with(entries[i].name, "binaries/") ? strchr(entries[i].name, '/') + 1 : "";
        int length = (int)strcspn(name, "/");
        if (!name[length] || !name[length + 1] ||
            (folder && !strncmp(name, folder, length) && !folder[length]))
            continue;
        free(folder);
        folder = chop_print("%.*s", length, name);
        bool served = false;
        for (int p = 0; p < CHOP_PLATFORM_COUNT; p++)
            served = served || (outcome->platforms[p] && strcmp(outcome->platforms[p], folder) == 0);
        if (!served)
            chop_warn(log, "the result will not run on %s: %s", folder,
                      why_not_served(folder, description, request));
    }
    free(folder);
}

/* Names the original's binary for each platform that can be served. Returns NULL, or why there is none. */
static const char *find_binaries(const chop_archive *fmu, const chop_description *description,
                                 const chop_wrap_request *request, chop_wrap_outcome *outcome,
                                 const char *binaries[CHOP_PLATFORM_COUNT]) {
    const char *problem =
        "it has no binary for 64-bit Linux or Windows on x86: export it for one of those, or "
        "build one from its sources, as `fmpy compile` does";
    bool served = false;
    for (int p = 0; p < CHOP_PLATFORM_COUNT; p++) {
        const char *folder = platforms[p].folders[description->version - 2];
        const chop_entry *entry =
            chop_binary_find(fmu, folder, description->co_simulation.identifier, platforms[p].suffix);
        if (entry && request->binaries[p][description->version - 2].size) {
            binaries[p] = entry->name;
            outcome->platforms[p] = folder;
            served = true;
        } else if (entry) {
            problem = p == CHOP_WIN64
                          ? "its binary is for Windows, and this chopwrap was built without MinGW"
                          : "its binary is for x86-64 Linux, and this chopwrap was not built there";
        }
    }
    return served ? NULL : problem;
}

/* Documentation, icons and terminals are for the master, so they also stay where it looks for them. */
static bool is_for_the_master(const char *name) {
    return strcmp(name, CHOP_DESCRIPTION_FILE) != 0 && !starts_with(name, "binaries/") &&
           !starts_with(name, "resources/") && !starts_with(name, "sources/") &&
           strcmp(name, "binaries") != 0 && strcmp(name, "resources") != 0;
}

static void copy_entries(chop_zip_writer *writer, chop_archive *fmu, const char *folder,
                         bool (*wanted)(const char *name)) {
    size_t count = 0;
    const chop_entry *entries = chop_archive_entries(fmu, &count);
    for (size_t i = 0; i < count; i++)
        if (!wanted || wanted(entries[i].name)) {
            char *name = chop_print("%s%s", folder, entries[i].name);
            chop_zip_copy(writer, name, fmu, &entries[i]);
            free(name);
        }
}

static bool pack(chop_archive *fmu, chop_description *description, const chop_wrap_request *request,
                 const chop_wrap_outcome *outcome, const char *const binaries[CHOP_PLATFORM_COUNT],
                 chop_bytes *result, chop_log *log) {
    char token[CHOP_TOKEN_SIZE],
        *settings = chop_settings_text(description, request, outcome, binaries, token);
    chop_bytes xml = chop_wrapped_description(description, outcome, token);
    chop_zip_writer *writer = chop_zip_start(log);
    chop_zip_add(writer, CHOP_DESCRIPTION_FILE, xml.data, xml.size);
    for (int p = 0; p < CHOP_PLATFORM_COUNT; p++)
        if (binaries[p]) {
            const chop_wrapper_binary *wrapper = &request->binaries[p][description->version - 2];
            char *name = chop_print("binaries/%s/%s%s", outcome->platforms[p],
                                    description->co_simulation.identifier, platforms[p].suffix);
            chop_zip_add(writer, name, wrapper->data, wrapper->size);
            free(name);
        }
    copy_entries(writer, fmu, "", is_for_the_master);
    chop_zip_add(writer, SETTINGS_ENTRY, settings, strlen(settings));
    copy_entries(writer, fmu, ORIGINAL_FOLDER, NULL);
    bool ok = chop_zip_finish(writer, result);
    free(xml.data);
    free(settings);
    return ok;
}

static bool wrap_described(chop_archive *fmu, chop_description *description, chop_wrap_request *request,
                           chop_wrap_outcome *outcome, chop_bytes *result, chop_log *log) {
    const char *binaries[CHOP_PLATFORM_COUNT] = {0};
    chop_choose(outcome, description, request, log);
    if (!description->co_simulation.element) {
        outcome->nothing_to_predict = false;
        outcome->left_alone = description->model_exchange.element
                                  ? "it offers only Model Exchange, whose inputs the master's solver sets: "
                                    "export it for Co-Simulation, or run it with chopsim, which predicts them"
                                  : "it does not offer Co-Simulation";
    } else if (outcome->nothing_to_predict) {
        outcome->left_alone = "it has no input to predict";
    } else {
        outcome->left_alone = find_binaries(fmu, description, request, outcome, binaries);
    }
    if (!outcome->left_alone) {
        warn_of_other_platforms(fmu, description, request, outcome, log);
        return pack(fmu, description, request, outcome, binaries, result, log);
    }
    if (!outcome->was_wrapped)
        return true;
    chop_zip_writer *writer = chop_zip_start(log);
    copy_entries(writer, fmu, "", NULL);
    return chop_zip_finish(writer, result);
}

bool chop_wrap_fmu(chop_archive *fmu, chop_wrap_request *request, chop_wrap_outcome *outcome,
                   chop_bytes *result, chop_log *log) {
    *result = (chop_bytes){0};
    if (!take_wrapper_off(fmu, &outcome->was_wrapped, log))
        return false;
    xmlDoc *document = chop_xml_read_entry(fmu, CHOP_DESCRIPTION_FILE, log);
    const char *version = chop_xml_text(xmlDocGetRootElement(document), "fmiVersion");
    if (version && starts_with(version, "1.")) {
        outcome->left_alone = "FMI 1.0 is not supported: export the model for FMI 2.0 or 3.0";
        xmlFreeDoc(document);
        return true;
    }
    chop_description *description = chop_description_interpret(document, log);
    bool ok = description && wrap_described(fmu, description, request, outcome, result, log);
    chop_description_free(description);
    return ok;
}

chop_wrap_outcome *chop_report_add(chop_wrap_report *report) {
    if ((report->count & (report->count - 1)) == 0) /* it doubles at each power of two */
        report->outcomes = chop_resize(report->outcomes, 2 * report->count + 1, sizeof *report->outcomes);
    report->outcomes[report->count] = (chop_wrap_outcome){0};
    return &report->outcomes[report->count++];
}

void chop_report_clear(chop_wrap_report *report) {
    for (size_t i = 0; i < report->count; i++)
        chop_outcome_clear(&report->outcomes[i]);
    free(report->outcomes);
    *report = (chop_wrap_report){0};
}
