/* Generators and data sets are given NULLs, wrong lengths and invalid constants: they say which, and change nothing. */
#include "misuse.h"

static struct handles {
  rankle_big *big;
  rankle_graph *graph;
  rankle_solver *solver;
  rankle_generator *generator;
  rankle_data_set *set;
} h, made;

static rankle_error error;
static const int64_t vertex_offsets[] = {0, 2, 5}, edge_offsets[] = {0, 1, 2}, sources[] = {0, 0}, targets[] = {1, 1};
static const uint8_t entries[] = {0, 1, 1, 0, 0, 0, 0, 0};
static const uint32_t colors[] = {1, 2, 2, 1, 0, 0, 0, 0};

static bool keep_all(void *user_data, const rankle_graph *graph, bool *keep) {
  (void)user_data, (void)graph;
  return *keep = true;
}

static void set_up(void) {
  memset(&made, 0, sizeof made);
  OK(rankle_big_new(&h.big));
  OK(rankle_graph_new(2, NULL, 0, NULL, NULL, 0, &h.graph));
  OK(rankle_solver_new(&h.solver));
  OK(rankle_generator_new(4, 0, &h.generator, NULL));
  OK(rankle_data_set_from_edges(2, vertex_offsets, edge_offsets, sources, targets, 2, NULL, NULL, 0, &h.set, NULL));
}

static bool handles_unchanged(void) {
  char text[64];
  size_t left;
  OK(rankle_generator_fill_graph6(h.generator, NULL, text, sizeof text, &left));
  return left == 11 && !made.graph && !made.generator && !made.set;
}

static void tear_down(void) {
  for (struct handles *all = &h; all; all = all == &h ? &made : NULL) {
    rankle_big_free(all->big);
    rankle_graph_free(all->graph);
    rankle_solver_free(all->solver);
    rankle_generator_free(all->generator);
    rankle_data_set_free(all->set);
  }
}

static void generators(void) {
  FREE(generator);
  PLAIN(generator_graph6_length, (NULL) == 0);
  ROW(generator_new, VALUE(32, 33, TOO_LARGE), VALUE(RANKLE_GENERATE_TREES, RANKLE_GRAPH_DIRECTED, BAD_ARGUMENT),
      NEW(generator), MAY(&error));
  ROW(generator_set_edges, H(generator), VALUE(2, 4, BAD_ARGUMENT), 3, MAY(&error));
  ROW(generator_set_degrees, H(generator), VALUE(2, 4, BAD_ARGUMENT), 3, MAY(&error));
  ROW(generator_set_girth, H(generator), 4);
  ROW(generator_set_test, H(generator), takes("NULL for the test", RANKLE_NULL) ? NULL : keep_all, MAY(&error));
  ROW(generator_set_shard, H(generator), VALUE(1, 2, BAD_ARGUMENT), 2, MAY(&error));
  ROW(generator_next, H(generator), SOLVER, NEW(graph));
  ROW(generator_fill_graph6, H(generator), SOLVER, OUTS(char, 3), ROOM(3), DONE);
  ROW(generator_count, H(generator), SOLVER, OUT(uint64_t));
  ROW(generator_count_big, H(generator), SOLVER, H(big));
}

static void data_sets(void) {
  const rankle_graph *graphs[1];
  FREE(data_set);
  ROW(solver_set_threads, H(solver), VALUE(1024, 1025, BAD_ARGUMENT));
  ROW(data_set_from_edges, takes("count SIZE_MAX", REFUSED) ? SIZE_MAX : 2, NEED(vertex_offsets), edge_offsets,
      IN(sources), IN(targets), EXACT(2), MAY(colors), MAY(colors),
      VALUE(RANKLE_DATA_SET_PAIR_REVERSES, RANKLE_READ_MULTIGRAPH, BAD_ARGUMENT), NEW(set), MAY(&error));
  ROW(data_set_from_matrices, COUNT(2), 2, IN(entries), EXACT(8), MAY(colors), MAY(colors), VALUE(3, 4, BAD_ARGUMENT),
      NEW(set), MAY(&error));
  ROW(data_set_from_graphs, (graphs[0] = H(graph), IN(graphs)), COUNT(1), NEW(set));
  ROW(data_set_classes, H(set), SOLVER, OUTS(uint64_t, 2), EXACT(2), MAY(&error));
  ROW(data_set_orbits, H(set), SOLVER, OUTS(uint32_t, 5), EXACT(5), MAY(&error));
  ROW(data_set_certificates, H(set), SOLVER, OUTS(size_t, 3), EXACT(3), SIZED(uint8_t, 12), MAY(&error));
}

int main(void) {
  generators();
  data_sets();
  return 0;
}
