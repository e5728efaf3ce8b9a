#include "signals.h"
#include "base/escape.h"
#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { MENTIONED = 5, QUOTED_CHARACTERS = 60 };

bool chop_signals_allow(size_t count, chop_log *log) {
    return count <= CHOP_MOST_SIGNALS ||
           chop_fail(log, "the trace has too many signals: the limit is %d", CHOP_MOST_SIGNALS);
}

bool chop_signals_add(chop_signals *signals, const char *name, const char *unit, chop_log *log) {
    if (!chop_signals_allow(signals->count + 1, log))
        return false;
    if (strlen(name) > CHOP_LONGEST_NAME || strlen(unit) > CHOP_LONGEST_NAME)
        return chop_fail(log, "the name or unit of %s is too long: the limit is %d bytes",
                         chop_quote_name(name).text, CHOP_LONGEST_NAME);
    if (signals->count == signals->capacity) {
        signals->capacity = 2 * signals->capacity + 16;
        signals->list = chop_resize(signals->list, signals->capacity, sizeof *signals->list);
    }
    signals->list[signals->count++] = (chop_named_signal){.name = chop_copy(name), .unit = chop_copy(unit)};
    return true;
}

void chop_signals_free(chop_signals *signals) {
    for (size_t s = 0; s < signals->count; s++) {
        free(signals->list[s].name);
        free(signals->list[s].unit);
    }
    free(signals->list);
    *signals = (chop_signals){0};
}

typedef struct entry {
    const char *name;
    size_t last_number;
} entry;

/* The entry of this name, or the empty one where it belongs. The table is at most half full. */
static entry *find(entry *table, size_t size, const char *name) {
    uint64_t hash = 0xcbf29ce484222325; /* FNV-1a */
    for (const char *at = name; *at; at++)
        hash = (hash ^ (unsigned char)*at) * 0x100000001b3;
    size_t slot = hash % size;
    while (table[slot].name && strcmp(table[slot].name, name) != 0)
        slot = (slot + 1) % size;
    return &table[slot];
}

void chop_signals_distinguish(chop_signals *signals, chop_log *log) {
    size_t size = 2 * signals->count + 1;
    entry *table = chop_alloc(size, sizeof *table);
    /* All the file's names go in first, so that a new name never takes one of them. */
    for (size_t s = 0; s < signals->count; s++) {
        entry *place = find(table, size, signals->list[s].name);
        if (!place->name)
            *place = (entry){signals->list[s].name, 1};
    }
    chop_mention renamed = {0};
    for (size_t s = 0; s < signals->count; s++) {
        char **name = &signals->list[s].name;
        entry *first = find(table, size, *name), *place = first;
        if (first->name == *name)
            continue;
        while (place->name) {
            free(*name);
            *name = chop_print("%s#%zu", first->name, ++first->last_number);
            place = find(table, size, *name);
        }
        *place = (entry){*name, 1};
        chop_mention_add(&renamed, *name, "%s", "");
    }
    chop_mention_warn(&renamed, "a name is used more than once, so later ones are numbered", log);
    free(table);
}

/* The bytes of the well-formed character at `at`, or 0. */
static size_t utf8_length(const unsigned char *at, size_t left) {
    if (*at < 0x80)
        return 1;
    size_t length = *at >= 0xf0 ? 4 : *at >= 0xe0 ? 3 : 2;
    if (*at < 0xc2 || *at > 0xf4 || length > left)
        return 0;
    uint32_t code = *at & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((at[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (at[i] & 0x3f);
    }
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    return code >= least[length] && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) ? length : 0;
}

static bool is_utf8(const char *bytes, size_t length) {
    for (size_t at = 0, step; at < length; at += step)
        if ((step = utf8_length((const unsigned char *)bytes + at, length - at)) == 0)
            return false;
    return true;
}

/* Returns the end of what it wrote: at most three bytes for each. */
static char *from_windows_1252(const char *bytes, size_t length, char *out) {
    iconv_t converter = iconv_open("UTF-8", "WINDOWS-1252");
    bool usable = converter != (iconv_t)-1;
    char *in = (char *)bytes;
    size_t room = 3 * length;
    while (length > 0 && (!usable || iconv(converter, &in, &length, &out, &room) == (size_t)-1)) {
        out = (unsigned char)*in < 0x80 ? mempcpy(out, in, 1) : stpcpy(out, "\uFFFD");
        in++, length--, room -= 3;
    }
    if (usable)
        iconv_close(converter);
    return out;
}

char *chop_name_decode(const char *bytes, size_t length) {
    bool utf8 = is_utf8(bytes, length);
    char *text = chop_alloc((utf8 ? 1 : 3) * length + 1, 1);
    const char *end = utf8 ? mempcpy(text, bytes, length) : from_windows_1252(bytes, length, text);
    char *out = text;
    for (const char *in = text; in < end; in++) {
        if (*in == '\r' && in[1] == '\n')
            continue;
        bool breaks = *in == '\r' || *in == '\n' || *in == '\0';
        *out++ = (char)(breaks ? ' ' : *in);
    }
    *out = '\0';
    return text;
}

chop_quote chop_quote_name(const char *name) {
    chop_quote quote;
    char *shortened = chop_shorten(name, QUOTED_CHARACTERS);
    snprintf(quote.text, sizeof quote.text, "\"%s\"", shortened);
    free(shortened);
    return quote;
}

chop_quote chop_quote_bytes(const char *bytes, size_t length) {
    if (length > CHOP_LONGEST_NAME) {
        length = CHOP_LONGEST_NAME;
        for (int i = 0; i < 3 && (bytes[length] & 0xc0) == 0x80; i++)
            length--;
    }
    char *name = chop_name_decode(bytes, length);
    chop_quote quote = chop_quote_name(name);
    free(name);
    return quote;
}

void chop_mention_add(chop_mention *mention, const char *name, const char *detail, ...) {
    if (mention->count++ >= MENTIONED)
        return;
    va_list arguments;
    va_start(arguments, detail);
    char *more = chop_vprint(detail, arguments);
    va_end(arguments);
    size_t used = strlen(mention->text);
    snprintf(mention->text + used, sizeof mention->text - used, "%s%s%s", used ? ", " : "",
             chop_quote_name(name).text, more);
    free(more);
}

void chop_mention_warn(const chop_mention *mention, const char *lead, chop_log *log) {
    if (mention->count > MENTIONED)
        chop_warn(log, "%s: %s and %zu more", lead, mention->text, mention->count - MENTIONED);
    else if (mention->count > 0)
        chop_warn(log, "%s: %s", lead, mention->text);
}
