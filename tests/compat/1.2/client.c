/* A program written against 1.2, which uses every name that it added to the header. */
#include <inttypes.h>
#include <rankle.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LEN(array) (sizeof(array) / sizeof *(array))
#define SHOW(value) printf("%s = %" PRIu64 "\n", #value, (uint64_t)(value))
#define OK(call) require((call) == RANKLE_OK, #call)
#define ROW(label, values, len)                                                 \
  do {                                                                          \
    printf("%s:", label);                                                       \
    for (size_t i = 0; i < (len); i++) printf(" %" PRIu64, (uint64_t)values[i]); \
    puts("");                                                                   \
  } while (0)

static uint32_t out[64], phases[4];
static uint64_t words[16], sizes[16], word;
static uint8_t bytes[256];
static char text[1024];
static size_t size;
static rankle_error error;
static rankle_space *space;
static rankle_solver *solver;

static void require(bool holds, const char *what) {
  if (holds) return;
  printf("failed: %s\n", what);
  exit(1);
}

static bool go_on(void *user_data) { return user_data == NULL; }

/* Prints a big, and frees it. */
static void show_big(const char *label, rankle_big *big) {
  OK(rankle_big_get_text(big, text, sizeof text, NULL));
  printf("%s: %s\n", label, text);
  rankle_big_free(big);
}

static void words_and_threads(void) {
  const uint64_t ranks[] = {7, 0, 5, 3};
  rankle_space *shared;
  OK(rankle_permutations(25, 25, RANKLE_LEX, &space));
  OK(rankle_space_with_threads(space, 2, &shared));
  rankle_space_free(space);
  SHOW(rankle_space_words_per_rank(shared));
  OK(rankle_unrank_words_u8(shared, ranks, 2, 2, bytes, 50, NULL));
  ROW("tours", bytes, 50);
  OK(rankle_rank_words_u8(shared, bytes, 50, words, 2, 2, NULL));
  ROW("two words", words, 4);
  OK(rankle_unrank_words_u32(shared, ranks, 2, 2, out, 50, NULL));
  OK(rankle_rank_words_u32(shared, out, 50, words, 2, 3, NULL));
  ROW("three words", words, 6);
  SHOW(rankle_rank_words_u32(shared, out, 50, words, 2, 1, &size) == RANKLE_OVERFLOW && size == 1);
  rankle_space_free(shared);
}

static void grids(void) {
  const char json[] = "{\"parameters\": {\"block\": [32, 64], \"cache\": [\"on\", \"off\"], \"rate\": [0.5, true]}}";
  const rankle_value_kind kinds[] = {RANKLE_VALUE_INTEGER, RANKLE_VALUE_REAL, RANKLE_VALUE_WORD, RANKLE_VALUE_BOOLEAN};
  const uint32_t bad[] = {0, 1, 0};
  rankle_grid *all, *some, *stored;
  OK(rankle_grid_parse(json, strlen(json), &all, &error));
  OK(rankle_grid_where(all, "block > 32 or cache == 'on'", &some, &error));
  OK(rankle_grid_json(some, text, sizeof text, &size));
  OK(rankle_grid_parse(text, size - 1, &stored, NULL));
  SHOW(rankle_grid_check(stored, bad, 3, &error) == RANKLE_BAD_OBJECT);
  OK(rankle_grid_space(stored, &space));
  OK(rankle_count(space, &word)), SHOW(word);
  OK(rankle_unrank(space, 4, out, 3));
  ROW("kinds", kinds, LEN(kinds));
  for (size_t at = 0; at < 3; at++) {
    rankle_value_kind kind;
    int64_t integer;
    double real;
    OK(rankle_grid_parameter_name(stored, at, text, 16, NULL));
    OK(rankle_grid_value_text(stored, at, out[at], text + 16, 16, NULL));
    OK(rankle_grid_value(stored, at, out[at], &kind, &integer, &real));
    printf("%s is %s, of %d; kind %d, %d, %g\n", text, text + 16, (int)rankle_grid_value_count(stored, at), (int)kind,
           (int)integer, real);
  }
  rankle_space_free(space), rankle_grid_free(all), rankle_grid_free(some), rankle_grid_free(stored);
}

static void weights(void) {
  const double table[] = {9, 2, 7, 6, 4, 3, 5, 8, 1.5};
  double costs[3];
  rankle_best *best;
  rankle_sampler *sampler;
  OK(rankle_space_parse("permutations:3:before(0,1)", &space, NULL));
  OK(rankle_best_new(space, table, 9, 3, &best, &error));
  OK(rankle_best_fill_u8(best, 1, bytes, 3, costs, NULL));
  ROW("cheapest", bytes, 3);
  OK(rankle_best_fill_u32(best, 2, out, 6, costs + 1, &size));
  ROW("then", out, 3 * size);
  printf("costs: %g %g %g\n", costs[0], costs[1], costs[2]);
  OK(rankle_sampler_new_weighted(space, table, 9, 3, 1, &sampler, &error));
  OK(rankle_sampler_fill_u8(sampler, 4, bytes, 12, NULL));
  ROW("weighted", bytes, 12);
  OK(rankle_count_by_position(space, 3, 1, words, 9, &error));
  ROW("by position", words, 9);
  rankle_best_free(best), rankle_sampler_free(sampler), rankle_space_free(space);
}

static rankle_symmetry *ring(const char *name, uint32_t action, const char *group_name) {
  rankle_group *group;
  rankle_symmetry *symmetry;
  OK(rankle_space_parse(name, &space, NULL));
  OK(rankle_group_parse(group_name, 0, &group, NULL));
  OK(rankle_symmetry_new(space, action, group, solver, &symmetry, NULL));
  rankle_space_free(space), rankle_group_free(group);
  return symmetry;
}

static void sectors(const char *path) {
  const int64_t numerators[] = {1};
  const uint64_t denominators[] = {3}, masks[] = {0x18, 0x09, 0x07}, indexes[] = {1, 0};
  const uint32_t wide[] = {0, 1, 0, 0, 0, 1};
  const uint8_t narrow[] = {0, 1, 0, 0, 0, 1};
  rankle_symmetry *all = ring("subsets:6:sum=2", RANKLE_ACTION_POSITIONS, "cyclic:6"), *sector;
  rankle_orbits *built, *states;
  OK(rankle_symmetry_sector(all, numerators, denominators, 1, RANKLE_FERMIONS, solver, &sector, &error));
  OK(rankle_symmetry_orbits(sector, solver, &built, NULL));
  OK(rankle_orbits_save(built, path, &error));
  OK(rankle_symmetry_open_orbits(sector, path, solver, &states, &error));
  SHOW(rankle_symmetry_open_orbits(all, path, solver, &states, &error) == RANKLE_BAD_ARGUMENT);
  remove(path);
  SHOW(rankle_symmetry_denominator(sector)), SHOW(rankle_orbits_denominator(states));
  OK(rankle_orbits_locate(states, wide, 6, words, phases));
  OK(rankle_orbits_locate_batch_u8(states, solver, narrow, 6, words + 1, phases + 1, 1, 0, NULL));
  OK(rankle_orbits_locate_batch_u32(states, solver, wide, 6, words + 2, phases + 2, 1, 0, NULL));
  ROW("state", words, 3);
  ROW("phase", phases, 3);
  OK(rankle_orbits_locate_masks(states, solver, masks, 3, words, phases, 3, RANKLE_MARK_OUTSIDE, NULL));
  ROW("states of masks", words, 3);
  ROW("phases of masks", phases, 3);
  SHOW(words[1] == RANKLE_NO_STATE && words[2] == RANKLE_OUTSIDE_SPACE);
  OK(rankle_orbits_unrank_batch_u8(states, indexes, 2, bytes, 12, sizes, NULL));
  ROW("unranked", bytes, 12);
  OK(rankle_orbits_unrank_batch_u32(states, indexes, 2, out, 12, NULL, NULL));
  ROW("unranked", out, 12);
  OK(rankle_orbits_unrank_masks(states, indexes, 2, words, 2, NULL, NULL));
  ROW("masks", words, 2);
  ROW("sizes", sizes, 2);
  rankle_orbits_free(built), rankle_orbits_free(states), rankle_symmetry_free(all), rankle_symmetry_free(sector);
}

/* Only the identity fixes the first object, so just one permutation leads to its least image. */
static void reducing(void) {
  uint8_t narrow[] = {1, 4, 5, 2, 2, 3};
  uint32_t wide[] = {1, 3, 5};
  uint64_t mask[] = {1, 32};
  rankle_representatives *cursor;
  rankle_symmetry *beads = ring("combinations:6,3", RANKLE_ACTION_VALUES, "dihedral:6");
  rankle_symmetry *pairs = ring("combinations:70,2", RANKLE_ACTION_VALUES, "cyclic:70");
  OK(rankle_symmetry_reduce_batch_u8(beads, solver, narrow, 6, sizes, out, 12, 2, RANKLE_MARK_OUTSIDE, NULL));
  OK(rankle_symmetry_reduce_batch_u32(beads, solver, wide, 3, sizes + 2, NULL, 0, 1, 0, NULL));
  OK(rankle_symmetry_reduce_masks(pairs, solver, mask, 2, sizes + 3, NULL, 0, 1, 0, NULL));
  ROW("reduced", narrow, 6);
  ROW("by", out, 12);
  ROW("reduced", wide, 3);
  ROW("reduced mask", mask, rankle_symmetry_mask_words(pairs));
  ROW("sizes", sizes, 4);
  OK(rankle_representatives_new(pairs, solver, &cursor, NULL));
  OK(rankle_representatives_fill_wide_masks(cursor, solver, 2, words, 4, NULL, NULL));
  ROW("wide masks", words, 4);
  rankle_representatives_free(cursor), rankle_symmetry_free(beads), rankle_symmetry_free(pairs);
}

static void draws(void) {
  rankle_symmetry *beads = ring("combinations:6,3", RANKLE_ACTION_VALUES, "dihedral:6");
  rankle_orbit_sampler *sampler;
  rankle_group *group;
  rankle_elements *all, *drawn;
  OK(rankle_orbit_sampler_new(beads, 4, solver, &sampler, &error));
  OK(rankle_orbit_sampler_fill_u8(sampler, solver, 2, bytes, 6, NULL));
  OK(rankle_orbit_sampler_fill_u32(sampler, solver, 2, out, 6, NULL));
  ROW("orbits", bytes, 6);
  ROW("more orbits", out, 6);
  OK(rankle_group_parse("dihedral:4", 0, &group, NULL));
  OK(rankle_group_elements(group, solver, &all, &error));
  OK(rankle_elements_fill(all, solver, 9, out, 36, &size));
  ROW("elements", out, 4 * size);
  OK(rankle_group_sampler(group, 1, solver, &drawn, &error));
  OK(rankle_elements_fill(drawn, solver, 3, out, 12, NULL));
  ROW("drawn", out, 12);
  rankle_elements_free(all), rankle_elements_free(drawn), rankle_group_free(group);
  rankle_orbit_sampler_free(sampler), rankle_symmetry_free(beads);
}

static void matching(const rankle_graph *path, const rankle_graph *paw) {
  const rankle_graph *targets[] = {path, paw};
  bool found[2];
  rankle_big *big;
  rankle_matches *matches;
  rankle_motifs *motifs;
  OK(rankle_graph_match(path, paw, solver, RANKLE_MATCH_INDUCED, out, 3, found, &error));
  SHOW(found[0] && out[1] == 2);
  OK(rankle_graph_match_count(path, paw, solver, RANKLE_MATCH_DISTINCT, &word, &error)), SHOW(word);
  OK(rankle_big_new(&big));
  OK(rankle_graph_match_count_big(path, paw, solver, 0, big, &error)), show_big("matches", big);
  OK(rankle_graph_match_many(paw, targets, 2, solver, 0, found, NULL, &error));
  ROW("found", found, 2);
  OK(rankle_graph_match_count_many(path, targets, 2, solver, RANKLE_MATCH_INDUCED, words, NULL, &error));
  ROW("induced", words, 2);
  OK(rankle_graph_matches(path, paw, solver, 0, &matches, &error));
  OK(rankle_matches_fill(matches, solver, 20, out, 60, &size)), SHOW(size);
  OK(rankle_graph_motifs(paw, solver, 3, &motifs, &error));
  for (size_t index = 0; index < rankle_motifs_len(motifs); index++) {
    rankle_graph *motif;
    OK(rankle_motifs_get(motifs, index, &motif, &word));
    printf("a motif of %d edges: %d\n", (int)rankle_graph_edge_count(motif), (int)word);
    rankle_graph_free(motif);
  }
  rankle_matches_free(matches), rankle_motifs_free(motifs);
}

static bool is_sparse(void *most_edges, const rankle_graph *graph, bool *keep) {
  *keep = rankle_graph_edge_count(graph) <= *(const size_t *)most_edges;
  return true;
}

static void generating(void) {
  size_t most_edges = 2;
  rankle_generator *cubic, *trees, *sparse;
  rankle_graph *graph;
  rankle_big *big;
  OK(rankle_generator_new(8, RANKLE_GENERATE_CONNECTED, &cubic, &error));
  OK(rankle_generator_set_degrees(cubic, 3, 3, &error));
  OK(rankle_generator_count(cubic, solver, words));
  OK(rankle_generator_set_girth(cubic, 4));
  OK(rankle_generator_count(cubic, solver, words + 1));
  OK(rankle_generator_new(5, RANKLE_GENERATE_BIPARTITE, &sparse, &error));
  OK(rankle_generator_set_edges(sparse, 1, 9, &error));
  OK(rankle_generator_set_test(sparse, is_sparse, &most_edges));
  OK(rankle_generator_count(sparse, solver, words + 2));
  ROW("graphs", words, 3);
  OK(rankle_generator_new(7, RANKLE_GENERATE_TREES, &trees, &error));
  OK(rankle_big_new(&big));
  OK(rankle_generator_count_big(trees, solver, big)), show_big("trees", big);
  OK(rankle_generator_set_shard(trees, 0, 1, &error));
  OK(rankle_generator_next(trees, solver, &graph));
  OK(rankle_generator_fill_graph6(trees, solver, text, sizeof text, &size));
  SHOW(rankle_graph_edge_count(graph)), SHOW(size), SHOW(rankle_generator_graph6_length(trees));
  rankle_graph_free(graph), rankle_generator_free(cubic), rankle_generator_free(trees), rankle_generator_free(sparse);
}

static void classify(rankle_data_set *set, size_t count) {
  OK(rankle_data_set_classes(set, solver, words, count, &error));
  ROW("classes", words, count);
  rankle_data_set_free(set);
}

static void data_sets(const rankle_graph *path, const rankle_graph *paw) {
  /* An edge listed both ways, and one listed one way. */
  const int64_t vertices[] = {0, 2, 4}, sources[] = {0, 1, 2}, targets[] = {1, 0, 3};
  const uint32_t flags[] = {RANKLE_DATA_SET_PAIR_REVERSES, RANKLE_DATA_SET_KEEP_REVERSES_APART};
  const uint8_t matrices[] = {0, 1, 1, 0, 0, 0, 0, 0, 0, 1, 1, 0};
  const rankle_graph *graphs[] = {path, paw};
  size_t offsets[3];
  rankle_data_set *set;
  for (size_t way = 0; way < LEN(flags); way++) {
    OK(rankle_data_set_from_edges(2, vertices, NULL, sources, targets, 3, NULL, NULL, flags[way], &set, &error));
    classify(set, 2);
  }
  OK(rankle_data_set_from_edges(2, vertices, NULL, sources, targets, 3, NULL, NULL, RANKLE_DATA_SET_REQUIRE_REVERSES,
                                &set, &error));
  SHOW(rankle_data_set_classes(set, solver, words, 2, &error) == RANKLE_AMBIGUOUS);
  rankle_data_set_free(set);
  OK(rankle_data_set_from_matrices(3, 2, matrices, 12, NULL, NULL, 0, &set, &error)), classify(set, 3);
  OK(rankle_data_set_from_graphs(graphs, 2, &set));
  OK(rankle_data_set_orbits(set, solver, out, 7, &error));
  ROW("vertex orbits", out, 7);
  OK(rankle_data_set_certificates(set, solver, offsets, 3, bytes, 128, NULL, &error));
  OK(rankle_graph_certificate(paw, solver, bytes + 128, 128, &size));
  SHOW(offsets[2] - offsets[1] == size && !memcmp(bytes + offsets[1], bytes + 128, size));
  classify(set, 2);
}

int main(int argc, char **argv) {
  const uint32_t edges[] = {0, 1, 1, 2, 2, 0, 2, 3};
  const char *const names[] = {"ann", "bob", "cy"};
  rankle_graph *path, *paw;
  require(argc > 0, "a name for the table");
  OK(rankle_solver_new(&solver));
  OK(rankle_solver_set_threads(solver, 2));
  OK(rankle_solver_set_poll(solver, go_on, NULL));
  words_and_threads(), grids(), weights();
  snprintf(text, sizeof text, "%s.table", argv[0]);
  sectors(text), reducing(), draws();

  OK(rankle_graph_new(3, edges, 2, NULL, NULL, 0, &path));
  OK(rankle_graph_new(4, edges, 4, NULL, NULL, 0, &paw));
  matching(path, paw), generating(), data_sets(path, paw);
  OK(rankle_graph_write_with_names(path, names, 3, RANKLE_FORMAT_EDGE_LIST, text, sizeof text, NULL, &error));
  SHOW(strstr(text, "ann bob") != NULL);
  rankle_graph_free(path), rankle_graph_free(paw), rankle_solver_free(solver);
  return 0;
}
