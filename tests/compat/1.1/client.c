/* A program written against 1.1, which uses every name that it added to the header. */
#include <inttypes.h>
#include <rankle.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LEN(array) (sizeof(array) / sizeof *(array))
#define SHOW(value) printf("%s = %" PRIu64 "\n", #value, (uint64_t)(value))
#define OK(call) require((call) == RANKLE_OK, #call)
#define ROW(values, len)                                                        \
  do {                                                                          \
    printf("%s =", #values);                                                    \
    for (size_t i = 0; i < (len); i++) printf(" %" PRIu64, (uint64_t)values[i]); \
    puts("");                                                                   \
  } while (0)

static uint32_t out[64];
static uint64_t words[16], sizes[16], word;
static uint8_t bytes[64];
static char text[1024];
static size_t size;
static rankle_error error;
static rankle_space *space;

static void require(bool holds, const char *what) {
  if (holds) return;
  printf("failed: %s\n", what);
  exit(1);
}

/* Prints the name, the count and the middle object, and frees the space. */
static void describe(rankle_space *made) {
  OK(rankle_space_name(made, text, sizeof text, &size));
  OK(rankle_count(made, &word));
  printf("%s has %" PRIu64 "; ", text, word);
  OK(rankle_unrank(made, word / 2, out, rankle_space_width(made)));
  ROW(out, rankle_space_width(made));
  rankle_space_free(made);
}

static void families(void) {
  const uint32_t rounds[] = {2, 3};
  OK(rankle_all_compositions(5, RANKLE_LEX, &space)), describe(space);
  OK(rankle_deals(7, rounds, 2, RANKLE_LEX, &space)), describe(space);
  OK(rankle_necklaces(2, 6, RANKLE_LEX, &space)), describe(space);
  OK(rankle_lyndon_words(3, 4, RANKLE_RELEX, &space)), describe(space);
  OK(rankle_hands(13, 4, rounds, 2, RANKLE_BY_SUIT, &space)), describe(space);

  OK(rankle_space_parse("signed-permutations:1*partitions:1", &space, NULL));
  rankle_meaning meanings[3];
  OK(rankle_space_meanings(space, meanings, 3));
  SHOW(meanings[0] == RANKLE_MEANS_LABEL && meanings[1] == RANKLE_MEANS_FLAG && meanings[2] == RANKLE_MEANS_SIZE);
  rankle_space_free(space);
}

static void rules_and_masks(void) {
  const uint32_t no_two_ones[] = {0, 1, 0, RANKLE_REJECT}, accepting[] = {0, 1}, bad[] = {0, 0, 0, 0, 0, 2};
  rankle_space *ruled;
  rankle_cursor *cursor;
  OK(rankle_subsets(6, RANKLE_LEX, &space));
  OK(rankle_space_where(space, "sum=2:avoid(1,1)", &ruled, &error)), describe(ruled);
  SHOW(rankle_space_where(space, "sum=2:?", &ruled, &error));
  OK(rankle_space_where_automaton(space, no_two_ones, 4, 2, 0, accepting, 2, &ruled, NULL)), describe(ruled);
  SHOW(rankle_space_check(space, bad, 6, &error));
  SHOW(error.status == RANKLE_BAD_OBJECT && error.message[0]);
  rankle_space_free(space);

  const uint64_t ranks[] = {0, 7, 19};
  OK(rankle_combinations(6, 3, RANKLE_COLEX, &space));
  OK(rankle_unrank_masks(space, ranks, words, 3, &size));
  ROW(words, size);
  OK(rankle_rank_masks(space, words, sizes, 3, &size));
  ROW(sizes, size);
  OK(rankle_cursor_new(space, &cursor));
  OK(rankle_cursor_fill_masks(cursor, 5, words, &size));
  ROW(words, size);
  rankle_cursor_free(cursor), rankle_space_free(space);
}

static void graphs(void) {
  const uint32_t path[] = {0, 1, 1, 2, 2, 3}, colors[] = {0, 1, 1, 0}, twice[] = {0, 0, 1, 2};
  const char *const atoms[] = {"H", "O"}, *const bonds[] = {"single"};
  rankle_graph *graph, *other;
  rankle_group *group;
  SHOW(rankle_graph_new_with_error(3, path, 3, NULL, NULL, 0, &graph, &error));
  OK(rankle_graph_new_with_error(4, path, 3, colors, NULL, 0, &graph, &error));
  SHOW(rankle_graph_relabel_with_error(graph, twice, 4, &other, &error));
  OK(rankle_graph_automorphisms(graph, NULL, &group));
  OK(rankle_graph_edge_orbits(graph, group, out, 3));
  ROW(out, 3);
  OK(rankle_graph_label_colors(graph, atoms, 2, bonds, 1, &other, &error));
  OK(rankle_graph_vertex_colors(other, out, 4));
  OK(rankle_graph_vertex_color_label(other, out[1], text, sizeof text, &size)), puts(text);
  OK(rankle_graph_edge_colors(other, out, 3));
  OK(rankle_graph_edge_color_label(other, out[0], text, sizeof text, &size)), puts(text);
  rankle_group_free(group), rankle_graph_free(graph), rankle_graph_free(other);
}

static void files(void) {
  const char *table = "kind,who,whom,who_age,whom_age\nrival,ann,bob,7,8\nfriend,bob,cy,8,9\n";
  rankle_reader *reader;
  rankle_graph *graph;
  OK(rankle_reader_new(table, strlen(table), RANKLE_FORMAT_CSV, 0, &reader));
  OK(rankle_reader_set_ends(reader, "who", "whom"));
  OK(rankle_reader_set_edge_label(reader, "kind"));
  OK(rankle_reader_set_vertex_label(reader, "age"));
  OK(rankle_reader_single(reader, &graph, &error));
  OK(rankle_graph_write_named(graph, reader, RANKLE_FORMAT_CSV, text, sizeof text, &size, &error));
  fputs(text, stdout);
  rankle_graph_free(graph), rankle_reader_free(reader);

  const struct {
    uint32_t format;
    const char *text;
  } samples[] = {
      {RANKLE_FORMAT_ADJACENCY_MATRIX, "0 1 0\n1 0 1\n0 1 0\n"},
      {RANKLE_FORMAT_ADJACENCY_LIST, "1: 2 3\n2: 3\n"},
      {RANKLE_FORMAT_METIS, "3 2\n2\n1 3\n2\n"},
      {RANKLE_FORMAT_GML, "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] ]"},
      {RANKLE_FORMAT_GRAPHML, "<graphml><graph edgedefault='undirected'><node id='a'/></graph></graphml>"},
      {RANKLE_FORMAT_PAJEK, "*Vertices 3\n*Edges\n1 3\n"},
      {RANKLE_FORMAT_JSON, "{\"nodes\": [{\"id\": 0}, {\"id\": 1}], \"links\": [{\"source\": 0, \"target\": 1}]}"},
  };
  for (size_t i = 0; i < LEN(samples); i++) {
    const char *sample = samples[i].text;
    OK(rankle_graph_parse(sample, strlen(sample), samples[i].format, RANKLE_READ_UNDIRECTED, &graph, &error));
    OK(rankle_graph_write(graph, RANKLE_FORMAT_GRAPH6, text, sizeof text, &size));
    fputs(text, stdout);
    rankle_graph_free(graph);
  }
  SHOW(RANKLE_FORMAT_DISPARSE6);
}

static void groups(void) {
  const uint32_t turn[] = {1, 2, 3, 0}, half[] = {2, 3, 0, 1};
  rankle_group *ring, *flip, *both;
  bool answer;
  OK(rankle_group_new(4, turn, 1, &ring));
  OK(rankle_group_contains(ring, half, 4, &answer));
  SHOW(answer);
  SHOW(rankle_group_parse("(0 1", 0, &flip, &error));
  OK(rankle_group_parse("symmetric:2", 0, &flip, &error));
  OK(rankle_group_on_cells(ring, flip, &both));
  OK(rankle_group_order(both, &word));
  SHOW(word);

  rankle_symmetry *symmetry;
  OK(rankle_subsets(4, RANKLE_LEX, &space));
  OK(rankle_space_degree(space, RANKLE_ACTION_CELLS, out));
  SHOW(out[0]);
  OK(rankle_symmetry_new(space, RANKLE_ACTION_CELLS, both, NULL, &symmetry, &error));
  OK(rankle_symmetry_count(symmetry, NULL, &word, &error));
  SHOW(word);
  rankle_symmetry_free(symmetry), rankle_space_free(space);
  rankle_group_free(ring), rankle_group_free(flip), rankle_group_free(both);
}

static void least_images(const rankle_symmetry *symmetry, rankle_big *big) {
  uint32_t object[] = {1, 4, 5}, element[6], batch[] = {1, 3, 5, 3, 4, 5};
  uint8_t narrow[] = {1, 3, 5, 3, 4, 5};
  uint64_t masks[] = {0x2a, 0x38};
  rankle_group *stabilizer;
  OK(rankle_symmetry_stabilizer(symmetry, NULL, batch, 3, &stabilizer));
  OK(rankle_group_order(stabilizer, &word));
  SHOW(word);
  rankle_group_free(stabilizer);
  OK(rankle_symmetry_least(symmetry, NULL, object, 3, element, 6, big));
  OK(rankle_big_get_u64(big, &word));
  ROW(object, 3);
  ROW(element, 6);
  SHOW(word);
  OK(rankle_symmetry_least_batch_u32(symmetry, NULL, batch, 6, sizes, 2, &size));
  ROW(batch, 6);
  ROW(sizes, size);
  OK(rankle_symmetry_least_batch_u8(symmetry, NULL, narrow, 6, NULL, 2, NULL));
  ROW(narrow, 6);
  OK(rankle_symmetry_least_masks(symmetry, NULL, masks, NULL, 2, NULL));
  ROW(masks, 2);
}

static void numbering(const rankle_symmetry *symmetry) {
  const uint32_t batch[] = {1, 3, 5, 1, 4, 5};
  const uint8_t narrow[] = {3, 4, 5};
  const uint64_t masks[] = {0x2a, 0x38};
  rankle_orbits *orbits;
  OK(rankle_symmetry_orbits(symmetry, NULL, &orbits, &error));
  OK(rankle_orbits_find_batch_u32(orbits, batch, 6, words, 2, &size));
  ROW(words, size);
  OK(rankle_orbits_find_batch_u8(orbits, narrow, 3, words, 1, &size));
  ROW(words, size);
  OK(rankle_orbits_find_masks(orbits, masks, words, 2, &size));
  ROW(words, size);
  rankle_orbits_free(orbits);
}

static void listing(const rankle_symmetry *symmetry, rankle_big *big) {
  rankle_representatives *cursor;
  OK(rankle_representatives_new(symmetry, NULL, &cursor, &error));
  OK(rankle_representatives_fill_u32(cursor, NULL, 16, out, LEN(out), sizes, &size));
  ROW(out, 3 * size);
  ROW(sizes, size);
  OK(rankle_representatives_seek(cursor, 1));
  OK(rankle_representatives_fill_u8(cursor, NULL, 1, bytes, 3, NULL, &size));
  ROW(bytes, 3 * size);
  OK(rankle_big_set_u64(big, 0));
  OK(rankle_representatives_seek_big(cursor, big));
  OK(rankle_representatives_skip(cursor, NULL, 9, &word));
  SHOW(word);
  /* Where shards meet may change, but together they are the whole listing. */
  size_t total = 0;
  for (uint64_t shard = 0; shard < 2; shard++, total += size) {
    OK(rankle_representatives_set_shard(cursor, NULL, shard, 2));
    OK(rankle_representatives_fill_masks(cursor, NULL, 8, words + total, NULL, &size));
  }
  ROW(words, total);
  rankle_representatives_free(cursor);
}

int main(void) {
  families(), rules_and_masks(), graphs(), files(), groups();

  rankle_group *ring;
  rankle_symmetry *symmetry;
  rankle_big *big;
  OK(rankle_big_new(&big));
  OK(rankle_combinations(6, 3, RANKLE_LEX, &space));
  OK(rankle_group_parse("dihedral:6", 0, &ring, NULL));
  OK(rankle_symmetry_new(space, RANKLE_ACTION_VALUES, ring, NULL, &symmetry, NULL));
  rankle_group_free(ring), rankle_space_free(space);
  OK(rankle_symmetry_count_big(symmetry, NULL, big, NULL));
  OK(rankle_big_get_text(big, text, sizeof text, &size)), puts(text);
  least_images(symmetry, big), numbering(symmetry), listing(symmetry, big);
  rankle_symmetry_free(symmetry), rankle_big_free(big);
  return 0;
}
