#include "labels.h"
#include "base/memory.h"
#include <math.h>
#include <string.h>

/* Longer texts are neither units nor names of time. */
enum { SHORT_TEXT = 64 };

/* Lists are words between spaces. Micro is spelt with the micro sign or with mu. */
static const struct {
    const char *words;
    double seconds;
} time_units[] = {
    {" s sec secs second seconds sek sekunde sekunden seconde secondes segundos ", 1},
    {" ms msec msecs millis millisec millisecond milliseconds millisekunden ", 1e-3},
    {" us \u00b5s \u03bcs usec usecs \u00b5sec \u03bcsec micros microsec microsecond microseconds "
     "mikrosekunden ",
     1e-6},
    {" ns nsec nsecs nanos nanosec nanosecond nanoseconds ", 1e-9},
    {" ps psec picosecond picoseconds ", 1e-12},
    {" fs femtosecond femtoseconds ", 1e-15},
    {" min mins minute minutes minuten ", 60},
    {" h hr hrs hour hours stunden ", 3600},
    {" d day days tage ", 86400},
};

/* In lower case, without spaces, hyphens and underscores. */
static const char time_names[] =
    " t time zeit temps tiempo tempo tid tijd czas aika \u65f6\u95f4 \u6642\u9593 "
    "\u0412\u0440\u0435\u043c\u044f "
    "timestamp timestamps zeitstempel datetime date/time uhrzeit elapsed elapsedtime timeelapsed simtime "
    "simulationtime reltime relativetime tout xvalue xaxis ";

static const char unit_prefixes[] = " p n u \u00b5 \u03bc m c d h k M G ";
static const char unit_symbols[] =
    " m g s A K mol cd Hz N Pa J W C V F S Wb T H l L t bar rad deg degC degF \u00b0 \u00b0C \u00b0F "
    "\u00b0CA % "
    "rpm RPM rev U min h Nm Nms Ns Ws Wh Ah VA var Ohm ohm \u03a9 dB dBm psi atm ppm pu in ft lb lbf mph kph "
    "Volt Volts volt volts VOLT Ampere Amps Watt bool ";

static bool is_listed(const char *list, const char *word, size_t length) {
    if (length == 0 || length >= SHORT_TEXT || memchr(word, ' ', length))
        return false;
    char spaced[SHORT_TEXT + 2] = " ";
    memcpy(spaced + 1, word, length);
    spaced[length + 1] = ' ';
    return strstr(list, spaced) != NULL;
}

/* The locale must not decide what a letter is. */
static char lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

/* False if the text is too long. */
static bool fold(char folded[SHORT_TEXT], const char *text, size_t length, const char *dropped) {
    if (length >= SHORT_TEXT)
        return false;
    for (size_t i = 0; i < length; i++)
        if (!strchr(dropped, text[i]))
            *folded++ = lower(text[i]);
    *folded = '\0';
    return true;
}

static bool is_wrapped(const char *text) {
    size_t length = strlen(text);
    return length >= 2 && ((text[0] == '[' && text[length - 1] == ']') ||
                           (text[0] == '(' && strchr(text, ')') == text + length - 1));
}

const char *chop_unit_unwrap(char *text) {
    if (!is_wrapped(text))
        return text;
    text[strlen(text) - 1] = '\0';
    return text + 1;
}

static double word_seconds(const char *word, size_t length) {
    char folded[SHORT_TEXT];
    if (fold(folded, word, length, "[]()."))
        for (size_t u = 0; u < CHOP_COUNT(time_units); u++)
            if (is_listed(time_units[u].words, folded, strlen(folded)))
                return time_units[u].seconds;
    return 0;
}

double chop_unit_seconds(const char *text) {
    const char *since = strstr(text, " since ");
    text += strncmp(text, "in ", 3) == 0 && !since ? 3 : 0;
    return word_seconds(text, since ? (size_t)(since - text) : strlen(text));
}

static bool is_symbol(const char *word, size_t length) {
    for (size_t prefix = 0; prefix <= 2 && prefix < length; prefix++)
        if ((prefix == 0 || is_listed(unit_prefixes, word, prefix)) &&
            is_listed(unit_symbols, word + prefix, length - prefix))
            return true;
    return false;
}

/* The bytes of a sign that joins or raises symbols, or 0. */
static size_t joint_length(const char *at) {
    bool raised_or_dot = at[0] == '\xc2' && at[1] && strchr("\xb2\xb3\xb7", at[1]);
    return raised_or_dot ? 2 : *at && strchr("/.*^()- 0123456789", *at) ? 1 : 0;
}

static bool is_made_of_symbols(const char *text) {
    size_t symbols = 0;
    for (const char *at = text; *at;) {
        const char *word = at;
        while (*at && !joint_length(at))
            at++;
        if (at > word && (++symbols > 8 || !is_symbol(word, (size_t)(at - word))))
            return false;
        at += joint_length(at);
    }
    return symbols > 0 || strcmp(text, "-") == 0;
}

bool chop_is_unit(const char *text) {
    return is_wrapped(text) || strcmp(text, "1") == 0 || is_made_of_symbols(text) ||
           chop_unit_seconds(text) > 0;
}

static int name_rank(const char *name, size_t length) {
    char folded[SHORT_TEXT];
    /* T is a temperature. */
    if (!fold(folded, name, length, " _-'") || (strcmp(folded, "t") == 0 && !memchr(name, 't', length)))
        return 0;
    return strcmp(folded, "time") == 0 ? 2 : is_listed(time_names, folded, strlen(folded)) ? 1 : 0;
}

/* Whether the text in the brackets that end a label is a unit, and not an index or an argument. */
static bool is_bracketed_unit(const char *label, const char *opening, const char *inside) {
    bool spaced = opening[-1] == ' ';
    if (name_rank(label, (size_t)(opening - label)) > 0 || (opening == label + 1 && *label == 'T'))
        if (chop_unit_seconds(inside) > 0)
            return true;
    if (*opening == '(')
        return spaced && (is_made_of_symbols(inside) || chop_unit_seconds(inside) > 0);
    bool is_index = *inside && inside[strspn(inside, "0123456789,: ")] == '\0';
    return !is_index && (spaced || is_made_of_symbols(inside) || chop_unit_seconds(inside) > 0);
}

const char *chop_label_split(char *label) {
    size_t length = strlen(label);
    char *closing = label + length - (length > 0), bracket = *closing;
    char *opening = bracket == ']' ? strrchr(label, '[') : bracket == ')' ? strrchr(label, '(') : NULL;
    if (!opening || opening == label)
        return "";
    *closing = '\0';
    if (!is_bracketed_unit(label, opening, opening + 1)) {
        *closing = bracket;
        return "";
    }
    char *end = opening;
    while (end > label + 1 && end[-1] == ' ')
        end--;
    *end = '\0';
    while (closing > opening + 1 && closing[-1] == ' ')
        *--closing = '\0';
    return opening + 1 + strspn(opening + 1, " ");
}

/* The unit that ends time_ms, t/ms, "time in ms", x(ms) or TimeMs; `stem` is the length of the rest. */
static double suffix_seconds(const char *name, size_t *stem) {
    size_t length = strlen(name);
    while (length > 0 && strchr("_)]", name[length - 1]))
        length--;
    size_t at = length;
    while (at > 0 && !strchr("_ /.,:-([", name[at - 1]))
        at--;
    double seconds = word_seconds(name + at, length - at);
    /* Only a whole name of time may run into its unit: "tus" and "rpms" have none. */
    for (size_t cut = 4; seconds == 0 && cut < length && length < SHORT_TEXT; cut++)
        if (name_rank(name, cut) > 0 && (seconds = word_seconds(name + cut, length - cut)) > 0)
            at = cut;
    while (at > 0 && strchr("_ /.,:-([", name[at - 1]))
        at--;
    *stem = at > 3 && strchr(" _", name[at - 3]) && strncmp(name + at - 2, "in", 2) == 0 ? at - 3 : at;
    return seconds;
}

/* The length of "Time" in "Time (samples)" or "Time[10ms]", or 0 for any other shape. */
static size_t stem_before_remark(const char *name) {
    size_t stem = strcspn(name, "([");
    bool is_index = name[stem] && strchr(")]", name[stem + 1 + strspn(name + stem + 1, "0123456789,")]);
    return name[stem] && !is_index && name_rank(name, stem) > 0 ? stem : 0;
}

double chop_label_seconds(const char *name, const char *unit) {
    if (*unit && strcmp(unit, "-") != 0)
        return chop_unit_seconds(unit) > 0 ? chop_unit_seconds(unit) : -1;
    size_t stem;
    double seconds = suffix_seconds(name, &stem);
    /* A lone d or h is a distance or a height. */
    if (stem == 0 && strlen(name) == 1)
        return 0;
    /* In "Time (10 ms)" the last word is not the whole unit. */
    size_t remark = stem_before_remark(name);
    return remark > 0 && (seconds == 0 || stem > remark) ? -1 : seconds;
}

int chop_time_rank(const char *label) {
    char name[SHORT_TEXT];
    size_t length = strlen(label), stem;
    if (length >= sizeof name)
        return 0;
    memcpy(name, label, length + 1);
    const char *unit = chop_label_split(name);
    int rank = name_rank(name, strlen(name));
    if (rank > 0) /* but "t [K]" and "Tempo [km/h]" are something else */
        return rank == 2 || chop_label_seconds(name, unit) >= 0 || !is_made_of_symbols(unit) ? rank : 0;
    if (strcmp(name, "T") == 0)
        return chop_unit_seconds(unit) > 0;
    if (suffix_seconds(name, &stem) > 0 && name_rank(name, stem) > 0)
        return 1;
    return stem_before_remark(name) > 1;
}

chop_scale chop_scale_of(double seconds) {
    double per_second = round(1 / seconds);
    bool divides = per_second > 1 && 1 / per_second == seconds;
    return divides ? (chop_scale){1, per_second} : (chop_scale){seconds, 1};
}
