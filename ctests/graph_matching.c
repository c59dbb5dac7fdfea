/* Matches and motifs. */
#include "graph_check.h"

static void one_target(void) {
  const uint32_t path[] = {0, 1, 1, 2}, arcs[] = {0, 1, 1, 0, 1, 2, 2, 3, 0, 2};
  rankle_graph *pattern, *target, *petersen = parse(PETERSEN);
  OK(rankle_graph_new(3, path, 2, NULL, NULL, RANKLE_GRAPH_DIRECTED, &pattern));
  OK(rankle_graph_new(4, arcs, 5, NULL, NULL, RANKLE_GRAPH_DIRECTED, &target));
  uint64_t count;
  OK(rankle_graph_match_count(pattern, target, NULL, 0, &count, NULL));
  CHECK(count == 4);

  uint32_t mapping[3] = {9, 9, 9}, all[9];
  bool found;
  OK(rankle_graph_match(pattern, target, NULL, RANKLE_MATCH_INDUCED, mapping, 3, &found, NULL));
  CHECK(found && mapping[0] < 2 && mapping[1] == 2 && mapping[2] == 3);
  OK(rankle_graph_match(target, pattern, NULL, 0, NULL, 0, &found, NULL));
  CHECK(!found);

  rankle_error error;
  EXPECT(RANKLE_BAD_ARGUMENT, rankle_graph_match(pattern, petersen, NULL, 0, NULL, 0, &found, &error));
  CHECK(strstr(error.message, "the pattern is directed"));

  /* A cursor outlives its graphs, and a cancel loses nothing. */
  rankle_matches *matches;
  rankle_solver *solver;
  size_t done;
  OK(rankle_solver_new(&solver));
  OK(rankle_graph_matches(pattern, target, solver, RANKLE_MATCH_INDUCED, &matches, NULL));
  rankle_graph_free(pattern), rankle_graph_free(target), rankle_graph_free(petersen);
  OK(rankle_solver_cancel(solver));
  EXPECT(RANKLE_CANCELLED, rankle_matches_fill(matches, solver, 3, all, 9, &done));
  CHECK(done == 0);
  OK(rankle_solver_clear_cancel(solver));
  OK(rankle_matches_fill(matches, solver, 3, all, 9, &done));
  CHECK(done == 2 && all[0] + all[3] == 1 && all[1] == 2 && all[4] == 2);
  OK(rankle_matches_fill(matches, solver, 3, all, 9, &done));
  CHECK(done == 0);
  rankle_matches_free(matches), rankle_solver_free(solver);
}

static void a_count_past_a_word(void) {
  uint32_t spokes[2 * 30] = {0};
  for (uint32_t leaf = 1; leaf <= 30; leaf++) spokes[2 * leaf - 1] = leaf;
  rankle_graph *small, *large;
  rankle_big *big;
  uint64_t count;
  char text[40];
  OK(rankle_graph_new(21, spokes, 20, NULL, NULL, 0, &small));
  OK(rankle_graph_new(31, spokes, 30, NULL, NULL, 0, &large));
  OK(rankle_big_new(&big));
  EXPECT(RANKLE_OVERFLOW, rankle_graph_match_count(small, large, NULL, 0, &count, NULL));
  OK(rankle_graph_match_count_big(small, large, NULL, 0, big, NULL));
  OK(rankle_big_get_text(big, text, sizeof text, NULL));
  CHECK(strcmp(text, "73096577329197271449600000") == 0); /* 30! / 10! */
  OK(rankle_graph_match_count(small, large, NULL, RANKLE_MATCH_DISTINCT, &count, NULL));
  CHECK(count == 30045015);
  rankle_big_free(big), rankle_graph_free(small), rankle_graph_free(large);
}

static void many_targets(void) {
  rankle_graph *triangle = parse("Bw"), *clique = parse("C~"), *petersen = parse(PETERSEN), *arcs = parse("&B??");
  const rankle_graph *targets[] = {clique, petersen, triangle, arcs};
  bool found[4];
  uint64_t counts[4];
  size_t done;
  OK(rankle_graph_match_many(triangle, targets, 3, NULL, 0, found, &done, NULL));
  CHECK(done == 3 && found[0] && !found[1] && found[2]);
  EXPECT(RANKLE_BAD_ARGUMENT,
         rankle_graph_match_count_many(triangle, targets, 4, NULL, RANKLE_MATCH_DISTINCT, counts, &done, NULL));
  CHECK(done == 3 && counts[0] == 4 && counts[1] == 0 && counts[2] == 1);
  rankle_graph_free(triangle), rankle_graph_free(clique), rankle_graph_free(petersen), rankle_graph_free(arcs);
}

static void motifs(void) {
  rankle_graph *petersen = parse(PETERSEN), *star = parse("Cs"), *canonical, *motif;
  rankle_motifs *census;
  uint64_t count;
  OK(rankle_graph_motifs(petersen, NULL, 4, &census, NULL));
  OK(rankle_graph_canonical_graph(star, NULL, &canonical));
  OK(rankle_motifs_get(census, 1, &motif, &count));
  CHECK(rankle_motifs_len(census) == 2 && count == 10 && equal(motif, canonical));
  rankle_motifs_free(census);
  rankle_graph_free(petersen), rankle_graph_free(star), rankle_graph_free(canonical), rankle_graph_free(motif);
}

int main(void) {
  one_target();
  a_count_past_a_word();
  many_targets();
  motifs();
  return 0;
}
