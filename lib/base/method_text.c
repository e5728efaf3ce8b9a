#include "method_text.h"
#include "decimal.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A piece of the text. */
typedef struct span {
    const char *begin, *end;
} span;

static bool is(span s, const char *word) {
    return strlen(word) == (size_t)(s.end - s.begin) && memcmp(s.begin, word, s.end - s.begin) == 0;
}

/* Takes what stands before the separator. After the last piece, rest->begin is NULL. */
static span take(span *rest, char separator) {
    const char *found = memchr(rest->begin, separator, rest->end - rest->begin);
    span piece = {rest->begin, found ? found : rest->end};
    rest->begin = found ? found + 1 : NULL;
    while (piece.begin < piece.end && *piece.begin == ' ')
        piece.begin++;
    while (piece.begin < piece.end && piece.end[-1] == ' ')
        piece.end--;
    return piece;
}

bool chop_ratio_parse(const char *begin, const char *end, double *value) {
    double divisor = 1;
    const char *at = chop_decimal_read(begin, end, value);
    if (at && at < end && *at == '/')
        at = chop_decimal_read(at + 1, end, &divisor);
    if (at != end || !(divisor > 0) || !isfinite(divisor))
        return false;
    *value = *value / divisor + 0.0; /* -0 becomes 0 */
    return isfinite(*value);
}

static bool parse_whole(span s, int *value) {
    double number = 0;
    if (chop_decimal_read(s.begin, s.end, &number) != s.end || number != floor(number))
        return false;
    *value = (int)fmax(-1e9, fmin(number, 1e9)); /* the core then names the limit */
    return true;
}

static bool parse_poly(span rest, chop_settings *settings) {
    if (!rest.begin || !parse_whole(take(&rest, ','), &settings->shape.degree) || !rest.begin ||
        !parse_whole(take(&rest, ','), &settings->shape.frame))
        return false;
    if (!rest.begin)
        return true;
    span omega = take(&rest, ',');
    return !rest.begin && chop_ratio_parse(omega.begin, omega.end, &settings->omega);
}

static bool parse_choptrey(span rest, chop_settings *settings) {
    bool has_window = false, has_cliff = false, has_omega = false;
    while (rest.begin) {
        span pair = take(&rest, ','), key = take(&pair, '=');
        if (!pair.begin)
            return false;
        span value = take(&pair, '=');
        bool ok = false;
        if (is(key, "window") && !has_window) {
            ok = has_window = parse_whole(value, &settings->window);
        } else if (is(key, "cliff") && !has_cliff) {
            settings->cliff = INFINITY;
            ok = has_cliff = is(value, "off") || chop_ratio_parse(value.begin, value.end, &settings->cliff);
        } else if (is(key, "omega") && !has_omega) {
            settings->omega_count = 1;
            ok = has_omega = chop_ratio_parse(value.begin, value.end, &settings->omegas[0]);
        }
        if (!ok || pair.begin)
            return false;
    }
    return true;
}

bool chop_method_parse(const char *text, chop_settings *settings, chop_log *log) {
    static const char *const names[] = {"zoh", "foh", "soh", "poly", "choptrey", "adaptive"};
    static const char suffix[] = "+balance";
    size_t length = strlen(text), kind = 0;
    bool balance = length >= strlen(suffix) && strcmp(text + length - strlen(suffix), suffix) == 0;
    span rest = {text, text + length - (balance ? strlen(suffix) : 0)}, name = take(&rest, ':');
    while (kind < CHOP_COUNT(names) && !is(name, names[kind]))
        kind++;
    if (kind == CHOP_COUNT(names))
        return chop_fail(
            log,
            "no method '%s': use zoh, foh, soh, poly:DEGREE,FRAME[,OMEGA], choptrey or adaptive, "
            "with +balance if wanted",
            text);
    *settings = chop_defaults((chop_kind)kind);
    settings->balance = balance;

    if (kind == CHOP_POLY && !parse_poly(rest, settings))
        return chop_fail(log, "method '%s': write poly:DEGREE,FRAME[,OMEGA], as in poly:2,5,1/2", text);
    if (kind == CHOP_CHOPTREY && !parse_choptrey(rest, settings))
        return chop_fail(log, "method '%s': choptrey takes window=N, cliff=X or off, and omega=X, each once",
                         text);
    if (kind != CHOP_POLY && kind != CHOP_CHOPTREY && rest.begin)
        return chop_fail(log, "method '%s': %s has no settings", text, names[kind]);
    if (chop_method_size(settings) == 0)
        return chop_fail(log, "method '%s': %s", text,
                         chop_status_message(chop_method_init(NULL, 0, settings)));
    return true;
}

/* A method starts with a letter. The settings after a comma are numbers, or have an equals sign. */
static bool starts_method(const char *text) {
    text += strspn(text, " ");
    return (*text | 0x20) >= 'a' && (*text | 0x20) <= 'z' && text[strcspn(text, ":,=")] != '=';
}

bool chop_method_list_next(const char **list, char text[CHOP_METHOD_TEXT_SIZE], chop_log *log) {
    const char *begin = *list, *end = strchrnul(begin, ',');
    while (*end && !starts_method(end + 1))
        end = strchrnul(end + 1, ',');
    *list = *end ? end + 1 + strspn(end + 1, " ") : NULL;
    if (end - begin >= CHOP_METHOD_TEXT_SIZE)
        return chop_fail(log, "the method '%.40s...' is too long", begin);
    *(char *)mempcpy(text, begin, end - begin) = '\0';
    return true;
}
