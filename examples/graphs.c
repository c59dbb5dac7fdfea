/* Generates one graph of each isomorphism class, and counts those that have no symmetry.
 *
 *     graphs [MAX_N]        MAX_N defaults to 8
 */
#include <inttypes.h>
#include <rankle.h>
#include <stdio.h>
#include <stdlib.h>

static void check(rankle_status status) {
  if (status == RANKLE_OK) return;
  fprintf(stderr, "graphs: %s\n", rankle_status_message(status));
  exit(1);
}

static bool is_asymmetric(const rankle_graph *graph, rankle_solver *solver) {
  rankle_group *group;
  check(rankle_graph_automorphisms(graph, solver, &group));
  bool is_trivial = rankle_group_orbit_count(group) == rankle_graph_vertex_count(graph);
  rankle_group_free(group);
  return is_trivial;
}

static void survey(uint32_t n, rankle_solver *solver) {
  rankle_generator *generator;
  check(rankle_generator_new(n, 0, &generator, NULL));

  uint64_t all = 0, asymmetric = 0;
  rankle_graph *graph;
  rankle_status status;
  while ((status = rankle_generator_next(generator, solver, &graph)) != RANKLE_END) {
    check(status);
    all++;
    asymmetric += is_asymmetric(graph, solver);
    rankle_graph_free(graph);
  }
  printf("n = %" PRIu32 ": %" PRIu64 " asymmetric of %" PRIu64 "\n", n, asymmetric, all);
  rankle_generator_free(generator);
}

int main(int argc, char **argv) {
  char *rest = NULL;
  long max_n = argc > 1 ? strtol(argv[1], &rest, 10) : 8;
  if (argc > 2 || (rest && *rest) || max_n < 1 || max_n > 12) {
    fprintf(stderr, "usage: graphs [MAX_N], with MAX_N from 1 to 12\n");
    return 2;
  }

  rankle_solver *solver;
  check(rankle_solver_new(&solver));
  for (uint32_t n = 1; n <= max_n; n++) survey(n, solver);
  rankle_solver_free(solver);
  return 0;
}
