#include "subject.h"
#include "base/output.h"
#include "cosim/models/models.h"
#include "cosim/parts.h"
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef CHOP_HAVE_SYSTEM
#include "system/system.h"
#endif

enum { USUAL_CYLINDERS = 4 };

/* No model has a dot or a slash in its name. */
static bool names_a_file(const char *word) {
    return !chop_model_find(word) && (strpbrk(word, "./") || access(word, F_OK) == 0);
}

static bool refuse_model(const char *name, chop_log *log) {
    chop_string list;
    FILE *stream = chop_string_open(&list);
    for (const chop_model *const *model = chop_models; *model; model++)
        fprintf(stream, "%s%s", model == chop_models ? "" : ", ", (*model)->name);
    char *names = chop_string_close(&list);
    if (name)
        chop_log_error(log, "no model or file '%s'; the models are %s", name, names);
    else
        chop_log_error(log, "name a model (%s), an SSP file or FMUs; see chopsim --help", names);
    free(names);
    return false;
}

static bool choose_model(const options *asked, subject *s, chop_log *log) {
    const words *names = &asked->subjects;
    if (names->count > 1)
        return chop_fail(log, "give one model, not both '%s' and '%s'", names->items[0], names->items[1]);
    s->model = chop_model_find(names->items[0]);
    if (!s->model)
        return refuse_model(names->items[0], log);
    if (asked->connect.count || asked->set.count || asked->hold.count || asked->predict.count)
        return chop_fail(log, "--connect, --set, --hold and --predict are for FMUs, not for built-in models");
    if (s->model == &chop_engine) {
        s->cylinders = asked->cylinders ? asked->cylinders : USUAL_CYLINDERS;
        s->model = s->own_model = chop_engine_create(s->cylinders);
    }
    s->network = s->own_network = chop_parts_create(s->model);
    return true;
}

bool subject_choose(const options *asked, subject *s, chop_log *log) {
    *s = (subject){0};
    if (asked->subjects.count == 0)
        return refuse_model(NULL, log);
    if (!names_a_file(asked->subjects.items[0]) && !choose_model(asked, s, log))
        return false;
    return s->cylinders || !asked->cylinders || chop_fail(log, "--cylinders is for the engine");
}

#ifdef CHOP_HAVE_SYSTEM
static chop_arguments arguments_of(words list) {
    return (chop_arguments){list.items, list.count};
}

static bool load_system(const options *asked, subject *s, chop_log *log) {
    s->system = chop_system_load(&(chop_system_request){.files = arguments_of(asked->subjects),
                                                        .connect = arguments_of(asked->connect),
                                                        .set = arguments_of(asked->set),
                                                        .hold = arguments_of(asked->hold),
                                                        .predict = arguments_of(asked->predict),
                                                        .signals = arguments_of(asked->signals)},
                                 log);
    s->network = s->system ? chop_system_network(s->system) : NULL;
    return s->system != NULL;
}
#else
static bool load_system(const options *asked, subject *s, chop_log *log) {
    (void)s;
    return chop_fail(log, "%s: this build cannot load FMUs, since libzip or libxml2 was missing",
                     asked->subjects.items[0]);
}
#endif

bool subject_load(const options *asked, subject *s, chop_log *log) {
    if (s->model)
        return true;
    for (size_t i = 0; i < asked->subjects.count; i++) {
        const char *word = asked->subjects.items[i], *equals = strchr(word, '=');
        chop_output_protect(word);
        if (equals)
            chop_output_protect(equals + 1);
    }
    return load_system(asked, s, log);
}

void subject_close(subject *s) {
    chop_parts_destroy(s->own_network);
    free(s->own_model);
#ifdef CHOP_HAVE_SYSTEM
    if (s->system)
        chop_system_close(s->system);
#endif
}
