/* Canonical forms, isomorphisms and groups. */
#include "graph_check.h"

static void check_big(const rankle_big *big, const char *expected) {
  char text[64];
  OK(rankle_big_get_text(big, text, sizeof text, NULL));
  CHECK(strcmp(text, expected) == 0);
}

static void canonical_forms(const rankle_graph *graph, const rankle_graph *twin) {
  uint32_t labels[10];
  uint8_t first[400], second[400];
  char line[16];
  size_t size, needed;
  rankle_graph *canonical, *decoded;
  OK(rankle_graph_canonical_graph(graph, NULL, &canonical));
  OK(rankle_graph_canonical_labeling(twin, NULL, labels, 10));
  CHECK(maps(twin, labels, canonical));

  EXPECT(RANKLE_BUFFER_TOO_SMALL, rankle_graph_certificate(graph, NULL, NULL, 0, &size));
  OK(rankle_graph_certificate(graph, NULL, first, size, NULL));
  OK(rankle_graph_certificate(twin, NULL, second, sizeof second, &needed));
  CHECK(needed == size && memcmp(first, second, size) == 0 && first[0] == rankle_canonical_scheme());
  EXPECT(RANKLE_SYNTAX, rankle_graph_from_certificate(first, size - 1, &decoded));
  OK(rankle_graph_from_certificate(first, size, &decoded));
  CHECK(equal(decoded, canonical));
  rankle_graph_free(decoded);

  EXPECT(RANKLE_BUFFER_TOO_SMALL, rankle_graph_canonical_text(twin, NULL, line, 10, &needed));
  CHECK(needed == 11);
  OK(rankle_graph_canonical_text(twin, NULL, line, needed, NULL));
  decoded = parse(line);
  CHECK(equal(decoded, canonical));

  EXPECT(RANKLE_BAD_LENGTH, rankle_graph_canonical_labeling(graph, NULL, labels, 9));
  EXPECT(RANKLE_NULL, rankle_graph_canonical_labeling(NULL, NULL, labels, 10));
  EXPECT(RANKLE_NULL, rankle_graph_canonical_graph(graph, NULL, NULL));
  EXPECT(RANKLE_NULL, rankle_graph_canonical_text(NULL, NULL, line, sizeof line, NULL));
  EXPECT(RANKLE_NULL, rankle_graph_certificate(graph, NULL, NULL, 400, NULL));
  EXPECT(RANKLE_NULL, rankle_graph_from_certificate(NULL, 1, &decoded));
  rankle_graph_free(decoded);
  rankle_graph_free(canonical);
}

static void one_isomorphism(const rankle_graph *graph, const rankle_graph *twin) {
  uint32_t mapping[10];
  bool isomorphic = false;
  rankle_graph *other = parse("I?AB?rexW");
  OK(rankle_graph_isomorphism(graph, twin, NULL, NULL, 0, &isomorphic));
  CHECK(isomorphic);
  OK(rankle_graph_isomorphism(graph, twin, NULL, mapping, 10, &isomorphic));
  OK(rankle_graph_isomorphism(graph, other, NULL, mapping, 10, &isomorphic));
  CHECK(!isomorphic && maps(graph, mapping, twin));
  EXPECT(RANKLE_BAD_LENGTH, rankle_graph_isomorphism(graph, twin, NULL, mapping, 9, &isomorphic));
  EXPECT(RANKLE_NULL, rankle_graph_isomorphism(graph, NULL, NULL, mapping, 10, &isomorphic));
  EXPECT(RANKLE_NULL, rankle_graph_isomorphism(graph, twin, NULL, mapping, 10, NULL));

  uint64_t count = 1;
  rankle_isomorphisms *none;
  OK(rankle_graph_isomorphisms(graph, other, NULL, &none));
  OK(rankle_isomorphisms_count(none, &count));
  CHECK(count == 0);
  EXPECT(RANKLE_END, rankle_isomorphisms_next(none, mapping, 10));
  rankle_isomorphisms_free(none);
  rankle_graph_free(other);
}

static void all_isomorphisms(const rankle_graph *graph, const rankle_graph *twin) {
  static uint32_t mappings[121][10];
  uint64_t count;
  rankle_isomorphisms *all;
  OK(rankle_graph_isomorphisms(graph, twin, NULL, &all));
  EXPECT(RANKLE_BAD_LENGTH, rankle_isomorphisms_next(all, mappings[0], 9));
  for (int i = 0; i < 120; i++) {
    OK(rankle_isomorphisms_next(all, mappings[i], 10));
    CHECK(maps(graph, mappings[i], twin));
    for (int j = 0; j < i; j++) CHECK(memcmp(mappings[i], mappings[j], sizeof mappings[i]) != 0);
  }
  EXPECT(RANKLE_END, rankle_isomorphisms_next(all, mappings[120], 10));
  OK(rankle_isomorphisms_count(all, &count));
  CHECK(count == 120);
  EXPECT(RANKLE_NULL, rankle_isomorphisms_count(all, NULL));
  EXPECT(RANKLE_NULL, rankle_isomorphisms_count_big(all, NULL));
  EXPECT(RANKLE_NULL, rankle_isomorphisms_next(NULL, mappings[0], 10));
  EXPECT(RANKLE_NULL, rankle_graph_isomorphisms(NULL, twin, NULL, &all));
  rankle_isomorphisms_free(all);
  rankle_isomorphisms_free(NULL);
}

static void groups(void) {
  uint32_t out[6];
  uint64_t order;
  size_t needed;
  rankle_graph *path = parse("0 1\n1 2");
  rankle_group *group;
  OK(rankle_graph_automorphisms(path, NULL, &group));
  EXPECT(RANKLE_NULL, rankle_graph_automorphisms(path, NULL, NULL));
  rankle_graph_free(path);
  OK(rankle_group_order(group, &order));
  CHECK(order == 2 && rankle_group_vertex_count(group) == 3);
  CHECK(rankle_group_orbit_count(group) == 2 && rankle_group_generator_count(group) == 1);
  OK(rankle_group_orbits(group, out, 3));
  CHECK_VALUES(out, 0, 1, 0);
  OK(rankle_group_generator(group, 0, out, 3));
  CHECK_VALUES(out, 2, 1, 0);
  OK(rankle_group_generator_moves(group, 0, out, 6, &needed));
  CHECK(needed == 4);

  EXPECT(RANKLE_BAD_ARGUMENT, rankle_group_generator(group, 1, out, 3));
  EXPECT(RANKLE_BAD_LENGTH, rankle_group_generator(group, 0, out, 4));
  EXPECT(RANKLE_BAD_ARGUMENT, rankle_group_generator_moves(group, 1, out, 6, NULL));
  EXPECT(RANKLE_BUFFER_TOO_SMALL, rankle_group_generator_moves(group, 0, out, 3, NULL));
  EXPECT(RANKLE_BAD_LENGTH, rankle_group_orbits(group, out, 2));
  EXPECT(RANKLE_NULL, rankle_group_orbits(NULL, out, 3));
  EXPECT(RANKLE_NULL, rankle_group_order(group, NULL));
  EXPECT(RANKLE_NULL, rankle_group_order_big(group, NULL));
  CHECK_VALUES(out, 0, 2, 2, 0);
  CHECK(!rankle_group_vertex_count(NULL) && !rankle_group_orbit_count(NULL) && !rankle_group_generator_count(NULL));
  rankle_group_free(group);
  rankle_group_free(NULL);
}

/* 25 isolated vertices have 25! automorphisms. The answers outlive the graph. */
static void huge_counts(void) {
  uint32_t mapping[25];
  uint64_t word;
  rankle_graph *graph = parse(":X");
  rankle_group *group;
  rankle_isomorphisms *all;
  rankle_big *order, *count;
  OK(rankle_graph_automorphisms(graph, NULL, &group));
  OK(rankle_graph_isomorphisms(graph, graph, NULL, &all));
  rankle_graph_free(graph);
  OK(rankle_big_new(&order));
  OK(rankle_big_new(&count));
  EXPECT(RANKLE_OVERFLOW, rankle_group_order(group, &word));
  EXPECT(RANKLE_OVERFLOW, rankle_isomorphisms_count(all, &word));
  OK(rankle_group_order_big(group, order));
  OK(rankle_isomorphisms_count_big(all, count));
  check_big(order, "15511210043330985984000000");
  check_big(count, "15511210043330985984000000");
  for (int i = 0; i < 10; i++) OK(rankle_isomorphisms_next(all, mapping, 25));
  rankle_big_free(order);
  rankle_big_free(count);
  rankle_group_free(group);
  rankle_isomorphisms_free(all);
}

int main(void) {
  rankle_graph *graph = parse(PETERSEN), *twin = scrambled(graph);
  canonical_forms(graph, twin);
  one_isomorphism(graph, twin);
  all_isomorphisms(graph, twin);
  groups();
  huge_counts();
  rankle_graph_free(graph);
  rankle_graph_free(twin);
  return 0;
}
