/* Any text is a model description or an error. Of a description, chopwrap makes settings that the wrapper
 * reads back, and a new description with the same variables. */
#include "fuzz.h"
#include "wrapper/binary/settings.h"
#include "wrapper/packing/choice.h"
#include "wrapper/packing/texts.h"

static chop_description *interpret(const char *text, size_t size, chop_log *log) {
    return chop_description_interpret(chop_xml_parse(text, size, CHOP_DESCRIPTION_FILE, log), log);
}

static void check_settings(char *text, const chop_description *description,
                           const chop_wrap_outcome *outcome) {
    chop_wrapper_settings settings;
    REQUIRE(chop_wrapper_settings_read(&settings, text, "linux64") == NULL);
    REQUIRE(strcmp(settings.original_token, description->token) == 0);
    REQUIRE(settings.stepping.inner_step == outcome->inner_step);
    size_t chosen = 0, read = 0;
    for (size_t i = 0; i < outcome->input_count; i++)
        chosen += chop_is_predicted(outcome->inputs[i].reason) && !outcome->inputs[i].repeats;
    for (size_t v = 0; v < settings.variable_count; v++) {
        read += settings.variables[v].predicted;
        REQUIRE(v == 0 || settings.variables[v - 1].reference < settings.variables[v].reference);
    }
    REQUIRE(read == chosen);
    chop_wrapper_settings_clear(&settings);
}

static void wrap(chop_description *description, chop_log *log) {
    static const char *const binaries[CHOP_PLATFORM_COUNT] = {"binaries/linux64/a.so"};
    chop_wrap_rule rules[] = {{.kind = CHOP_RULE_HOLD, .pattern = "h*"},
                              {.kind = CHOP_RULE_PREDICT, .pattern = "p"}};
    chop_wrap_request request = {chop_defaults(CHOP_ADAPTIVE), .rules = rules,
                                 .rule_count = CHOP_COUNT(rules)};
    chop_wrap_outcome outcome = {0};
    char token[CHOP_TOKEN_SIZE];
    chop_choose(&outcome, description, &request, log);
    check_settings(chop_settings_text(description, &request, &outcome, binaries, token), description,
                   &outcome);

    chop_bytes xml = chop_wrapped_description(description, &outcome, token);
    chop_description *wrapped = interpret(xml.data, xml.size, log);
    REQUIRE(wrapped && strcmp(wrapped->token, token) == 0 && !wrapped->model_exchange.element);
    REQUIRE(wrapped->variables.count == description->variables.count);
    chop_description_free(wrapped);
    free(xml.data);
    chop_outcome_clear(&outcome);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    chop_log log = {0};
    chop_description *description = interpret((const char *)data, size, &log);
    REQUIRE(!description != !log.error);
    if (description && description->co_simulation.element)
        wrap(description, &log);
    chop_description_free(description);
    chop_log_clear(&log);
    return 0;
}
