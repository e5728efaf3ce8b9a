#include "base/json.h"
#include "design/notation.h"
#include "measure.h"
#include <math.h>

static const char *const type_keys[] = {"type1", "type2"};

static void print_line(const measurement *m, chop_type type) {
    chop_word omega;
    const chop_quartiles *time = &m->time[type];
    if (type == CHOP_TYPE_I)
        printf("%2d %4d %5s  I  ", m->of.degree, m->of.frame,
               chop_omega_word(omega, m->of.omega, CHOP_IN_TEXT));
    else
        printf("%13s  II ", "");
    printf(" %6d %6d", m->paper[type].add, m->paper[type].mul);
    if (type == CHOP_TYPE_I)
        printf(" %5d  %6d %5d", excess(m->paper), m->paper_setup.mul, m->paper_setup.power);
    else
        printf("%20s", "");
    printf("  %6d %6d", m->counted[type].add, m->counted[type].mul);
    if (type == CHOP_TYPE_I)
        printf(" %6d", excess(m->counted));
    else
        printf("%7s", "");
    printf("  %8.1f %6.1f", time->median, time->high - time->low);
    if (type == CHOP_TYPE_I)
        printf(" %5.2f  %7.0e", time->median / m->time[CHOP_TYPE_II].median, m->disagreement);
    putchar('\n');
}

void print_text(const measurement *cases, size_t count) {
    puts(
        "                    ------ paper ------  paper, once   ----- counted ------  -- ns a prediction --");
    puts(
        " δ    λ     ω  Type    add    mul     Ξ     mul power     add    mul excess    median    IQR  I/II  "
        " differ");
    for (size_t i = 0; i < count; i++) {
        print_line(&cases[i], CHOP_TYPE_I);
        print_line(&cases[i], CHOP_TYPE_II);
    }
    puts(
        "\nΞ and excess are Type I's operations less Type II's: above 0, Type II is cheaper.\n"
        "The paper's formulas are as printed; they leave out Type I's zeroth moment, and can go negative.\n"
        "IQR is the interquartile range of the time. differ is the relative difference between the two\n"
        "types' weights at τ = 1, which is mostly Type I's rounding error.");
}

static void put_costs(chop_json *json, const chop_cost costs[2]) {
    for (chop_type type = CHOP_TYPE_I; type <= CHOP_TYPE_II; type++) {
        chop_json_open(json, type_keys[type], '{');
        chop_json_integer(json, "add", costs[type].add);
        chop_json_integer(json, "mul", costs[type].mul);
        chop_json_close(json, '}');
    }
}

static void put_nanoseconds(chop_json *json, const char *key, double nanoseconds) {
    chop_json_number(json, key, round(nanoseconds * 100) / 100);
}

static void put_times(chop_json *json, const chop_quartiles times[2]) {
    chop_json_open(json, "ns", '{');
    for (chop_type type = CHOP_TYPE_I; type <= CHOP_TYPE_II; type++)
        put_nanoseconds(json, type_keys[type], times[type].median);
    chop_json_close(json, '}');
    chop_json_open(json, "ns_quartiles", '{');
    for (chop_type type = CHOP_TYPE_I; type <= CHOP_TYPE_II; type++) {
        chop_json_open(json, type_keys[type], '[');
        put_nanoseconds(json, NULL, times[type].low);
        put_nanoseconds(json, NULL, times[type].high);
        chop_json_close(json, ']');
    }
    chop_json_close(json, '}');
}

static void put_case(chop_json *json, const measurement *m) {
    chop_word omega;
    chop_json_open(json, NULL, '{');
    chop_json_integer(json, "degree", m->of.degree);
    chop_json_integer(json, "frame", m->of.frame);
    chop_json_text(json, "omega", chop_omega_word(omega, m->of.omega, CHOP_IN_PLAIN));
    chop_json_open(json, "paper", '{');
    put_costs(json, m->paper);
    chop_json_integer(json, "excess", excess(m->paper));
    chop_json_open(json, "once", '{');
    chop_json_integer(json, "mul", m->paper_setup.mul);
    chop_json_integer(json, "power", m->paper_setup.power);
    chop_json_close(json, '}');
    chop_json_close(json, '}');
    chop_json_open(json, "counted", '{');
    put_costs(json, m->counted);
    chop_json_close(json, '}');
    put_times(json, m->time);
    chop_json_number(json, "disagreement", m->disagreement);
    chop_json_close(json, '}');
}

void print_json(const measurement *cases, size_t count) {
    chop_json json = {.out = stdout};
    chop_json_open(&json, NULL, '{');
    chop_json_integer(&json, "schema", 1);
    chop_json_open(&json, "cases", '[');
    for (size_t i = 0; i < count; i++)
        put_case(&json, &cases[i]);
    chop_json_close(&json, ']');
    chop_json_close(&json, '}');
}
