/* Orbits of a space under a group. */
#include "graph_check.h"

static void under_automorphisms(rankle_solver *solver) {
  rankle_graph *graph = parse(PETERSEN);
  rankle_group *group;
  rankle_space *pairs;
  rankle_orbits *orbits = NULL;
  OK(rankle_graph_automorphisms(graph, solver, &group));
  OK(rankle_space_parse("combinations:10,2", &pairs, NULL));

  EXPECT(RANKLE_BAD_ACTION, rankle_orbits_new(pairs, RANKLE_ACTION_POSITIONS, group, solver, &orbits));
  EXPECT(RANKLE_BAD_ARGUMENT, rankle_orbits_new(pairs, 0, group, solver, &orbits));
  EXPECT(RANKLE_NULL, rankle_orbits_new(NULL, RANKLE_ACTION_VALUES, group, solver, &orbits));
  EXPECT(RANKLE_NULL, rankle_orbits_new(pairs, RANKLE_ACTION_VALUES, NULL, solver, &orbits));
  EXPECT(RANKLE_NULL, rankle_orbits_new(pairs, RANKLE_ACTION_VALUES, group, solver, NULL));
  OK(rankle_solver_cancel(solver));
  EXPECT(RANKLE_CANCELLED, rankle_orbits_new(pairs, RANKLE_ACTION_VALUES, group, solver, &orbits));
  OK(rankle_solver_clear_cancel(solver));
  CHECK(orbits == NULL);

  OK(rankle_orbits_new(pairs, RANKLE_ACTION_VALUES, group, solver, &orbits));
  rankle_graph_free(graph);
  rankle_group_free(group);
  rankle_space_free(pairs);

  uint64_t index, rank, size;
  CHECK(rankle_orbits_count(orbits) == 2);
  OK(rankle_orbits_get(orbits, 0, NULL, &size));
  CHECK(size == 15);
  OK(rankle_orbits_get(orbits, 1, &rank, &size));
  CHECK(rank == 1 && size == 30);
  OK(rankle_orbits_find(orbits, 2, &index));
  CHECK(index == 1);
  EXPECT(RANKLE_BAD_RANK, rankle_orbits_find(orbits, 45, &index));
  EXPECT(RANKLE_NULL, rankle_orbits_find(orbits, 0, NULL));
  EXPECT(RANKLE_BAD_ARGUMENT, rankle_orbits_get(orbits, 2, &rank, &size));
  EXPECT(RANKLE_NULL, rankle_orbits_get(NULL, 0, &rank, &size));
  CHECK(rankle_orbits_count(NULL) == 0);
  rankle_orbits_free(orbits);
  rankle_orbits_free(NULL);
}

/* Six beads of two colours make 14 necklaces, and 13 bracelets, which may also be turned over. */
static void under_generators(rankle_solver *solver) {
  const uint32_t generators[] = {1, 2, 3, 4, 5, 0, 5, 4, 3, 2, 1, 0}, counts[] = {64, 14, 13};
  const uint32_t positions = RANKLE_ACTION_POSITIONS;
  rankle_space *beads, *huge;
  rankle_orbits *orbits;
  OK(rankle_space_parse("subsets:6", &beads, NULL));
  OK(rankle_space_parse("permutations:30", &huge, NULL));
  for (size_t used = 0; used <= 2; used++) {
    OK(rankle_orbits_from_generators(beads, positions, 6, generators, used, NULL, &orbits));
    CHECK(rankle_orbits_count(orbits) == counts[used]);
    rankle_orbits_free(orbits);
  }
  EXPECT(RANKLE_BAD_ARGUMENT, rankle_orbits_from_generators(beads, positions, 6, generators + 1, 1, NULL, &orbits));
  EXPECT(RANKLE_NULL, rankle_orbits_from_generators(beads, positions, 6, NULL, 1, NULL, &orbits));
  EXPECT(RANKLE_BAD_LENGTH, rankle_orbits_from_generators(beads, positions, 6, generators, SIZE_MAX, NULL, &orbits));
  EXPECT(RANKLE_TOO_LARGE, rankle_orbits_from_generators(huge, positions, 30, NULL, 0, NULL, &orbits));
  OK(rankle_solver_set_memory_limit(solver, 100));
  EXPECT(RANKLE_MEMORY_LIMIT, rankle_orbits_from_generators(beads, positions, 6, generators, 1, solver, &orbits));
  rankle_space_free(beads);
  rankle_space_free(huge);
}

int main(void) {
  rankle_solver *solver;
  OK(rankle_solver_new(&solver));
  under_automorphisms(solver);
  under_generators(solver);
  rankle_solver_free(solver);
  return 0;
}
