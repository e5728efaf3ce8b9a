/* The order of a sequential run. A part steps after its sources. Where parts feed each other in a circle, one
 * must go first, and that is the one whose outputs depend least on the inputs that it would then lack. */
#include "feedthrough.h"
#include <stdlib.h>

/* How much it matters that an input's source steps first. Each outweighs any number of the one before. */
static const double without_feedthrough = 0, may_feed_through = 1,
                    feeds_through = 2 * CHOP_SYSTEM_MOST_VALUES;

typedef struct staging {
    const chop_plan *plan;
    chop_feedthrough feedthrough;
    chop_graph sinks; /* each part "needs" the input vertices that it feeds, which only indexes them */
    double *lack;     /* of each part: what it would lack if it stepped next */
    bool *placed;
} staging;

static double weight_of(const chop_feedthrough *feedthrough, size_t input) {
    const chop_vertex *vertex = &feedthrough->vertices[input];
    return vertex->needed                                                          ? feeds_through
           : feedthrough->vertices[feedthrough->first_vertex[vertex->part]].needed ? may_feed_through
                                                                                   : without_feedthrough;
}

static void place(staging *self, size_t part) {
    chop_node *nodes = self->plan->nodes;
    self->placed[part] = true;
    for (size_t e = self->sinks.first_need[part]; e < self->sinks.first_need[part + 1]; e++) {
        size_t input = self->sinks.needs[e], sink = self->feedthrough.vertices[input].part;
        self->lack[sink] -= weight_of(&self->feedthrough, input);
        if (!self->placed[sink] && nodes[sink].stage <= nodes[part].stage)
            nodes[sink].stage = nodes[part].stage + 1;
    }
}

static void place_knot(staging *self, const size_t *members, size_t count) {
    for (size_t done = 0; done < count; done++) {
        size_t best = SIZE_MAX;
        for (const size_t *part = members; part < members + count; part++)
            if (!self->placed[*part] && (best == SIZE_MAX || self->lack[*part] < self->lack[best] ||
                                         (self->lack[*part] == self->lack[best] && *part < best)))
                best = *part;
        place(self, best);
    }
}

void chop_stages_find(chop_plan *plan) {
    staging self = {.plan = plan,
                    .feedthrough = chop_feedthrough_find(plan, CHOP_AS_POSSIBLE),
                    .lack = chop_alloc(plan->part_count, sizeof *self.lack),
                    .placed = chop_alloc(plan->part_count, sizeof *self.placed)};
    const chop_graph *variables = &self.feedthrough.graph;
    chop_graph parts = {.count = plan->part_count};
    self.sinks.count = variables->count;
    for (size_t e = 0; e < variables->edge_count; e++) {
        size_t input = variables->edges[e][0], sink = self.feedthrough.vertices[input].part;
        size_t source = self.feedthrough.vertices[variables->edges[e][1]].part;
        if (source != sink) {
            chop_graph_need(&parts, sink, source);
            chop_graph_need(&self.sinks, source, input);
            self.lack[sink] += weight_of(&self.feedthrough, input);
        }
    }
    chop_graph_sort(&parts);
    chop_graph_sort(&self.sinks);
    for (size_t k = 0; k < parts.knot_count; k++)
        place_knot(&self, parts.order + parts.first_member[k],
                   parts.first_member[k + 1] - parts.first_member[k]);
    chop_graph_clear(&parts);
    chop_graph_clear(&self.sinks);
    chop_feedthrough_clear(&self.feedthrough);
    free(self.lack);
    free(self.placed);
}
