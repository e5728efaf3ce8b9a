#include "fmi/description.h"
#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

static chop_description *sample(const char *name) {
    chop_log log = {0};
    char *path = chop_print("%s/tests/fmi/descriptions/%s", getenv("SOURCE_ROOT"), name);
    chop_description *description = chop_description_interpret(chop_xml_read_file(path, name, &log), &log);
    cr_assert(description, "%s", log.error);
    free(path);
    return description;
}

Test(description, fmi2) {
    chop_description *d = sample("fmi2.xml");
    cr_expect(d->version == 2 && d->stop_time == 10 && isnan(d->start_time));
    cr_expect(d->state_count == 1 && d->event_indicator_count == 3);
    cr_expect(d->co_simulation.follows_slopes && d->co_simulation.saves_state &&
              !d->co_simulation.varies_step);
    cr_expect_not(d->model_exchange.needs_completed_step);
    cr_expect_str_eq(d->model_exchange.identifier, "me");

    const chop_variable *u = chop_variable_named(&d->variables, "u"),
                        *n = chop_variable_named(&d->variables, "n");
    cr_expect(u->causality == CHOP_INPUT && u->variability == CHOP_CONTINUOUS && u->reference == 7);
    cr_expect(u->min == 0 && u->max == 4.5 && u->nominal == 2);
    cr_expect_str_eq(u->unit, "Pa");
    cr_expect(n->type == CHOP_INT32 && n->variability == CHOP_DISCRETE && n->min == -INFINITY);
    cr_expect_null(chop_variable_named(&d->variables, "U"));

    const chop_unknown *outputs = d->outputs.items;
    cr_assert(d->outputs.count == 2 && outputs[0].dependency_count == 2);
    cr_expect(outputs[0].variable == 1 && outputs[0].dependencies[1] == 2 && outputs[1].depends_on_all);
    cr_expect_not(d->derivatives.items[0].depends_on_all);
    chop_description_free(d);
}

Test(description, fmi3) {
    chop_description *d = sample("fmi3.xml");
    cr_expect(d->version == 3 && !d->model_exchange.element && d->co_simulation.fixed_step == 0.25);
    cr_expect(d->co_simulation.has_event_mode && d->co_simulation.serialises_state);
    cr_expect(d->state_count == 3 && d->event_indicator_count == 6);

    const chop_variable *u = chop_variable_named(&d->variables, "held");
    cr_assert(u == chop_variable_referred(&d->variables, 30) && u->dimension_count == 2);
    cr_expect(u->type == CHOP_FLOAT32 && u->min == -1 && u->element_count == 6 && !u->clocked);
    cr_expect(!u->dimensions[0].linked && u->dimensions[1].linked && u->dimensions[1].reference == 20);
    cr_expect(chop_variable_named(&d->variables, "p")->clocked);
    cr_expect_eq(chop_variable_named(&d->variables, "size")->variability, CHOP_FIXED);
    cr_expect_str_eq(chop_variable_named(&d->variables, "s")->start, "text");
    cr_expect(d->outputs.items[0].variable == 5 && d->outputs.items[0].dependencies[0] == 2);
    chop_description_free(d);
}

static void expect_refusal(const char *text, const char *cause) {
    chop_log log = {0};
    cr_expect_null(chop_description_interpret(chop_xml_parse(text, strlen(text), "a.xml", &log), &log));
    cr_expect(log.error && strstr(log.error, cause), "%s gives: %s", text, log.error);
    chop_log_clear(&log);
}

Test(description, faults_are_named_with_their_line) {
    static const char *const cases[][3] = {
        {"<Float64 name='a'/>", "", "a.xml, line 2, <Float64>: a variable needs"},
        {"<Real name='a' valueReference='1'/>", "", "no type that FMI 3 knows"},
        {"<Int8 name='a' valueReference='-1'/>", "", "not a whole number"},
        {"<Int8 name='a' valueReference='4294967296'/>", "", "not a whole number"},
        {"<Int8 name='a' valueReference='1' min='1,5'/>", "", "min=\"1,5\" is not a number"},
        {"<Int8 name='a' valueReference='1' causality='in'/>", "", "no causality \"in\""},
        {"<Int8 name='a' valueReference='1'/><Clock name='b' valueReference='1'/>", "",
         "share a valueReference"},
        {"<Int8 name='a' valueReference='1'><Dimension valueReference='2'/></Int8>", "", "no start value"},
        {"<Int8 name='a' valueReference='1'><Dimension start='99999'/><Dimension start='99999'/></Int8>", "",
         "past the limit"},
        {"", "<ModelStructure><Output valueReference='3'/></ModelStructure>", "there is no variable 3"},
        {"", "<CoSimulation modelIdentifier='a' hasEventMode='yes'/>", "neither true nor false"},
        {"", "<CoSimulation/>", "modelIdentifier"},
    };
    for (size_t i = 0; i < CHOP_COUNT(cases); i++) {
        char *text = chop_print(
            "<fmiModelDescription fmiVersion='3.0' instantiationToken=''>\n"
            "<ModelVariables>%s</ModelVariables>%s</fmiModelDescription>",
            cases[i][0], cases[i][1]);
        expect_refusal(text, cases[i][2]);
        free(text);
    }
    expect_refusal("<fmiModelDescription fmiVersion='2.0'/>", "the guid is missing");
    expect_refusal("<fmiModelDescription fmiVersion='20'/>", "FMI 20 is not supported");
    expect_refusal(
        "<fmiModelDescription fmiVersion='2.0' guid=''><ModelStructure><Outputs><Unknown index='0'/>"
        "</Outputs></ModelStructure></fmiModelDescription>",
        "there is no variable 0");
}

Test(xml, entities_are_refused) {
    expect_refusal("<!DOCTYPE a SYSTEM 'a.dtd'><a/>", "DOCTYPE");
    expect_refusal("<!DOCTYPE a [<!ENTITY e 'text'>]><a b='&e;'/>", "DOCTYPE");
    expect_refusal("<a b='&e;'/>", "not well-formed");
    expect_refusal("", "is empty");
}
