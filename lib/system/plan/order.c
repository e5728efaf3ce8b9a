/* Turns direct feedthrough into moves, so that each output is read after all that it depends on. */
#include "feedthrough.h"
#include <stdlib.h>

enum { MOST_NAMED = 6 };

typedef struct ordering {
    const chop_plan *plan;
    chop_arena *arena;
    chop_feedthrough feedthrough;
    bool *named; /* for each signal, whether a warning has named its loop */
} ordering;

/* A knot, and how many readings of outputs must come before it. */
typedef struct turn {
    size_t level, part, knot; /* the part is SIZE_MAX for a loop */
} turn;

static const chop_vertex *member(const ordering *self, size_t knot, size_t i) {
    const chop_graph *graph = &self->feedthrough.graph;
    return &self->feedthrough.vertices[graph->order[graph->first_member[knot] + i]];
}

static size_t size_of(const ordering *self, size_t knot) {
    return self->feedthrough.graph.first_member[knot + 1] - self->feedthrough.graph.first_member[knot];
}

static size_t first_signal(const ordering *self, const chop_vertex *output) {
    return self->plan->nodes[output->part].first_signal + output->pin->first;
}

static const char *name_loop(const ordering *self, size_t knot) {
    chop_string text;
    FILE *out = chop_string_open(&text);
    size_t count = 0;
    for (size_t i = 0; i < size_of(self, knot); i++) {
        const chop_vertex *vertex = member(self, knot, i);
        if (vertex->output && count++ < MOST_NAMED)
            fprintf(out, "%s%s.%s", count > 1 ? ", " : "", self->plan->nodes[vertex->part].name,
                    vertex->pin->variable->name);
    }
    if (count > MOST_NAMED)
        fprintf(out, " and %zu more", count - MOST_NAMED);
    return chop_arena_keep(self->arena, chop_string_close(&text), free);
}

static chop_move loop_move(const ordering *self, size_t knot) {
    size_t size = size_of(self, knot);
    chop_move move = {.parts = chop_arena_alloc(self->arena, size, sizeof *move.parts),
                      .names = name_loop(self, knot)};
    for (size_t i = 0; i < size; i++) {
        const chop_vertex *vertex = member(self, knot, i);
        if (!vertex->output)
            continue;
        move.length += vertex->pin->count;
        move.named = move.named || self->named[first_signal(self, vertex)];
        if (!move.part_count || move.parts[move.part_count - 1] != vertex->part)
            move.parts[move.part_count++] = vertex->part;
        for (size_t e = 0; chop_is_real(vertex->pin->variable->type) && e < vertex->pin->count; e++) {
            move.signals = chop_room_for_one(move.signals, move.signal_count, sizeof *move.signals);
            move.signals[move.signal_count++] = first_signal(self, vertex) + e;
        }
    }
    chop_arena_keep(self->arena, move.signals, free);
    return move;
}

static int by_level(const void *left, const void *right) {
    const turn *a = left, *b = right;
    if (a->level != b->level)
        return a->level < b->level ? -1 : 1;
    return a->part != b->part ? (a->part < b->part ? -1 : 1) : (a->knot > b->knot) - (a->knot < b->knot);
}

/* At the start an output is read if it feeds another part. Later it is read again if it has feedthrough. */
static size_t list_turns(const ordering *self, bool starting, turn *turns) {
    const chop_graph *graph = &self->feedthrough.graph;
    size_t *levels = chop_alloc(graph->knot_count, sizeof *levels), count = 0;
    for (size_t knot = 0; knot < graph->knot_count; knot++) {
        bool needs_any = false, loop = size_of(self, knot) > 1;
        for (size_t i = graph->first_member[knot]; i < graph->first_member[knot + 1]; i++)
            for (size_t e = graph->first_need[graph->order[i]]; e < graph->first_need[graph->order[i] + 1];
                 e++) {
                size_t level = levels[graph->knot_of[graph->needs[e]]];
                levels[knot] = level > levels[knot] ? level : levels[knot];
                needs_any = true;
            }
        const chop_vertex *vertex = member(self, knot, 0);
        if (loop || (vertex->output && (starting ? vertex->needed : needs_any)))
            turns[count++] = (turn){levels[knot]++, loop ? SIZE_MAX : vertex->part, knot};
    }
    free(levels);
    qsort(turns, count, sizeof *turns, by_level);
    return count;
}

static chop_moves find_moves(ordering *self, chop_instant instant) {
    self->feedthrough = chop_feedthrough_find(self->plan, instant);
    turn *turns = chop_alloc(self->feedthrough.graph.knot_count, sizeof *turns);
    size_t count = list_turns(self, instant == CHOP_WHILE_STARTING, turns);
    chop_moves moves = {.items = chop_arena_alloc(self->arena, count, sizeof *moves.items)};
    size_t *parts = chop_arena_alloc(self->arena, count, sizeof *parts);
    for (size_t i = 0; i < count; i++) {
        parts[i] = turns[i].part;
        if (parts[i] == SIZE_MAX)
            moves.items[moves.count++] = loop_move(self, turns[i].knot);
        else if (i == 0 || parts[i - 1] != parts[i] || turns[i - 1].level != turns[i].level)
            moves.items[moves.count++] = (chop_move){.parts = &parts[i], .part_count = 1};
    }
    free(turns);
    chop_feedthrough_clear(&self->feedthrough);
    return moves;
}

static void warn_of_loops(ordering *self, chop_log *log) {
    self->feedthrough = chop_feedthrough_find(self->plan, CHOP_AS_DECLARED);
    for (size_t knot = 0; knot < self->feedthrough.graph.knot_count; knot++) {
        if (size_of(self, knot) == 1)
            continue;
        bool solved = true;
        for (size_t i = 0; i < size_of(self, knot); i++) {
            const chop_vertex *vertex = member(self, knot, i);
            solved = solved && self->plan->parts[vertex->part].fmu->model_exchange;
            if (vertex->output)
                self->named[first_signal(self, vertex)] = true;
        }
        chop_warn(log, "%s: an algebraic loop runs through %s; %s",
                  self->plan->parts[member(self, knot, 0)->part].component->where, name_loop(self, knot),
                  solved ? "it is solved at each communication point"
                         : "Co-Simulation FMUs delay it by a step, which may be unstable at any H");
    }
    chop_feedthrough_clear(&self->feedthrough);
}

void chop_plan_order(chop_plan *plan, chop_arena *arena, chop_log *log) {
    ordering self = {
        .plan = plan, .arena = arena, .named = chop_alloc(plan->signal_count, sizeof *self.named)};
    warn_of_loops(&self, log);
    plan->at_start = find_moves(&self, CHOP_WHILE_STARTING);
    plan->at_point = find_moves(&self, CHOP_AMONG_EXCHANGE);
    free(self.named);
    chop_stages_find(plan);
}
