/* A directed graph of needs, and its knots: the largest sets of vertices that all need each other. */
#ifndef CHOP_SYSTEM_PLAN_GRAPH_H
#define CHOP_SYSTEM_PLAN_GRAPH_H

#include <stddef.h>

/* Start from {.count = N}. */
typedef struct chop_graph {
    size_t count;
    size_t (*edges)[2], edge_count;

    /* After chop_graph_sort. Vertex v needs needs[first_need[v]] up to first_need[v + 1]. */
    size_t *first_need, *needs;
    /* Knot k is order[first_member[k]] up to first_member[k + 1], and needs no later knot. A vertex that is
     * in no cycle is a knot alone. */
    size_t *first_member, *order, knot_count;
    size_t *knot_of;
} chop_graph;

void chop_graph_need(chop_graph *graph, size_t vertex, size_t needed);
void chop_graph_sort(chop_graph *graph);
void chop_graph_clear(chop_graph *graph);

#endif
