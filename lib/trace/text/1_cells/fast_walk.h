/* The walk over cells and rows that the fast kernels share. It is compiled into each of them, around two
 * functions that the kernel defines before it includes this:
 *
 *   take(held, ahead, slot, at, mark)  notes the number at `at` in a slot, and returns its end, or NULL
 *   flush(held, count, values)         turns the first `count` slots into doubles
 *
 * It also defines the types `slots`, which has SLOTS of them, and `lookahead`, which starts as zeros; and
 * KERNEL, the attributes of these functions. */
#include <string.h>

typedef struct walk {
    const char *at;
    bool ended;
    char separator, bare_mark, quoted_mark;
    size_t used; /* slots */
    double *values;
    lookahead ahead;
} walk;

/* Eight at a time, since the count varies from cell to cell and a loop would mispredict its end. */
KERNEL const char *pass_spaces(const char *at) {
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    for (uint64_t others;; at += sizeof others) {
        memcpy(&others, at, sizeof others);
        others ^= 0x2020202020202020;
        if (others)
            return at + __builtin_ctzll(others) / 8;
    }
#else
    return at + strspn(at, " ");
#endif
}

/* These two fill the slots up to `last`. This one takes cells with nothing around their numbers. */
KERNEL void walk_bare(walk *w, slots *held, size_t last) {
    while (w->used < last) {
        const char *end = take(held, &w->ahead, w->used, w->at, w->bare_mark);
        if (CHOP_UNLIKELY(!end || *end != w->separator)) {
            if ((w->ended = end && chop_is_line_end(*end))) {
                w->at = end;
                w->used++;
            }
            return;
        }
        w->at = end + 1;
        w->used++;
    }
}

/* And this one those with spaces or quotes. */
KERNEL void walk_padded(walk *w, slots *held, size_t last) {
    const bool spaced = w->separator == ' ';
    for (const char *next = pass_spaces(w->at); w->used < last && !w->ended; w->used++) {
        bool quoted = *next == '"';
        const char *end =
            take(held, &w->ahead, w->used, next + quoted, (char)(quoted ? w->quoted_mark : w->bare_mark));
        if (!end || (quoted && *end++ != '"'))
            return;
        const char *at = *end == ' ' ? pass_spaces(end) : end;
        w->ended = chop_is_line_end(*at);
        if (!w->ended && (spaced ? at == end || *at == '#' || *at == '\t' : *at != w->separator))
            return;
        w->at = next = at + (!w->ended && !spaced);
        if (*next == ' ')
            next = pass_spaces(next);
    }
}

KERNEL size_t walk_cells(walk *w, slots *held, size_t count) {
    for (size_t left = count;;) {
        size_t first = w->used, last = left < SLOTS - first ? first + left : SLOTS;
        if (w->separator != ' ')
            walk_bare(w, held, last);
        if (w->used < last && !w->ended)
            walk_padded(w, held, last);
        left -= w->used - first;
        bool is_over = left == 0 || w->ended || w->used < last;
        if (w->used == SLOTS) {
            flush(held, SLOTS, w->values);
            w->values += SLOTS;
            w->used = 0;
        }
        if (is_over)
            return count - left;
    }
}

KERNEL walk start_walk(const chop_cell_cursor *cursor, const chop_dialect *dialect, double *values) {
    /* A digit is never taken for a mark, and so stands for none. */
    char mark = (char)(dialect->mark ? dialect->mark : '0');
    return (walk){.at = cursor->at,
                  .separator = dialect->separator,
                  .bare_mark = (char)(mark == dialect->separator ? '0' : mark),
                  .quoted_mark = mark,
                  .values = values};
}

KERNEL size_t read_cells(chop_cell_cursor *cursor, const chop_dialect *dialect, double *values,
                         size_t count) {
    slots held;
    walk w = start_walk(cursor, dialect, values);
    size_t done = walk_cells(&w, &held, count);
    flush(&held, w.used, w.values);
    cursor->at = w.at;
    cursor->ended = w.ended;
    return done;
}

KERNEL size_t read_rows(chop_cell_cursor *cursor, const chop_dialect *dialect, double *values, size_t count,
                        size_t rows) {
    slots held;
    walk w = start_walk(cursor, dialect, values);
    size_t done = 0;
    for (; done < rows && w.at < cursor->end; done++) {
        if (walk_cells(&w, &held, count) < count || !chop_is_line_end(*w.at) || w.at == cursor->end)
            break;
        cursor->at = w.at = *w.at == '\n' ? w.at + 1 : chop_pass_line_end(w.at, cursor->end);
        w.ended = false;
    }
    flush(&held, w.used, w.values);
    return done;
}
