#include "settings.h"
#include "wrapper/layout.h"
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* What is left of one line. A malformed word clears `sound`, and reads as 0. */
typedef struct settings_line {
    char *rest;
    bool sound;
} settings_line;

static int hex_value(char digit) {
    static const char digits[] = "0123456789abcdef0123456789ABCDEF";
    const char *found = digit ? strchr(digits, digit) : NULL;
    return found ? (int)(found - digits) % 16 : -1;
}

void chop_percent_decode(char *text) {
    char *to = text;
    for (; *text; text++)
        if (*text == '%' && hex_value(text[1]) >= 0 && hex_value(text[2]) >= 0) {
            *to++ = (char)(16 * hex_value(text[1]) + hex_value(text[2]));
            text += 2;
        } else {
            *to++ = *text;
        }
    *to = '\0';
}

static char *take_until(char **rest, char separator) {
    char *piece = *rest, *end = strchr(piece, separator);
    *rest = end ? end + 1 : piece + strlen(piece);
    if (end)
        *end = '\0';
    return piece;
}

static const char *take_word(settings_line *line) {
    return take_until(&line->rest, ' ');
}

static const char *take_text(settings_line *line) {
    char *text = take_until(&line->rest, '\r');
    chop_percent_decode(text);
    return text;
}

/* strtod follows the master's locale, but only in its decimal point. So it is given 1.25e-3 as 125e-5. */
static double take_number(settings_line *line) {
    const char *word = take_word(line), *point = strchr(word, '.');
    char plain[64], *end = NULL;
    if (point && strlen(word) < sizeof plain / 2) {
        int decimals = (int)strspn(point + 1, "0123456789");
        const char *tail = point + 1 + decimals;
        double exponent = *tail == 'e' ? (double)strtol(tail + 1, NULL, 10) : 0;
        line->sound = line->sound && (*tail == 'e' || !*tail) && fabs(exponent) < 1000;
        snprintf(plain, sizeof plain, "%.*s%.*se%d", (int)(point - word), word, decimals, point + 1,
                 line->sound ? (int)exponent - decimals : 0);
        word = plain;
    }
    double number = strtod(word, &end);
    line->sound = line->sound && *word && !*end && !isnan(number);
    return line->sound ? number : 0;
}

static int64_t take_whole(settings_line *line, int64_t least, int64_t most) {
    double number = take_number(line);
    line->sound = line->sound && number >= (double)least && number <= (double)most && number == floor(number);
    return line->sound ? (int64_t)number : 0;
}

static bool take_flag(settings_line *line) {
    return take_whole(line, 0, 1) == 1;
}

static void read_method(chop_settings *method, settings_line *line) {
    static const char *const words[] = {CHOP_WRAPPED_METHODS};
    const char *word = take_word(line);
    unsigned kind = 0;
    while (kind < sizeof words / sizeof *words && strcmp(word, words[kind]) != 0)
        kind++;
    *method = chop_defaults((chop_kind)kind);
    if (kind == CHOP_POLY) {
        method->shape.degree = (int)take_whole(line, 0, CHOP_MAX_DEGREE);
        method->shape.frame = (int)take_whole(line, 1, CHOP_MAX_FRAME);
        method->omega = take_number(line);
    } else if (kind == CHOP_CHOPTREY) {
        method->window = (int)take_whole(line, 1, CHOP_MAX_FRAME);
        method->cliff = take_number(line);
        for (method->omega_count = 0; *line->rest && method->omega_count < CHOP_MAX_OMEGA_COUNT;)
            method->omegas[method->omega_count++] = take_number(line);
    }
    line->sound = line->sound && chop_method_size(method) > 0;
}

static void read_variable(chop_wrapper_settings *settings, settings_line *line, bool predicted) {
    chop_wrapped_variable *variable = &settings->variables[settings->variable_count++];
    variable->reference = (uint32_t)take_whole(line, 0, UINT32_MAX);
    variable->first_dimension = settings->dimension_count;
    variable->predicted = predicted;
    if (predicted) {
        variable->single = take_whole(line, 32, 64) == 32;
        variable->lag = (int)take_whole(line, -1, 1);
        variable->low = take_number(line);
        variable->high = take_number(line);
        variable->is_output = take_flag(line);
        line->sound = line->sound && variable->low <= variable->high;
    }
    variable->name = take_text(line);
}

static void read_dimension(chop_wrapper_settings *settings, settings_line *line) {
    chop_wrapped_dimension *dimension = &settings->dimensions[settings->dimension_count++];
    settings->variables[settings->variable_count - 1].dimension_count++;
    dimension->size = (uint64_t)take_whole(line, 0, UINT32_MAX);
    dimension->linked = *line->rest != '\0';
    if (dimension->linked)
        dimension->reference = (uint32_t)take_whole(line, 0, UINT32_MAX);
}

static bool read_line(chop_wrapper_settings *settings, settings_line *line, const char *platform) {
    const char *key = take_word(line);
    if (strcmp(key, "token") == 0) {
        settings->token = take_text(line);
    } else if (strcmp(key, "original-token") == 0) {
        settings->original_token = take_text(line);
    } else if (strcmp(key, "binary") == 0) {
        bool ours = strcmp(take_word(line), platform) == 0;
        const char *binary = take_text(line);
        settings->binary = ours ? binary : settings->binary;
    } else if (strcmp(key, "method") == 0) {
        read_method(&settings->method, line);
    } else if (strcmp(key, "balance") == 0) {
        settings->method.balance = take_flag(line);
    } else if (strcmp(key, "varies-step") == 0) {
        settings->stepping.varies_step = take_flag(line);
    } else if (strcmp(key, "takes-slopes") == 0) {
        settings->stepping.takes_slopes = take_flag(line);
    } else if (strcmp(key, "inner-step") == 0) {
        settings->stepping.inner_step = take_number(line);
    } else if (strcmp(key, "input") == 0 || strcmp(key, "array") == 0) {
        read_variable(settings, line, *key == 'i');
    } else if (strcmp(key, "dimension") == 0 && settings->variable_count > 0) {
        read_dimension(settings, line);
    } else {
        return false;
    }
    return line->sound && !*line->rest;
}

static int by_reference(const void *left, const void *right) {
    const chop_wrapped_variable *a = left, *b = right;
    return (a->reference > b->reference) - (a->reference < b->reference);
}

const char *chop_wrapper_settings_read(chop_wrapper_settings *settings, char *text, const char *platform) {
    static const char damaged[] = "its settings are damaged";
    size_t lines = 1;
    for (const char *at = text; *at; at++)
        lines += *at == '\n';
    *settings = (chop_wrapper_settings){.text = text,
                                        .method = chop_defaults(CHOP_ZOH),
                                        .variables = calloc(lines, sizeof *settings->variables),
                                        .dimensions = calloc(lines, sizeof *settings->dimensions)};
    if (!settings->variables || !settings->dimensions)
        return "out of memory";

    settings_line line = {take_until(&text, '\n'), true};
    if (strcmp(take_word(&line), CHOP_WRAPPED_MAGIC) != 0)
        return damaged;
    if (take_whole(&line, 1, INT32_MAX) != CHOP_WRAPPED_FORMAT)
        return "its settings are those of another release of chopwrap";
    while (*text) {
        line = (settings_line){take_until(&text, '\n'), true};
        if (!read_line(settings, &line, platform))
            return damaged;
    }
    qsort(settings->variables, settings->variable_count, sizeof *settings->variables, by_reference);
    /* The token is the last line, so a file that was cut short lacks it. */
    return settings->token && settings->original_token ? NULL : damaged;
}

void chop_wrapper_settings_clear(chop_wrapper_settings *settings) {
    free(settings->text);
    free(settings->variables);
    free(settings->dimensions);
    *settings = (chop_wrapper_settings){0};
}
