#include "request.h"
#include "base/output.h"
#include "ssd.h"
#include <string.h>
#include <unistd.h>

static bool has_suffix(const char *path, const char *suffix) {
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, suffix) == 0;
}

static const char *stem_of(chop_arena *arena, const char *path) {
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path, *dot = strrchr(name, '.');
    return chop_arena_print(arena, "%.*s", (int)(dot && dot > name ? (size_t)(dot - name) : strlen(name)),
                            name);
}

/* FILE.fmu or NAME=FILE.fmu */
static bool add_fmu(chop_layout *layout, const char *argument, chop_log *log) {
    size_t length = strcspn(argument, "=/");
    bool named = length && argument[length] == '=' && access(argument, F_OK) != 0;
    const chop_file file = chop_file_on_disk(named ? argument + length + 1 : argument);
    const char *name = named ? chop_arena_print(layout->arena, "%.*s", (int)length, argument)
                             : stem_of(layout->arena, file.path);
    chop_output_protect(file.path);
    const chop_fmu *fmu = chop_shelf_take(layout->shelf, &file, NULL, NULL, log);
    if (fmu && chop_layout_element(layout, name))
        return chop_fail(log, "%s: two FMUs are named '%s'; name one with NAME=%s", file.label, name,
                         file.path);
    layout->name = layout->name ? chop_arena_print(layout->arena, "%.200s+%s", layout->name, name) : name;
    return fmu && chop_layout_add(layout, name, fmu, file.label, log);
}

static bool read_files(chop_layout *layout, const chop_arguments *files, chop_log *log) {
    for (size_t i = 0; i < files->count; i++) {
        const chop_file file = chop_file_on_disk(files->items[i]);
        bool packed = has_suffix(file.path, ".ssp");
        if (!packed && !has_suffix(file.path, ".ssd"))
            continue;
        if (files->count > 1)
            return chop_fail(log, "%s: a system file runs alone, without other files", file.label);
        layout->name = stem_of(layout->arena, file.path);
        return chop_ssd_read(layout, &file, packed, log);
    }
    bool ok = chop_layout_add(layout, "", NULL, "", log) != NULL;
    for (size_t i = 0; ok && i < files->count; i++)
        ok = add_fmu(layout, files->items[i], log);
    return ok;
}

/* NAME, or NAME[I,J] for one element of an array. */
static chop_port *find_port(chop_layout *layout, const char *text, size_t length, chop_index *index,
                            const char *where, chop_log *log) {
    chop_element *root = chop_layout_element(layout, "");
    const char *name = chop_arena_print(layout->arena, "%.*s", (int)length, text), *open = strrchr(name, '[');
    chop_port *port = chop_layout_find(layout, root, name, where, log);
    if (!port && open && name[length - 1] == ']' && chop_index_parse(open + 1, name + length - 1, index))
        port = chop_layout_find(
            layout, root, chop_arena_print(layout->arena, "%.*s", (int)(open - name), name), where, log);
    if (!port)
        chop_log_error(log, "%s: %s has no variable '%.200s'; %s", where, layout->name, name,
                       chop_layout_hint(layout, root, name));
    return port;
}

static bool read_connect(chop_layout *layout, const char *text, chop_log *log) {
    chop_link link = {.where = chop_arena_print(layout->arena, "--connect %.200s", text),
                      .transform.linear = {1, 0}};
    const char *equals = strchr(text, '=');
    if (!equals)
        return chop_fail(log, "%s: write it as OUTPUT=INPUT, as in a.y=b.u", link.where);
    link.from = find_port(layout, text, (size_t)(equals - text), &link.from_index, link.where, log);
    chop_port *to =
        link.from ? find_port(layout, equals + 1, strlen(equals + 1), &link.to_index, link.where, log) : NULL;
    if (!to)
        return false;
    /* As in an SSD, either end may come first. */
    if (link.from->variable && to->variable && chop_takes_link(link.from->variable) &&
        !chop_takes_link(to->variable))
        return chop_layout_link(
            layout, (chop_link){link.where, to, link.to_index, link.from_index, link.transform, NULL},
            link.from, log);
    return chop_layout_link(layout, link, to, log);
}

static bool read_set(chop_layout *layout, const char *text, chop_log *log) {
    chop_binding binding = {.where = chop_arena_print(layout->arena, "--set %.200s", text),
                            .transform = {.keeps_units = true, .linear = {1, 0}},
                            .typed = true};
    const char *equals = strchr(text, '=');
    if (!equals)
        return chop_fail(log, "%s: write it as NAME=VALUE, as in b.k=3", binding.where);
    chop_port *port = find_port(layout, text, (size_t)(equals - text), &binding.index, binding.where, log);
    if (!port)
        return false;
    if (port->variable && !chop_takes_value(port->variable))
        return chop_fail(log, "%s: '%s' is constant or calculated, so it cannot be set", binding.where,
                         port->name);
    if (port->variable && port->variable->dimension_count && !binding.index.rank) {
        chop_binding_split(layout->arena, &binding, equals + 1);
    } else {
        binding.words = chop_arena_alloc(layout->arena, binding.count = 1, sizeof *binding.words);
        binding.words[0] = equals + 1;
    }
    chop_layout_bind(layout, binding, port);
    return true;
}

bool chop_request_read(chop_layout *layout, const chop_system_request *request, chop_log *log) {
    bool ok = read_files(layout, &request->files, log);
    for (size_t i = 0; ok && i < request->connect.count; i++)
        ok = read_connect(layout, request->connect.items[i], log);
    for (size_t i = 0; ok && i < request->set.count; i++)
        ok = read_set(layout, request->set.items[i], log);
    return ok;
}
