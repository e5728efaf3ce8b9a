#include "texts.h"
#include "base/decimal.h"
#include "wrapper/layout.h"
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* ---- The settings ---- */

static void put_number(FILE *out, double number) {
    char text[CHOP_DECIMAL_SIZE];
    chop_decimal_write(text, number);
    fprintf(out, " %s", text);
}

/* It ends the line. */
static void put_text(FILE *out, const char *text) {
    fputc(' ', out);
    for (; *text; text++)
        if ((unsigned char)*text < ' ' || *text == '%')
            fprintf(out, "%%%02X", (unsigned)*text);
        else
            fputc(*text, out);
    fputc('\n', out);
}

static void put_method(FILE *out, const chop_settings *method) {
    static const char *const words[] = {CHOP_WRAPPED_METHODS};
    fprintf(out, "method %s", words[method->kind]);
    if (method->kind == CHOP_POLY) {
        fprintf(out, " %d %d", method->shape.degree, method->shape.frame);
        put_number(out, method->omega);
    } else if (method->kind == CHOP_CHOPTREY) {
        fprintf(out, " %d", method->window);
        put_number(out, method->cliff);
        for (int w = 0; w < method->omega_count; w++)
            put_number(out, method->omegas[w]);
    }
    fprintf(out, "\nbalance %d\n", method->balance);
}

/* `input` is NULL if it is not predicted. */
static void put_variable(FILE *out, const chop_variable *variable, const chop_input_choice *input) {
    fprintf(out, "%s %" PRIu32, input ? "input" : "array", variable->reference);
    if (input) {
        fprintf(out, " %d %d", variable->type == CHOP_FLOAT32 ? 32 : 64, input->lag);
        put_number(out, input->low);
        put_number(out, input->high);
        fprintf(out, " %d", input->is_output);
    }
    put_text(out, variable->name);
    for (size_t d = 0; d < variable->dimension_count; d++) {
        fprintf(out, "dimension %zu", variable->dimensions[d].size);
        if (variable->dimensions[d].linked)
            fprintf(out, " %" PRIu32, variable->dimensions[d].reference);
        fputc('\n', out);
    }
}

static void put_variables(FILE *out, const chop_variables *variables, const chop_wrap_outcome *outcome) {
    const chop_input_choice *next = outcome->inputs;
    for (size_t v = 0; v < variables->count; v++) {
        const chop_variable *variable = &variables->items[v];
        const chop_input_choice *input = variable->causality == CHOP_INPUT ? next++ : NULL;
        if (input && chop_is_predicted(input->reason) && !input->repeats)
            put_variable(out, variable, input);
        else if (chop_is_real(variable->type) && variable->dimension_count > 0)
            put_variable(out, variable, NULL);
    }
}

/* Two FNV-1a hashes, the second of which also takes in the first. It tells files apart, and guards nothing.
 */
static void mix(uint64_t hash[2], const char *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        hash[0] = (hash[0] ^ (unsigned char)bytes[i]) * 0x100000001b3;
        hash[1] = (hash[1] ^ hash[0] >> 32) * 0x100000001b3;
    }
}

char *chop_settings_text(const chop_description *description, const chop_wrap_request *request,
                         const chop_wrap_outcome *outcome, const char *const binaries[CHOP_PLATFORM_COUNT],
                         char token[CHOP_TOKEN_SIZE]) {
    uint64_t hash[2] = {0xcbf29ce484222325, 0xcbf29ce484222325};
    chop_string string;
    FILE *out = chop_string_open(&string);
    fprintf(out, "%s %d\noriginal-token", CHOP_WRAPPED_MAGIC, CHOP_WRAPPED_FORMAT);
    put_text(out, description->token);
    for (int p = 0; p < CHOP_PLATFORM_COUNT; p++)
        if (binaries[p]) {
            const chop_wrapper_binary *wrapper = &request->binaries[p][description->version - 2];
            mix(hash, wrapper->data, wrapper->size);
            fprintf(out, "binary %s", p == CHOP_WIN64 ? "win64" : "linux64");
            put_text(out, binaries[p]);
        }
    put_method(out, &request->method);
    fprintf(out, "varies-step %d\ntakes-slopes %d\ninner-step", outcome->varies_step, outcome->takes_slopes);
    put_number(out, outcome->inner_step);
    fputc('\n', out);
    put_variables(out, &description->variables, outcome);
    char *body = chop_string_close(&string);

    mix(hash, body, strlen(body));
    snprintf(token, CHOP_TOKEN_SIZE,
             "{%08" PRIx64 "-%04" PRIx64 "-%04" PRIx64 "-%04" PRIx64 "-%012" PRIx64 "}", hash[0] >> 32,
             hash[0] >> 16 & 0xffff, hash[0] & 0xffff, hash[1] >> 48, hash[1] & 0xffffffffffff);
    char *text = chop_print("%stoken %s\n", body, token);
    free(body);
    return text;
}

/* ---- The description ---- */

static void remove_children(xmlNode *parent, const char *name) {
    for (xmlNode *child = chop_xml_child(parent, name), *next = NULL; child; child = next) {
        next = chop_xml_next(child, name);
        xmlUnlinkNode(child);
        xmlFreeNode(child);
    }
}

static void set_attribute(xmlNode *element, const char *name, const char *value) {
    if (!xmlSetProp(element, (const xmlChar *)name, (const xmlChar *)value))
        chop_exit_no_memory();
}

static void disclaim(xmlNode *element, const char *flag) {
    if (chop_xml_text(element, flag))
        set_attribute(element, flag, "false");
}

chop_bytes chop_wrapped_description(chop_description *description, const chop_wrap_outcome *outcome,
                                    const char *token) {
    xmlNode *root = xmlDocGetRootElement(description->document), *offer = description->co_simulation.element;
    set_attribute(root, description->version == 2 ? "guid" : "instantiationToken", token);
    remove_children(root, "ModelExchange");
    remove_children(root, "ScheduledExecution");
    remove_children(offer, "SourceFiles"); /* they would build the original alone */
    if (description->version == 2) {
        set_attribute(offer, "canNotUseMemoryManagementFunctions", "true");
        disclaim(offer, "canRunAsynchronuously");
    }
    if (!outcome->only_holds) {
        disclaim(offer, "canInterpolateInputs");
        /* A master that uses Event Mode may set discrete inputs only there, and so may the wrapper. */
        for (size_t i = 0; i < outcome->input_count; i++)
            if (outcome->inputs[i].reason == CHOP_PREDICTED_AS_ASKED)
                disclaim(offer, "hasEventMode");
    }
    return chop_xml_bytes(description->document);
}
