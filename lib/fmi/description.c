#include "description.h"
#include "base/decimal.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool read_interface(chop_fmi_interface *interface, xmlNode *element, int version, chop_log *log) {
    if (!element)
        return true;
    *interface =
        (chop_fmi_interface){.element = element, .identifier = chop_xml_text(element, "modelIdentifier")};
    if (!interface->identifier || !*interface->identifier || strpbrk(interface->identifier, "/\\:\r\n"))
        return chop_xml_fail(log, element, "the modelIdentifier is missing, or cannot name a file");
    bool skips_completed_step = false;
    const struct {
        const char *names[2]; /* in FMI 2 and 3 */
        bool *value;
    } flags[] = {
        {{"canBeInstantiatedOnlyOncePerProcess", "canBeInstantiatedOnlyOncePerProcess"},
         &interface->once_per_process},
        {{"needsExecutionTool", "needsExecutionTool"}, &interface->needs_tool},
        {{"canGetAndSetFMUstate", "canGetAndSetFMUState"}, &interface->saves_state},
        {{"canSerializeFMUstate", "canSerializeFMUState"}, &interface->serialises_state},
        {{"canHandleVariableCommunicationStepSize", "canHandleVariableCommunicationStepSize"},
         &interface->varies_step},
        {{"canInterpolateInputs", NULL}, &interface->interpolates_inputs},
        {{"completedIntegratorStepNotNeeded", NULL}, &skips_completed_step},
        {{NULL, "needsCompletedIntegratorStep"}, &interface->needs_completed_step},
        {{NULL, "hasEventMode"}, &interface->has_event_mode},
        {{NULL, "mightReturnEarlyFromDoStep"}, &interface->might_return_early},
    };
    for (size_t i = 0; i < CHOP_COUNT(flags); i++) {
        const char *name = flags[i].names[version - 2];
        if (name && !chop_xml_flag(element, name, flags[i].value, log))
            return false;
    }
    /* OpenModelica's FMUs take one explicit Euler step, which sees only the start of a sloped input. */
    const char *tool = chop_xml_text(element->parent, "generationTool");
    interface->follows_slopes = interface->interpolates_inputs && !(tool && strstr(tool, "OpenModelica"));
    if (version == 2)
        interface->needs_completed_step = !skips_completed_step;
    if (!chop_xml_number(element, "fixedInternalStepSize", &interface->fixed_step, log))
        return false;
    if (!(interface->fixed_step > 0 && isfinite(interface->fixed_step)))
        interface->fixed_step = 0;
    return true;
}

/* FMI 2 counts variables from 1, and FMI 3 gives their references. */
static bool find_place(const chop_description *description, const xmlNode *element, const char *word,
                       const char *end, size_t *place, chop_log *log) {
    const chop_variables *variables = &description->variables;
    const chop_variable *variable = NULL;
    double number = -1;
    if (chop_decimal_read(word, end, &number) == end && number >= 0 && number <= UINT32_MAX &&
        number == floor(number)) {
        if (description->version == 3)
            variable = chop_variable_referred(variables, (uint32_t)number);
        else if (number >= 1 && number <= (double)variables->count)
            variable = &variables->items[(size_t)number - 1];
    }
    if (!variable)
        return chop_xml_fail(log, element, "there is no variable %.*s",
                             (int)(end - word > 60 ? 60 : end - word), word);
    *place = (size_t)(variable - variables->items);
    return true;
}

static bool read_unknown(const chop_description *description, const xmlNode *element, chop_unknown *unknown,
                         chop_log *log) {
    const char *rest = chop_xml_text(element, description->version == 2 ? "index" : "valueReference");
    const char *word = rest ? chop_xml_word(&rest) : NULL, *list = chop_xml_text(element, "dependencies");
    if (!word)
        return chop_xml_fail(log, element, "it names no variable");
    if (!find_place(description, element, word, rest, &unknown->variable, log))
        return false;
    unknown->depends_on_all = !list;
    size_t count = 0;
    for (rest = list; rest && chop_xml_word(&rest);)
        count++;
    if (count)
        unknown->dependencies = chop_alloc(count, sizeof *unknown->dependencies);
    for (rest = list; unknown->dependency_count < count;) {
        word = chop_xml_word(&rest);
        if (!find_place(description, element, word, rest, &unknown->dependencies[unknown->dependency_count++],
                        log))
            return false;
    }
    return true;
}

static bool read_unknowns(const chop_description *description, const xmlNode *structure,
                          const char *fmi2_list, const char *fmi3_name, chop_unknowns *unknowns,
                          chop_log *log) {
    const xmlNode *parent = description->version == 2 ? chop_xml_child(structure, fmi2_list) : structure;
    const char *name = description->version == 2 ? "Unknown" : fmi3_name;
    unknowns->items = chop_alloc(chop_xml_count(parent, name), sizeof *unknowns->items);
    CHOP_XML_EACH(element, parent, name) {
        if (!read_unknown(description, element, &unknowns->items[unknowns->count++], log))
            return false;
    }
    return true;
}

static void clear_unknowns(chop_unknowns *unknowns) {
    for (size_t i = 0; i < unknowns->count; i++)
        free(unknowns->items[i].dependencies);
    free(unknowns->items);
}

static size_t count_elements(const chop_description *description, const chop_unknowns *unknowns) {
    size_t count = 0;
    for (size_t i = 0; i < unknowns->count; i++)
        count += description->variables.items[unknowns->items[i].variable].element_count;
    return count;
}

static bool read_structure(chop_description *description, const xmlNode *root, chop_log *log) {
    const xmlNode *structure = chop_xml_child(root, "ModelStructure");
    chop_unknowns indicators = {0};
    uint32_t fmi2_indicators = 0;
    bool ok = read_unknowns(description, structure, "Outputs", "Output", &description->outputs, log) &&
              read_unknowns(description, structure, "Derivatives", "ContinuousStateDerivative",
                            &description->derivatives, log) &&
              read_unknowns(description, structure, "InitialUnknowns", "InitialUnknown",
                            &description->initial_unknowns, log) &&
              (description->version == 2
                   ? chop_xml_whole(root, "numberOfEventIndicators", &fmi2_indicators, log)
                   : read_unknowns(description, structure, NULL, "EventIndicator", &indicators, log));
    if (ok) {
        description->state_count = count_elements(description, &description->derivatives);
        description->event_indicator_count = fmi2_indicators + count_elements(description, &indicators);
    }
    clear_unknowns(&indicators);
    return ok;
}

static bool interpret(chop_description *description, chop_log *log) {
    const xmlNode *root = xmlDocGetRootElement(description->document);
    const char *version = chop_xml_text(root, "fmiVersion");
    if (!chop_xml_is(root, "fmiModelDescription") || !version)
        return chop_xml_fail(log, root, "not an fmiModelDescription with an fmiVersion");
    if ((version[0] != '2' && version[0] != '3') || version[1] != '.')
        return chop_fail(log, "FMI %.20s is not supported: export the model for FMI 2.0 or 3.0", version);
    description->version = version[0] - '0';
    const char *token_name = description->version == 2 ? "guid" : "instantiationToken";
    const char *model_name = chop_xml_text(root, "modelName");
    description->model_name = model_name ? model_name : "";
    description->token = chop_xml_text(root, token_name);
    if (!description->token)
        return chop_xml_fail(log, root, "the %s is missing", token_name);

    const xmlNode *experiment = chop_xml_child(root, "DefaultExperiment");
    description->start_time = description->stop_time = description->tolerance = description->step_size = NAN;
    return read_interface(&description->co_simulation, chop_xml_child(root, "CoSimulation"),
                          description->version, log) &&
           read_interface(&description->model_exchange, chop_xml_child(root, "ModelExchange"),
                          description->version, log) &&
           chop_xml_number(experiment, "startTime", &description->start_time, log) &&
           chop_xml_number(experiment, "stopTime", &description->stop_time, log) &&
           chop_xml_number(experiment, "tolerance", &description->tolerance, log) &&
           chop_xml_number(experiment, "stepSize", &description->step_size, log) &&
           chop_variables_read(&description->variables, root, description->version, log) &&
           read_structure(description, root, log);
}

chop_description *chop_description_interpret(xmlDoc *document, chop_log *log) {
    if (!document)
        return NULL;
    chop_description *description = chop_alloc(1, sizeof *description);
    description->document = document;
    if (interpret(description, log))
        return description;
    chop_description_free(description);
    return NULL;
}

chop_description *chop_description_read(chop_archive *fmu, chop_log *log) {
    return chop_description_interpret(chop_xml_read_entry(fmu, CHOP_DESCRIPTION_FILE, log), log);
}

void chop_description_free(chop_description *description) {
    if (!description)
        return;
    clear_unknowns(&description->outputs);
    clear_unknowns(&description->derivatives);
    clear_unknowns(&description->initial_unknowns);
    chop_variables_clear(&description->variables);
    xmlFreeDoc(description->document);
    free(description);
}

const chop_entry *chop_binary_find(const chop_archive *fmu, const char *platform, const char *identifier,
                                   const char *suffix) {
    char *name = chop_print("binaries/%s/%s%s", platform, identifier, suffix);
    size_t folder = strlen("binaries//") + strlen(platform), count = 0, candidates = 0;
    const chop_entry *named = chop_archive_find(fmu, name), *other = NULL;
    const chop_entry *entries = chop_archive_entries(fmu, &count);
    for (size_t i = 0; !named && i < count; i++) {
        const char *dot = strrchr(entries[i].name, '.');
        if (strncmp(entries[i].name, name, folder) == 0 && !strchr(entries[i].name + folder, '/') && dot &&
            strcasecmp(dot, suffix) == 0) {
            other = &entries[i];
            candidates++;
        }
    }
    free(name);
    return named ? named : candidates == 1 ? other : NULL;
}
