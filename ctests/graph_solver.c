/* The solver's limits, cancel and invariants. */
#include "system.h"

#include <math.h>

#include "graph_check.h"

enum { CYCLE = 50000 };

static rankle_status solve(const rankle_graph *graph, rankle_solver *solver) {
  rankle_group *group = NULL;
  rankle_status status = rankle_graph_automorphisms(graph, solver, &group);
  CHECK((status == RANKLE_OK) == (group != NULL));
  rankle_group_free(group);
  return status;
}

static void *cancel(void *solver) {
  OK(rankle_solver_cancel(solver));
  return NULL;
}

static bool count_down(void *turns) { return --*(int *)turns > 0; }

/* Distances on a long cycle take billions of steps, so only a limit ends these questions soon. */
static void limits(const rankle_graph *small, rankle_solver *solver) {
  static uint32_t edges[2 * CYCLE];
  for (uint32_t i = 0; i < 2 * CYCLE; i++) edges[i] = (i + 1) / 2 % CYCLE;
  rankle_graph *cycle;
  OK(rankle_graph_new(CYCLE, edges, CYCLE, NULL, NULL, 0, &cycle));
  OK(rankle_solver_add_invariant(solver, RANKLE_INVARIANT_DISTANCES));

  OK(rankle_solver_set_time_limit(solver, 0.001));
  EXPECT(RANKLE_TIME_LIMIT, solve(cycle, solver));
  OK(rankle_solver_set_time_limit(solver, INFINITY));
  OK(rankle_solver_set_time_limit(solver, 0));
  OK(rankle_solver_set_memory_limit(solver, 1000));
  EXPECT(RANKLE_MEMORY_LIMIT, solve(cycle, solver));
  OK(rankle_solver_set_memory_limit(solver, 0));

  int turns = 2;
  OK(rankle_solver_set_poll(solver, count_down, &turns));
  EXPECT(RANKLE_CANCELLED, solve(cycle, solver));
  CHECK(turns == 0);
  OK(rankle_solver_set_poll(solver, NULL, NULL));
  EXPECT(RANKLE_CANCELLED, solve(small, solver));
  OK(rankle_solver_clear_cancel(solver));

  pthread_t thread;
  CHECK(pthread_create(&thread, NULL, cancel, solver) == 0);
  EXPECT(RANKLE_CANCELLED, solve(cycle, solver));
  CHECK(pthread_join(thread, NULL) == 0);
  EXPECT(RANKLE_CANCELLED, solve(small, solver));
  OK(rankle_solver_clear_cancel(solver));
  OK(rankle_solver_clear_invariants(solver));
  OK(solve(small, solver));
  rankle_graph_free(cycle);
}

/* How many cells there are of each size, as the decimal digits of a number: 1020 is two of size 1 and one of size 3. */
static uint32_t cell_sizes(const rankle_graph *graph, rankle_solver *solver) {
  uint32_t cells[10], sizes[10] = {0}, count, digits = 0;
  OK(rankle_graph_partition(graph, solver, cells, 10, &count));
  for (int v = 0; v < 10; v++) sizes[cells[v]]++;
  for (uint32_t cell = 0; cell < count; cell++) {
    uint32_t digit = 1;
    while (sizes[cell]--) digit *= 10;
    digits += digit;
  }
  return digits;
}

static void built_in_invariants(const rankle_graph *graph, rankle_solver *solver) {
  rankle_graph *twin = scrambled(graph), *hexagon = parse("EhEG"), *triangles = parse("EwCW");
  uint32_t cells[10], count;
  bool matching;
  OK(rankle_graph_partition(graph, NULL, cells, 10, &count));
  CHECK(count == 1);
  OK(rankle_solver_add_invariant(solver, RANKLE_INVARIANT_DEGREE));
  CHECK(cell_sizes(graph, solver) == 1000200);
  OK(rankle_solver_add_invariant(solver, RANKLE_INVARIANT_NEIGHBOR_DEGREES));
  CHECK(cell_sizes(graph, solver) == 10220);
  OK(rankle_solver_add_invariant(solver, RANKLE_INVARIANT_EQUITABLE));
  OK(rankle_graph_partitions_match(hexagon, triangles, solver, &matching));
  CHECK(matching);
  OK(rankle_solver_add_invariant(solver, RANKLE_INVARIANT_TRIANGLES));
  OK(rankle_graph_partitions_match(hexagon, triangles, solver, &matching));
  CHECK(!matching);
  OK(rankle_graph_partitions_match(graph, twin, solver, &matching));
  CHECK(matching);

  EXPECT(RANKLE_BAD_LENGTH, rankle_graph_partition(graph, solver, cells, 9, NULL));
  EXPECT(RANKLE_NULL, rankle_graph_partition(NULL, solver, cells, 10, NULL));
  EXPECT(RANKLE_NULL, rankle_graph_partitions_match(graph, twin, solver, NULL));
  OK(rankle_solver_clear_invariants(solver));
  rankle_graph_free(twin);
  rankle_graph_free(hexagon);
  rankle_graph_free(triangles);
}

typedef struct {
  const rankle_graph *graph;
  rankle_solver *solver;
  int calls_left;
} Context;

static bool degrees(void *user_data, const rankle_graph *graph, uint64_t *values, size_t len) {
  Context *context = user_data;
  CHECK(graph == context->graph);
  EXPECT(RANKLE_BAD_ARGUMENT, rankle_solver_clear_invariants(context->solver));
  for (uint32_t v = 0; v < len; v++) {
    uint32_t neighbors[10];
    size_t degree;
    OK(rankle_graph_neighbors(graph, v, neighbors, LEN(neighbors), &degree));
    values[v] += degree;
  }
  return context->calls_left-- > 0;
}

static void custom_invariant(const rankle_graph *graph, rankle_solver *solver) {
  Context context = {graph, solver, 2};
  OK(rankle_solver_add_custom_invariant(solver, degrees, &context));
  CHECK(cell_sizes(graph, solver) == 1000200);
  OK(solve(graph, solver));
  EXPECT(RANKLE_CANCELLED, solve(graph, solver));
  OK(rankle_solver_clear_invariants(solver));
  OK(solve(graph, solver));
}

static bool count_null_values(void *user_data, const rankle_graph *graph, uint64_t *values, size_t len) {
  *(int *)user_data += graph && !values && len == 0;
  return true;
}

static void an_empty_graph_has_null_values(rankle_solver *solver) {
  rankle_graph *empty;
  int calls = 0;
  OK(rankle_graph_new(0, NULL, 0, NULL, NULL, 0, &empty));
  OK(rankle_solver_add_custom_invariant(solver, count_null_values, &calls));
  OK(rankle_graph_partition(empty, solver, NULL, 0, NULL));
  CHECK(calls == 1);
  OK(rankle_solver_clear_invariants(solver));
  rankle_graph_free(empty);
}

static void refusals(rankle_solver *solver) {
  EXPECT(RANKLE_BAD_ARGUMENT, rankle_solver_set_time_limit(solver, -1));
  EXPECT(RANKLE_BAD_ARGUMENT, rankle_solver_set_time_limit(solver, NAN));
  EXPECT(RANKLE_BAD_ARGUMENT, rankle_solver_add_invariant(solver, 0));
  EXPECT(RANKLE_BAD_ARGUMENT, rankle_solver_add_invariant(solver, 6));
  EXPECT(RANKLE_NULL, rankle_solver_add_custom_invariant(solver, NULL, NULL));
  EXPECT(RANKLE_NULL, rankle_solver_add_custom_invariant(NULL, degrees, NULL));
  EXPECT(RANKLE_NULL, rankle_solver_new(NULL));
  EXPECT(RANKLE_NULL, rankle_solver_set_time_limit(NULL, 1));
  EXPECT(RANKLE_NULL, rankle_solver_set_memory_limit(NULL, 1));
  EXPECT(RANKLE_NULL, rankle_solver_cancel(NULL));
  EXPECT(RANKLE_NULL, rankle_solver_clear_cancel(NULL));
  EXPECT(RANKLE_NULL, rankle_solver_add_invariant(NULL, RANKLE_INVARIANT_DEGREE));
  EXPECT(RANKLE_NULL, rankle_solver_clear_invariants(NULL));
  rankle_solver_free(NULL);
}

int main(void) {
  rankle_graph *graph = parse("I?AB?rexW");
  rankle_solver *solver;
  OK(rankle_solver_new(&solver));
  limits(graph, solver);
  built_in_invariants(graph, solver);
  custom_invariant(graph, solver);
  an_empty_graph_has_null_values(solver);
  refusals(solver);
  rankle_solver_free(solver);
  rankle_graph_free(graph);
  return 0;
}
