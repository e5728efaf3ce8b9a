#include "pick.h"
#include <string.h>

chop_picker chop_picker_create(chop_layout *layout, const chop_arguments *texts, chop_log *log) {
    size_t count = texts->count;
    bool *flags = chop_arena_alloc(layout->arena, 3 * count, sizeof *flags);
    for (size_t i = 0; i < count; i++)
        flags[i] =
            chop_layout_find(layout, chop_layout_element(layout, ""), texts->items[i], "", log) != NULL;
    return (chop_picker){texts, flags, flags + count, flags + 2 * count};
}

chop_pick chop_picks(chop_picker *picker, const char *name) {
    chop_pick picked = CHOP_NOT_PICKED;
    for (size_t i = 0; i < picker->texts->count; i++) {
        const char *text = picker->texts->items[i];
        if (picker->retired[i] || !(picker->exact[i] ? strcmp(text, name) == 0 : chop_matches(text, name)))
            continue;
        picker->used[i] = true;
        picked = picker->exact[i] || picked == CHOP_BY_NAME ? CHOP_BY_NAME : CHOP_BY_PATTERN;
    }
    return picked;
}

const char *chop_picker_unused(const chop_picker *picker) {
    for (size_t i = 0; i < picker->texts->count; i++)
        if (!picker->used[i])
            return picker->texts->items[i];
    return NULL;
}

char *chop_element_name(const chop_element *component, const chop_variable *variable,
                        const chop_extent *extent, size_t element) {
    if (!extent->rank)
        return chop_print("%s.%s", component->name, variable->name);
    chop_string name;
    FILE *out = chop_string_open(&name);
    fprintf(out, "%s.%s", component->name, variable->name);
    size_t stride = extent->count;
    for (size_t i = 0; i < extent->rank; i++) {
        stride /= extent->sizes[i];
        fprintf(out, "%c%zu", i ? ',' : '[', element / stride % extent->sizes[i] + 1);
    }
    fputc(']', out);
    return chop_string_close(&name);
}
