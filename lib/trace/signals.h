/* The names and units of a trace's signals. */
#ifndef CHOP_TRACE_SIGNALS_H
#define CHOP_TRACE_SIGNALS_H

#include "base/log.h"

enum { CHOP_MOST_SIGNALS = 200000, CHOP_LONGEST_NAME = 4096 /* bytes */ };

typedef struct chop_named_signal {
    char *name, *unit;
    bool left_out;
    bool own_times; /* it is sampled apart from the others, so rows without it are no flaw */
} chop_named_signal;

/* Start from {0}. */
typedef struct chop_signals {
    chop_named_signal *list;
    size_t count, capacity;
} chop_signals;

/* Fails if a trace may not have so many. */
bool chop_signals_allow(size_t count, chop_log *log);
/* Copies both texts, which are UTF-8. Fails past a limit. */
bool chop_signals_add(chop_signals *signals, const char *name, const char *unit, chop_log *log);
/* Makes the names distinct: a second p becomes p#2, with a warning. */
bool chop_signals_distinguish(chop_signals *signals, chop_log *log);
void chop_signals_free(chop_signals *signals);

/* One line of UTF-8 from bytes that are UTF-8 or else Windows-1252. The caller frees it. NULL if memory
 * runs out. */
char *chop_name_decode(const char *bytes, size_t length);

/* Writes a code point of up to 16 bits, in at most three bytes, and returns their end. */
char *chop_put_utf8(char *out, unsigned code);

/* A user's text for a message: decoded, shortened and in quotes. */
typedef struct chop_quote {
    char text[256];
} chop_quote;

chop_quote chop_quote_bytes(const char *bytes, size_t length);
chop_quote chop_quote_name(const char *name);

/* The first few of any number of items, so that one warning serves them all. Start from {0}. */
typedef struct chop_mention {
    size_t count;
    char text[3072];
} chop_mention;

/* `detail` follows the quoted name. */
CHOP_PRINTF(3, 4) void chop_mention_add(chop_mention *mention, const char *name, const char *detail, ...);
/* Warns "LEAD: a, b, c and 7 more", if there is any item. */
void chop_mention_warn(const chop_mention *mention, const char *lead, chop_log *log);

#endif
