/* Generated graphs and data sets, from C. */
#include "check.h"

/* Keeps the graphs of at most two edges, and stops once `*calls` runs out. */
static bool at_most_two_edges(void *calls, const rankle_graph *graph, bool *keep) {
  *keep = rankle_graph_edge_count(graph) <= 2;
  return --*(int *)calls != 0;
}

static void the_petersen_graph_is_the_cubic_one_of_girth_five(void) {
  rankle_generator *generator;
  rankle_graph *graph;
  rankle_group *group;
  uint64_t number;
  OK(rankle_generator_new(10, RANKLE_GENERATE_CONNECTED, &generator, NULL));
  OK(rankle_generator_count(generator, NULL, &number));
  CHECK(number == 11716571);
  OK(rankle_generator_set_degrees(generator, 3, 3, NULL));
  OK(rankle_generator_count(generator, NULL, &number));
  CHECK(number == 19);
  OK(rankle_generator_set_girth(generator, 5));
  OK(rankle_generator_next(generator, NULL, &graph));
  EXPECT(RANKLE_END, rankle_generator_next(generator, NULL, &graph));
  rankle_generator_free(generator);
  OK(rankle_graph_automorphisms(graph, NULL, &group));
  OK(rankle_group_order(group, &number));
  CHECK(number == 120);
  rankle_group_free(group);
  rankle_graph_free(graph);
}

static void a_test_prunes_and_may_stop(void) {
  rankle_generator *generator;
  char text[100];
  size_t first, second;
  int calls = 9;
  OK(rankle_generator_new(4, RANKLE_GENERATE_BIPARTITE, &generator, NULL));
  OK(rankle_generator_set_test(generator, at_most_two_edges, &calls));
  EXPECT(RANKLE_CANCELLED, rankle_generator_fill_graph6(generator, NULL, text, sizeof text, &first));
  OK(rankle_generator_fill_graph6(generator, NULL, text, sizeof text, &second));
  CHECK(first > 0 && first + second == 4 && rankle_generator_graph6_length(generator) == 3);
  rankle_generator_free(generator);
}

static void shards_add_up_and_big_counts_overflow(void) {
  rankle_generator *generator;
  uint64_t total = 0, part;
  OK(rankle_generator_new(12, RANKLE_GENERATE_TREES, &generator, NULL));
  for (uint64_t index = 0; index < 3; index++) {
    OK(rankle_generator_set_shard(generator, index, 3, NULL));
    OK(rankle_generator_set_edges(generator, 0, 11, NULL));
    OK(rankle_generator_count(generator, NULL, &part));
    total += part;
  }
  CHECK(total == 551);
  rankle_generator_free(generator);
  OK(rankle_generator_new(16, 0, &generator, NULL));
  EXPECT(RANKLE_OVERFLOW, rankle_generator_count(generator, NULL, &total));
  rankle_generator_free(generator);
}

static bool count_calls(void *calls, const rankle_graph *graph, uint64_t *values, size_t len) {
  (void)graph, (void)values, (void)len;
  return ++*(int *)calls;
}

/* A path, an edge beside a lone vertex, and another path; each edge is listed both ways. */
static void a_data_set_is_answered_in_one_call(void) {
  const int64_t offsets[] = {0, 3, 6, 9}, sources[] = {0, 1, 1, 2, 3, 5, 6, 6, 7, 8};
  int64_t targets[] = {1, 0, 2, 1, 5, 3, 7, 8, 6, 6};
  rankle_data_set *set;
  rankle_solver *solver;
  rankle_error error;
  uint64_t classes[3];
  uint32_t orbits[9];
  uint8_t bytes[64];
  size_t ends[4], needed;
  OK(rankle_solver_new(&solver));
  OK(rankle_solver_set_threads(solver, 2));
  OK(rankle_data_set_from_edges(3, offsets, NULL, sources, targets, 10, NULL, NULL, RANKLE_DATA_SET_REQUIRE_REVERSES,
                                &set, NULL));
  OK(rankle_data_set_classes(set, solver, classes, 3, NULL));
  CHECK(classes[0] == 0 && classes[1] == 1 && classes[2] == 0);
  OK(rankle_data_set_orbits(set, solver, orbits, 9, NULL));
  CHECK(!memcmp(orbits, (uint32_t[]){0, 1, 0, 0, 1, 0, 0, 1, 1}, sizeof orbits));
  EXPECT(RANKLE_BUFFER_TOO_SMALL, rankle_data_set_certificates(set, solver, ends, 4, NULL, 0, &needed, NULL));
  OK(rankle_data_set_certificates(set, solver, ends, 4, bytes, needed, NULL, NULL));
  CHECK(ends[3] == needed && ends[1] == ends[3] - ends[2] && !memcmp(bytes, bytes + ends[2], ends[1]));

  /* What was kept for one list of invariants does not answer for another. */
  int calls = 0;
  OK(rankle_solver_add_custom_invariant(solver, count_calls, &calls));
  EXPECT(RANKLE_BUFFER_TOO_SMALL, rankle_data_set_certificates(set, NULL, ends, 4, NULL, 0, &needed, NULL));
  EXPECT(RANKLE_BUFFER_TOO_SMALL, rankle_data_set_certificates(set, solver, ends, 4, NULL, 0, &needed, NULL));
  CHECK(calls == 3);
  OK(rankle_data_set_certificates(set, solver, ends, 4, bytes, needed, NULL, NULL));
  CHECK(calls == 3);
  rankle_data_set_free(set);

  OK(rankle_data_set_from_edges(3, offsets, NULL, sources, targets, 10, NULL, NULL, 0, &set, NULL));
  EXPECT(RANKLE_AMBIGUOUS, rankle_data_set_classes(set, NULL, classes, 3, NULL));
  rankle_data_set_free(set);

  targets[5] = 4;
  OK(rankle_data_set_from_edges(3, offsets, NULL, sources, targets, 10, NULL, NULL, RANKLE_DATA_SET_REQUIRE_REVERSES,
                                &set, NULL));
  EXPECT(RANKLE_AMBIGUOUS, rankle_data_set_classes(set, solver, classes, 3, &error));
  CHECK(strstr(error.message, "graph 1: ") == error.message);
  rankle_data_set_free(set);
  rankle_solver_free(solver);
}

int main(void) {
  the_petersen_graph_is_the_cubic_one_of_girth_five();
  a_test_prunes_and_may_stop();
  shards_add_up_and_big_counts_overflow();
  a_data_set_is_answered_in_one_call();
  return 0;
}
