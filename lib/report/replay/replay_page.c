#include "replay_page.h"
#include "report/text/tables.h"
#include "report/text/wording.h"
#include <stdlib.h>

static void add_if_any(chop_answer *answer, char *sentence) {
    if (sentence)
        chop_answer_add(answer, sentence);
}

static chop_answer answer_of(const chop_report *report) {
    const chop_replay_info *about = report->about;
    chop_advice advice = chop_replay_advice(report->replay, about->focus);
    chop_answer answer = {.headline = chop_say_advice(report, about->focus),
                          .command = chop_say_command(report, about->focus)};
    chop_answer_add(&answer, chop_copy(advice.reason));
    add_if_any(&answer, chop_say_shortfall(report, about->focus));
    if (advice.method >= about->method_count)
        chop_answer_add(&answer, chop_print("To see it in the tables and plots too, add %s to --method.",
                                            about->methods[advice.method]));
    if (about->tolerance > 0) {
        chop_answer_add(&answer, chop_say_tolerance(report));
        for (size_t m = 0; m < about->method_count; m++)
            chop_answer_add_item(&answer, chop_say_verdict(report, m));
    }
    add_if_any(&answer, chop_say_noise(report));
    add_if_any(&answer, chop_say_aliases(report));
    if (!report->is_one_of_many)
        chop_answer_add(&answer, chop_copy(CHOP_OPEN_LOOP));
    return answer;
}

static char *pack(const chop_report *report, const chop_comparison *comparison, const chop_answer *answer,
                  size_t bytes) {
    char *extent = chop_say_extent(report);
    chop_grid table = chop_sweep_table(report);
    chop_section section = {.title = report->trace,
                            .extent = extent,
                            .comparison = comparison,
                            .answer = answer,
                            .table = &table,
                            .warnings = (const char *const *)report->log->warnings,
                            .warning_count = report->log->warning_count};
    char *packed = chop_section_pack(&section, bytes);
    chop_grid_free(&table);
    free(extent);
    return packed;
}

void chop_replay_page(FILE *out, const chop_report *report, const chop_comparison *comparison,
                      const char *command, chop_log *log) {
    chop_answer answer = answer_of(report);
    char *title = chop_print("Replay of %s", report->trace);
    char *section = pack(report, comparison, NULL, CHOP_PAGE_BYTES);
    chop_page page = {.title = title,
                      .program = "chopreplay",
                      .command = command,
                      .answer = &answer,
                      .sections = &section,
                      .section_count = 1};
    chop_page_write(out, &page, log);
    free(section);
    free(title);
    chop_answer_free(&answer);
}

char *chop_replay_section(const chop_report *report, const chop_comparison *comparison, size_t bytes) {
    chop_answer answer = answer_of(report);
    char *section = pack(report, comparison, &answer, bytes);
    chop_answer_free(&answer);
    return section;
}
