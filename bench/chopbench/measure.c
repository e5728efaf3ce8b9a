#include "measure.h"

#include "design/table.h"

static chop_design_status run(predictor of, bool timed, measurement *result) {
    chop_table *table;
    chop_design_status status = chop_table_create(&table, of.degree, of.frame, of.omega);
    *result = (measurement){.of = of};
    if (status != CHOP_DESIGN_OK)
        return status;
    result->paper_setup = chop_table_paper_setup(table);
    for (chop_type type = CHOP_TYPE_I; type <= CHOP_TYPE_II; type++) {
        result->paper[type] = chop_table_paper_cost(table, type);
        result->counted[type] = chop_table_cost(table, type);
    }
    if (timed) {
        chop_table_time(table, result->time);
        result->disagreement = chop_table_disagreement(table);
    }
    chop_table_destroy(table);
    return status;
}

chop_design_status measure_counts(predictor of, measurement *result) {
    return run(of, false, result);
}

chop_design_status measure(predictor of, measurement *result) {
    return run(of, true, result);
}

int operations(chop_cost cost) {
    return cost.add + cost.mul;
}

int excess(const chop_cost costs[2]) {
    return operations(costs[CHOP_TYPE_I]) - operations(costs[CHOP_TYPE_II]);
}
