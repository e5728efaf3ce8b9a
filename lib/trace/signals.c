#include "signals.h"
#include "base/allocate.h"
#include "base/escape.h"
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <uchar.h>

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
        if (!chop_try_grow(&signals->list, 2 * signals->capacity + 16, sizeof *signals->list, log))
            return false;
        signals->capacity = 2 * signals->capacity + 16;
    }
    chop_named_signal signal = {.name = chop_try_copy(name, log), .unit = chop_try_copy(unit, log)};
    if (signal.name && signal.unit) {
        signals->list[signals->count++] = signal;
        return true;
    }
    free(signal.name);
    free(signal.unit);
    return false;
}

void chop_signals_free(chop_signals *signals) {
    for (size_t s = 0; s < signals->count; s++) {
        free(signals->list[s].name);
        free(signals->list[s].unit);
    }
    free(signals->list);
    *signals = (chop_signals){0};
}

typedef struct name_entry {
    const char *name;
    size_t last_number;
} name_entry;

/* The entry of this name, or the empty one where it belongs. The table is at most half full. */
static name_entry *find(name_entry *table, size_t size, const char *name) {
    uint64_t hash = 0xcbf29ce484222325; /* FNV-1a */
    for (const char *at = name; *at; at++)
        hash = (hash ^ (unsigned char)*at) * 0x100000001b3;
    size_t slot = hash % size;
    while (table[slot].name && strcmp(table[slot].name, name) != 0)
        slot = (slot + 1) % size;
    return &table[slot];
}

bool chop_signals_distinguish(chop_signals *signals, chop_log *log) {
    size_t size = 2 * signals->count + 1;
    name_entry *table = chop_try_alloc(size, sizeof *table, log);
    if (!table)
        return false;
    /* All the file's names go in first, so that a new name never takes one of them. */
    for (size_t s = 0; s < signals->count; s++) {
        name_entry *place = find(table, size, signals->list[s].name);
        if (!place->name)
            *place = (name_entry){signals->list[s].name, 1};
    }
    chop_mention renamed = {0};
    for (size_t s = 0; s < signals->count; s++) {
        char **name = &signals->list[s].name;
        name_entry *first = find(table, size, *name), *place = first;
        if (first->name == *name)
            continue;
        while (place->name) {
            char *numbered = chop_try_print(log, "%s#%zu", first->name, ++first->last_number);
            if (!numbered) {
                free(table);
                return false;
            }
            free(*name);
            *name = numbered;
            place = find(table, size, *name);
        }
        *place = (name_entry){*name, 1};
        chop_mention_add(&renamed, *name, "%s", "");
    }
    chop_mention_warn(&renamed, "a name is used more than once, so later ones are numbered", log);
    free(table);
    return true;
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

char *chop_put_utf8(char *out, unsigned code) {
    if (code >= 0x800)
        *out++ = (char)(0xe0 | code >> 12);
    if (code >= 0x80)
        *out++ = (char)(code >= 0x800 ? 0x80 | (code >> 6 & 0x3f) : 0xc0 | code >> 6);
    *out++ = (char)(code >= 0x80 ? 0x80 | (code & 0x3f) : code);
    return out;
}

/* Returns the end of what it wrote: at most three bytes for each. iconv is not used, because it loads a
 * module for this, and a name would depend on whether that found memory. */
static char *from_windows_1252(const char *bytes, size_t length, char *out) {
    /* The bytes 0x80 to 0x9f. All others are their own code points. */
    static const char16_t unlike_latin_1[] = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    for (size_t i = 0; i < length; i++) {
        unsigned byte = (unsigned char)bytes[i], code = byte >> 5 == 4 ? unlike_latin_1[byte - 0x80] : byte;
        out = chop_put_utf8(out, code);
    }
    return out;
}

/* `text` has room for the bytes and a NUL, and for three times the bytes unless they are UTF-8. */
static void decode_into(char *text, const char *bytes, size_t length, bool utf8) {
    char *end = utf8 ? mempcpy(text, bytes, length) : from_windows_1252(bytes, length, text);
    *end = '\0';
    char *out = text;
    for (const char *in = text; in < end; in++) {
        if (*in == '\r' && in[1] == '\n')
            continue;
        bool breaks = *in == '\r' || *in == '\n' || *in == '\0';
        *out++ = (char)(breaks ? ' ' : *in);
    }
    *out = '\0';
}

char *chop_name_decode(const char *bytes, size_t length) {
    bool utf8 = is_utf8(bytes, length);
    char *text = chop_try_alloc((utf8 ? 1 : 3) * length + 1, 1, NULL);
    if (text)
        decode_into(text, bytes, length, utf8);
    return text;
}

chop_quote chop_quote_name(const char *name) {
    chop_quote quote;
    char shortened[CHOP_BRIEF_SIZE(QUOTED_CHARACTERS)];
    chop_shorten_into(shortened, name, QUOTED_CHARACTERS);
    snprintf(quote.text, sizeof quote.text, "\"%s\"", shortened);
    return quote;
}

chop_quote chop_quote_bytes(const char *bytes, size_t length) {
    if (length > CHOP_LONGEST_NAME) {
        length = CHOP_LONGEST_NAME;
        for (int i = 0; i < 3 && (bytes[length] & 0xc0) == 0x80; i++)
            length--;
    }
    char name[3 * CHOP_LONGEST_NAME + 1];
    decode_into(name, bytes, length, is_utf8(bytes, length));
    return chop_quote_name(name);
}

void chop_mention_add(chop_mention *mention, const char *name, const char *detail, ...) {
    if (mention->count++ >= MENTIONED)
        return;
    size_t used = strlen(mention->text);
    snprintf(mention->text + used, sizeof mention->text - used, "%s%s", used ? ", " : "",
             chop_quote_name(name).text);
    used = strlen(mention->text);
    va_list arguments;
    va_start(arguments, detail);
    vsnprintf(mention->text + used, sizeof mention->text - used, detail, arguments);
    va_end(arguments);
}

void chop_mention_warn(const chop_mention *mention, const char *lead, chop_log *log) {
    if (mention->count > MENTIONED)
        chop_warn(log, "%s: %s and %zu more", lead, mention->text, mention->count - MENTIONED);
    else if (mention->count > 0)
        chop_warn(log, "%s: %s", lead, mention->text);
}
