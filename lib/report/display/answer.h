/* What a page or a section opens with, and a command may end with. */
#ifndef CHOP_REPORT_ANSWER_H
#define CHOP_REPORT_ANSWER_H

#include <stdbool.h>
#include <stdio.h>

typedef struct chop_sentence {
    char *text;
    bool is_item; /* of a list, which the sentence before it leads into */
} chop_sentence;

/* Start from {0}. It takes over the strings that it is given. */
typedef struct chop_answer {
    char *headline; /* "Use adaptive+balance at H = 1 ms"; or NULL */
    chop_sentence *sentences;
    size_t sentence_count;
    char *command; /* that applies the answer; or NULL */
} chop_answer;

void chop_answer_add(chop_answer *answer, char *sentence);
void chop_answer_add_item(chop_answer *answer, char *sentence);
void chop_answer_free(chop_answer *answer);

/* For a terminal. */
void chop_answer_print(FILE *out, const chop_answer *answer);

#endif
