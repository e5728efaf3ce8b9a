#include "answer.h"
#include "base/escape.h"
#include <stdlib.h>

void chop_answer_add(chop_answer *answer, char *sentence) {
    answer->sentences = chop_resize(answer->sentences, answer->sentence_count + 1, sizeof *answer->sentences);
    chop_sentence *added = &answer->sentences[answer->sentence_count++];
    added->text = sentence;
    added->is_item = false;
}

void chop_answer_add_item(chop_answer *answer, char *sentence) {
    chop_answer_add(answer, sentence);
    answer->sentences[answer->sentence_count - 1].is_item = true;
}

void chop_answer_free(chop_answer *answer) {
    for (size_t i = 0; i < answer->sentence_count; i++)
        free(answer->sentences[i].text);
    free(answer->sentences);
    free(answer->headline);
    free(answer->command);
    *answer = (chop_answer){0};
}

static void print_line(FILE *out, const char *text, bool indented) {
    if (!text)
        return;
    fputs(indented ? "  " : "", out);
    chop_put_terminal(out, text);
    fputc('\n', out);
}

void chop_answer_print(FILE *out, const chop_answer *answer) {
    print_line(out, answer->headline, false);
    for (size_t i = 0; i < answer->sentence_count; i++)
        print_line(out, answer->sentences[i].text, answer->sentences[i].is_item);
    print_line(out, answer->command, true);
}
