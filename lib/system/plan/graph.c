#include "graph.h"
#include "system/arena.h"
#include <stdint.h>
#include <stdlib.h>

void chop_graph_need(chop_graph *graph, size_t vertex, size_t needed) {
    graph->edges = chop_room_for_one(graph->edges, graph->edge_count, sizeof *graph->edges);
    graph->edges[graph->edge_count][0] = vertex;
    graph->edges[graph->edge_count++][1] = needed;
}

static void index_edges(chop_graph *graph) {
    graph->first_need = chop_alloc(graph->count + 1, sizeof *graph->first_need);
    graph->needs = chop_alloc(graph->edge_count, sizeof *graph->needs);
    for (size_t e = 0; e < graph->edge_count; e++)
        graph->first_need[graph->edges[e][0]]++;
    for (size_t v = 0; v < graph->count; v++)
        graph->first_need[v + 1] += graph->first_need[v];
    for (size_t e = graph->edge_count; e-- > 0;)
        graph->needs[--graph->first_need[graph->edges[e][0]]] = graph->edges[e][1];
}

/* Tarjan's algorithm, without recursion, since a chain may be long. */
typedef struct visit {
    size_t number, lowest; /* from 1, in the order of discovery; 0 before that */
    size_t next_need, parent, below;
} visit;

typedef struct search {
    chop_graph *graph;
    visit *visits;
    size_t numbered, top, placed;
} search;

static const size_t none = SIZE_MAX;

static size_t discover(search *self, size_t vertex, size_t parent) {
    self->numbered++;
    self->visits[vertex] =
        (visit){self->numbered, self->numbered, self->graph->first_need[vertex], parent, self->top};
    self->graph->knot_of[vertex] = none;
    return self->top = vertex;
}

static void close_knot(search *self, size_t root) {
    chop_graph *graph = self->graph;
    for (size_t member = none; member != root; self->top = self->visits[member].below) {
        member = graph->order[self->placed++] = self->top;
        graph->knot_of[member] = graph->knot_count;
    }
    graph->first_member[++graph->knot_count] = self->placed;
}

static void search_from(search *self, size_t start) {
    const chop_graph *graph = self->graph;
    for (size_t vertex = discover(self, start, none); vertex != none;) {
        visit *at = &self->visits[vertex];
        if (at->next_need == graph->first_need[vertex + 1]) {
            if (at->lowest == at->number)
                close_knot(self, vertex);
            vertex = at->parent;
            continue;
        }
        size_t needed = graph->needs[at->next_need];
        if (!self->visits[needed].number) {
            vertex = discover(self, needed, vertex);
            continue;
        }
        if (graph->knot_of[needed] == none && self->visits[needed].lowest < at->lowest)
            at->lowest = self->visits[needed].lowest;
        at->next_need++;
    }
}

void chop_graph_sort(chop_graph *graph) {
    index_edges(graph);
    graph->first_member = chop_alloc(graph->count + 1, sizeof *graph->first_member);
    graph->order = chop_alloc(graph->count, sizeof *graph->order);
    graph->knot_of = chop_alloc(graph->count, sizeof *graph->knot_of);
    search self = {.graph = graph, .visits = chop_alloc(graph->count, sizeof *self.visits), .top = none};
    for (size_t vertex = 0; vertex < graph->count; vertex++)
        if (!self.visits[vertex].number)
            search_from(&self, vertex);
    free(self.visits);
}

void chop_graph_clear(chop_graph *graph) {
    free(graph->edges);
    free(graph->first_need);
    free(graph->needs);
    free(graph->first_member);
    free(graph->order);
    free(graph->knot_of);
    *graph = (chop_graph){0};
}
