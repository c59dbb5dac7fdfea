/* The exports for matches and motifs are given NULLs, wrong lengths and invalid constants. */
#include "misuse.h"

static struct handles {
  rankle_graph *path, *graph;
  rankle_solver *solver;
  rankle_big *big;
  rankle_matches *matches;
  rankle_motifs *motifs;
} h, made;

static rankle_error error;
static const rankle_graph *targets[2];
static const uint32_t ring[] = {0, 1, 1, 2, 2, 3, 3, 4, 4, 0};

static void set_up(void) {
  OK(rankle_graph_new(3, ring, 2, NULL, NULL, 0, &h.path));
  OK(rankle_graph_new(5, ring, 5, NULL, NULL, 0, &h.graph));
  OK(rankle_solver_new(&h.solver));
  OK(rankle_big_new(&h.big));
  OK(rankle_graph_matches(h.path, h.graph, NULL, 0, &h.matches, NULL));
  OK(rankle_graph_motifs(h.graph, NULL, 3, &h.motifs, NULL));
  targets[0] = h.graph, targets[1] = h.path;
}

static bool handles_unchanged(void) {
  static const struct handles none;
  uint32_t mappings[33];
  uint64_t value;
  size_t left;
  OK(rankle_big_get_u64(h.big, &value));
  OK(rankle_matches_fill(h.matches, NULL, 11, mappings, LEN(mappings), &left));
  return value == 0 && left == 10 && !memcmp(&made, &none, sizeof made);
}

static void release(struct handles *all) {
  rankle_graph_free(all->path);
  rankle_graph_free(all->graph);
  rankle_solver_free(all->solver);
  rankle_big_free(all->big);
  rankle_matches_free(all->matches);
  rankle_motifs_free(all->motifs);
  memset(all, 0, sizeof *all);
}

static void tear_down(void) {
  release(&h);
  release(&made);
}

#define FLAGS VALUE(RANKLE_MATCH_INDUCED, RANKLE_GRAPH_DIRECTED, BAD_ARGUMENT)
#define WIDTH (takes("a short length", RANKLE_BAD_LENGTH) ? 2 : trial.number == EMPTY ? 0 : 3)

int main(void) {
  ROW(graph_match, H(path), H(graph), SOLVER, FLAGS, OUTS(uint32_t, 3), WIDTH, OUT(bool), MAY(&error));
  ROW(graph_match_count, H(path), H(graph), SOLVER, FLAGS, OUT(uint64_t), MAY(&error));
  ROW(graph_match_count_big, H(path), H(graph), SOLVER, FLAGS, H(big), MAY(&error));
  ROW(graph_match_many, H(path), IN(targets), COUNT(2), SOLVER, FLAGS, OUTS(bool, 2), DONE, MAY(&error));
  ROW(graph_match_count_many, H(path), IN(targets), COUNT(2), SOLVER, FLAGS, OUTS(uint64_t, 2), DONE, MAY(&error));
  ROW(graph_matches, H(path), H(graph), SOLVER, FLAGS, NEW(matches), MAY(&error));
  ROW(matches_fill, H(matches), SOLVER, COUNT(2), OUTS(uint32_t, 6), ROOM(6), DONE);
  FREE(matches);
  ROW(graph_motifs, H(graph), SOLVER, takes("size 0", RANKLE_BAD_ARGUMENT) ? 0 : 3, NEW(motifs), MAY(&error));
  ROW(motifs_get, H(motifs), VALUE(0, 1, BAD_ARGUMENT), NEW(graph), OUT(uint64_t));
  PLAIN(motifs_len, (NULL) == 0);
  FREE(motifs);
  return 0;
}
