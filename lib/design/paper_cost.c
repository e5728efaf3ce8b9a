/* The paper's table of operations, row by row and as printed: some terms go negative for the smallest shapes.
 * docs/cost.md says how it differs from what is counted. */
#include "design/table.h"

chop_cost chop_table_paper_cost(const chop_table *table, chop_type type) {
    int degree = table->degree, frame = table->frame, terms = degree + 1;
    /* The powers of tau, and their product with the coefficients. */
    chop_cost cost = {.add = degree, .mul = (degree - 1) + degree};
    switch (type) {
    case CHOP_TYPE_I:
        cost.add += degree * (frame - 1) + degree * terms;
        cost.mul += ((frame - 2) * degree + 1) + terms * terms;
        return cost;
    case CHOP_TYPE_II:
        cost.add += terms * (frame - 1);
        cost.mul += terms * frame;
        return cost;
    }
    return (chop_cost){0};
}

chop_cost chop_table_paper_setup(const chop_table *table) {
    int degree = table->degree, frame = table->frame;
    return (chop_cost){.mul = degree * (degree - 1) / 2 + (frame - 2) * (degree - 1), .power = frame - 2};
}
