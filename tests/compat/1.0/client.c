/* A program written against 1.0, which uses every name in its header. It is never edited. */
#include <inttypes.h>
#include <rankle.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LEN(array) (sizeof(array) / sizeof *(array))
#define SHOW(value) printf("%s = %" PRIu64 "\n", #value, (uint64_t)(value))
#define OK(call) require((call) == RANKLE_OK, #call)
#define ROW(values, len) row(#values, values, len)

static uint32_t out[64];
static uint8_t bytes[256];
static char text[1024];
static uint64_t word;
static size_t size;
static bool answer;
static rankle_big *a, *b;

static void require(bool holds, const char *what) {
  if (holds) return;
  printf("failed: %s\n", what);
  exit(1);
}

static void row(const char *name, const uint32_t *values, size_t len) {
  printf("%s =", name);
  for (size_t i = 0; i < len; i++) printf(" %" PRIu32, values[i]);
  puts("");
}

static void show_big(const rankle_big *big) {
  OK(rankle_big_get_text(big, text, sizeof text, NULL));
  puts(text);
}

static void constants(void) {
  const uint32_t statuses[] = {
      RANKLE_OK,        RANKLE_END,           RANKLE_NULL,       RANKLE_BAD_LENGTH, RANKLE_BAD_ARGUMENT,
      RANKLE_BAD_ORDER, RANKLE_BAD_RANK,      RANKLE_BAD_OBJECT, RANKLE_TOO_WIDE,   RANKLE_OVERFLOW,
      RANKLE_SYNTAX,    RANKLE_AMBIGUOUS,     RANKLE_BUFFER_TOO_SMALL,              RANKLE_UNSUPPORTED,
      RANKLE_TOO_LARGE, RANKLE_OUT_OF_MEMORY, RANKLE_CANCELLED,  RANKLE_TIME_LIMIT, RANKLE_MEMORY_LIMIT,
      RANKLE_BAD_ACTION, RANKLE_IO,           RANKLE_INTERNAL};
  ROW(statuses, LEN(statuses));
  SHOW(sizeof(rankle_error));
  SHOW(RANKLE_VERSION_MAJOR >= 1 && RANKLE_VERSION_MINOR >= 0 && RANKLE_VERSION_PATCH >= 0);
  SHOW(*rankle_version() && *rankle_cpu_path() && *rankle_status_message(RANKLE_END) && rankle_canonical_scheme());
}

static void bigs(void) {
  uint64_t words[2] = {5, 7};
  int32_t sign;
  OK(rankle_big_set_words(a, words, 2));
  OK(rankle_big_set_text(b, "18446744073709551616"));
  OK(rankle_big_add(a, b, a));
  show_big(a);
  SHOW(rankle_big_get_u64(a, &word));
  OK(rankle_big_compare(a, b, &sign));
  SHOW(sign);
  SHOW(rankle_big_subtract(b, a, b));
  OK(rankle_big_copy(a, b));
  OK(rankle_big_get_words(b, words, 2, &size));
  SHOW(words[1] * 10 + size);
  OK(rankle_gray_encode_big(a, b));
  show_big(b);
  OK(rankle_gray_decode_big(b, b));
  show_big(b);
  OK(rankle_ruler_big(b, out));
  OK(rankle_ruler(48, out + 1));
  ROW(out, 2);
}

static void tools(void) {
  const uint32_t set[] = {1, 3, 4}, other[] = {0, 3, 5};
  uint32_t flags[6];
  int32_t sign;
  SHOW(rankle_gray_encode(100));
  SHOW(rankle_gray_decode(100));
  OK(rankle_elements_to_flags(set, 3, flags, 6));
  ROW(flags, 6);
  OK(rankle_elements_to_mask(set, 3, &word));
  OK(rankle_mask_to_flags(word + 1, flags, 6));
  OK(rankle_flags_to_elements(flags, 6, out, 6, &size));
  ROW(out, size);
  OK(rankle_flags_to_mask(flags, 6, &word));
  OK(rankle_mask_to_elements(word * 2, out, 6, &size));
  ROW(out, size);
  OK(rankle_compare(set, 3, other, 3, RANKLE_COLEX, &sign));
  SHOW(sign < 0);
}

/* Prints a space's facts and the object a third of the way in, and frees it. */
static void describe(rankle_space *space) {
  uint64_t count;
  size_t width = rankle_space_width(space);
  OK(rankle_space_name(space, text, sizeof text, &size));
  OK(rankle_count(space, &count));
  OK(rankle_unrank(space, count / 3, out, width));
  OK(rankle_rank(space, out, width, &word));
  printf("%" PRIu64 " of %" PRIu64 ", to %" PRIu32 ", changes %d: ", word, count, rankle_space_max_element(space),
         rankle_space_has_changes(space));
  row(text, out, width);
  rankle_space_free(space);
}

#define DESCRIBE(call) (OK(call), describe(space))

static void families(void) {
  const uint32_t sizes[] = {2, 3, 4};
  rankle_space *space, *factor;
  rankle_error error;
  DESCRIBE(rankle_subsets(6, RANKLE_GRAY, &space));
  DESCRIBE(rankle_tuples(sizes, 3, RANKLE_GRAY_COLEX, &space));
  DESCRIBE(rankle_combinations(9, 4, RANKLE_REVOLVING_DOOR, &space));
  DESCRIBE(rankle_combinations(9, 4, RANKLE_HOMOGENEOUS, &space));
  DESCRIBE(rankle_permutations(7, 4, RANKLE_MYRVOLD_RUSKEY, &space));
  DESCRIBE(rankle_permutations(5, 5, RANKLE_PLAIN_CHANGES, &space));
  DESCRIBE(rankle_signed_permutations(4, RANKLE_COLEX, &space));
  DESCRIBE(rankle_multicombinations(5, 3, RANKLE_RELEX, &space));
  DESCRIBE(rankle_multiset_permutations(sizes, 3, RANKLE_LEX, &space));
  DESCRIBE(rankle_multiset_combinations(4, sizes, 3, RANKLE_LEX, &space));
  DESCRIBE(rankle_compositions(9, 4, RANKLE_LEX, &space));
  DESCRIBE(rankle_weak_compositions(9, 4, RANKLE_LEX, &space));
  DESCRIBE(rankle_partitions(9, RANKLE_LEX, &space));
  DESCRIBE(rankle_partitions_into(12, 4, RANKLE_LEX, &space));
  DESCRIBE(rankle_set_partitions(6, RANKLE_LEX, &space));
  DESCRIBE(rankle_set_partitions_into(6, 3, RANKLE_LEX, &space));
  DESCRIBE(rankle_derangements(6, RANKLE_LEX, &space));
  DESCRIBE(rankle_dyck_words(5, RANKLE_LEX, &space));
  OK(rankle_space_parse("combinations:6,2:colex", &factor, NULL));
  const rankle_space *factors[] = {factor, factor};
  DESCRIBE(rankle_product(factors, 2, RANKLE_COLEX, &space));
  DESCRIBE(rankle_space_reverse(factor, &space));
  DESCRIBE(rankle_space_shuffle(factor, 7, &space));
  rankle_space_free(factor);
  SHOW(rankle_space_parse("combinations:6,?", &space, &error));
  SHOW(error.status == RANKLE_SYNTAX && error.line == 0 && error.column == 16 && *error.message);
  SHOW(rankle_subsets(3, 1000, &space));
}

static void ranks(const rankle_space *space) {
  uint64_t some[] = {3, 30, 55}, back[3];
  OK(rankle_count_big(space, a));
  show_big(a);
  OK(rankle_big_set_u64(a, 17));
  OK(rankle_unrank_big(space, a, out, 3));
  OK(rankle_next(space, out, 3));
  OK(rankle_next(space, out, 3));
  OK(rankle_previous(space, out, 3));
  OK(rankle_rank_big(space, out, 3, a));
  show_big(a);
  OK(rankle_unrank_batch_u32(space, some, 3, out, 9, &size));
  ROW(out, 9);
  SHOW(rankle_next(space, out + 6, 3));
  out[4] = out[3];
  SHOW(rankle_rank_batch_u32(space, out, 9, back, 3, &size));
  SHOW(size);
  OK(rankle_unrank_batch_u8(space, some, 3, bytes, 9, NULL));
  OK(rankle_rank_batch_u8(space, bytes, 9, back, 3, NULL));
  SHOW(memcmp(some, back, sizeof some));
  SHOW(rankle_unrank(space, 56, out, 3));
  SHOW(rankle_unrank(space, 0, out, 2));
  SHOW(rankle_unrank(NULL, 0, out, 3));
  SHOW(rankle_space_name(space, NULL, 0, &size));
}

static void cursors_and_samplers(const rankle_space *space) {
  rankle_cursor *cursor;
  rankle_sampler *sampler;
  OK(rankle_cursor_new(space, &cursor));
  OK(rankle_cursor_set_shard(cursor, 2, 5));
  OK(rankle_cursor_fill_u32(cursor, 2, out, 6, &size));
  OK(rankle_cursor_fill_changes(cursor, 2, out + 6, 4, &size));
  ROW(out, 10);
  OK(rankle_cursor_rank_big(cursor, a));
  OK(rankle_cursor_end_big(cursor, b));
  OK(rankle_cursor_set_range(cursor, 1, 50));
  OK(rankle_cursor_seek(cursor, 48));
  OK(rankle_cursor_fill_u8(cursor, 9, bytes, 27, &size));
  SHOW(size * 10 + bytes[0]);
  OK(rankle_cursor_set_range_big(cursor, a, b));
  OK(rankle_cursor_rank(cursor, &word));
  SHOW(word);
  OK(rankle_cursor_seek_big(cursor, b));
  OK(rankle_cursor_end(cursor, &word));
  SHOW(word);
  rankle_cursor_free(cursor);

  OK(rankle_sampler_new(space, 42, RANKLE_SAMPLE_DISTINCT, &sampler));
  OK(rankle_sampler_fill_u32(sampler, 3, out, 9, NULL));
  ROW(out, 9);
  OK(rankle_sampler_fill_u8(sampler, 80, bytes, 240, &size));
  SHOW(size);
  rankle_sampler_free(sampler);
}

static rankle_graph *parse(const char *source, uint32_t format, uint32_t flags) {
  rankle_graph *graph;
  OK(rankle_graph_parse(source, strlen(source), format, flags, &graph, NULL));
  return graph;
}

/* Prints a graph, and frees it. */
static void dump(rankle_graph *graph) {
  size_t n = rankle_graph_vertex_count(graph), m = rankle_graph_edge_count(graph);
  OK(rankle_graph_edges(graph, out, 2 * m));
  OK(rankle_graph_edge_colors(graph, out + 2 * m, m));
  OK(rankle_graph_vertex_colors(graph, out + 3 * m, n));
  printf("%zu vertices, %zu edges, ", n, m);
  row(rankle_graph_is_directed(graph) ? "directed" : "undirected", out, 3 * m + n);
  rankle_graph_free(graph);
}

static void graphs_as_text(const rankle_graph *graph) {
  const uint32_t edges[] = {0, 1, 0, 1, 2, 1}, colors[] = {4, 4, 5};
  const uint32_t formats[] = {RANKLE_FORMAT_GRAPH6, RANKLE_FORMAT_SPARSE6, RANKLE_FORMAT_DIMACS, RANKLE_FORMAT_EDGE_LIST};
  rankle_graph *other;
  rankle_reader *reader;
  rankle_error error;
  OK(rankle_graph_new(3, edges, 3, colors, colors, RANKLE_GRAPH_DIRECTED | RANKLE_GRAPH_MERGE_REPEATS, &other));
  SHOW(rankle_graph_write(other, RANKLE_FORMAT_GRAPH6, text, sizeof text, NULL));
  dump(other);
  SHOW(rankle_graph_new(2, edges, 3, NULL, NULL, 0, &other));
  for (size_t i = 0; i < LEN(formats); i++) {
    OK(rankle_graph_write(graph, formats[i], text, sizeof text, &size));
    fputs(text, stdout);
  }
  OK(rankle_graph_write(graph, RANKLE_FORMAT_DOT, text, sizeof text, NULL));
  OK(rankle_graph_write_dot(graph, (const uint32_t[]){0, 1, 1, 0}, 4, text, sizeof text, NULL));
  SHOW(strstr(text, "graph") != NULL);
  dump(parse("&BP_", RANKLE_FORMAT_DIGRAPH6, 0));
  dump(parse("%%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n3 1\n", RANKLE_FORMAT_MATRIX_MARKET, 0));
  dump(parse("1 0 7\n1 0 7\n", RANKLE_FORMAT_AUTO,
             RANKLE_READ_DIRECTED | RANKLE_READ_MULTIGRAPH | RANKLE_READ_EDGE_COLORS | RANKLE_READ_FIRST_LINE_EDGE));
  dump(parse("3 1\n0 1\n", RANKLE_FORMAT_EDGE_LIST, RANKLE_READ_FIRST_LINE_COUNTS));

  const char *list = "from to\nann bob 2\n";
  OK(rankle_reader_new(list, strlen(list), RANKLE_FORMAT_EDGE_LIST, RANKLE_READ_FIRST_LINE_TITLES, &reader));
  OK(rankle_reader_next(reader, &other, &error));
  dump(other);
  OK(rankle_reader_warning(reader, 0, &error));
  SHOW(error.line);
  OK(rankle_reader_vertex_name(reader, 1, text, sizeof text, NULL));
  puts(text);
  SHOW(rankle_reader_next(reader, &other, NULL));
  rankle_reader_free(reader);
}

static bool mark_first(void *calls, const rankle_graph *graph, uint64_t *values, size_t len) {
  ++*(int *)calls;
  values[0] = 1;
  return len == rankle_graph_vertex_count(graph);
}

static void solvers(const rankle_graph *graph, rankle_solver *solver) {
  const uint32_t invariants[] = {RANKLE_INVARIANT_DEGREE, RANKLE_INVARIANT_NEIGHBOR_DEGREES, RANKLE_INVARIANT_TRIANGLES,
                                 RANKLE_INVARIANT_DISTANCES, RANKLE_INVARIANT_EQUITABLE};
  rankle_invariant_callback callback = mark_first;
  uint32_t cells;
  int calls = 0;
  OK(rankle_solver_set_time_limit(solver, 600));
  OK(rankle_solver_set_memory_limit(solver, 1 << 30));
  OK(rankle_solver_add_custom_invariant(solver, callback, &calls));
  for (size_t i = 0; i < LEN(invariants); i++) {
    OK(rankle_solver_add_invariant(solver, invariants[i]));
    OK(rankle_graph_partition(graph, solver, out, 4, &cells));
    SHOW(cells);
  }
  SHOW(calls);
  OK(rankle_solver_clear_invariants(solver));
  OK(rankle_solver_cancel(solver));
  SHOW(rankle_graph_partitions_match(graph, graph, solver, &answer));
  OK(rankle_solver_clear_cancel(solver));
}

static void answers(const rankle_graph *graph, rankle_solver *solver) {
  rankle_graph *forms[4];
  rankle_isomorphisms *all;
  OK(rankle_graph_canonical_graph(graph, solver, &forms[0]));
  OK(rankle_graph_canonical_labeling(graph, NULL, out, 4));
  OK(rankle_graph_relabel(graph, out, 4, &forms[1]));
  OK(rankle_graph_canonical_text(graph, solver, text, sizeof text, NULL));
  forms[2] = parse(text, RANKLE_FORMAT_AUTO, 0);
  OK(rankle_graph_certificate(graph, solver, bytes, sizeof bytes, &size));
  OK(rankle_graph_from_certificate(bytes, size, &forms[3]));
  OK(rankle_graph_isomorphism(graph, forms[0], solver, out, 4, &answer));
  SHOW(answer);
  OK(rankle_graph_isomorphisms(graph, forms[0], solver, &all));
  OK(rankle_isomorphisms_count(all, &word));
  OK(rankle_isomorphisms_count_big(all, a));
  show_big(a);
  while (rankle_isomorphisms_next(all, out, 4) == RANKLE_OK) word--;
  SHOW(word);
  rankle_isomorphisms_free(all);
  for (size_t i = 4; i-- > 0; rankle_graph_free(forms[i])) {
    OK(rankle_graph_equal(forms[0], forms[i], &answer));
    SHOW(answer);
  }
}

/* The group of a path has one element besides the identity, so that is its generator. */
static void groups(const rankle_graph *path, rankle_solver *solver) {
  rankle_group *group;
  rankle_space *pairs, *sets;
  rankle_orbits *orbits[2];
  uint64_t lowest, members;
  OK(rankle_graph_automorphisms(path, solver, &group));
  OK(rankle_group_order(group, &word));
  OK(rankle_group_order_big(group, a));
  show_big(a);
  SHOW(word * 100 + rankle_group_vertex_count(group) * 10 + rankle_group_orbit_count(group));
  SHOW(rankle_group_generator_count(group) > 0);
  OK(rankle_group_orbits(group, out, 4));
  OK(rankle_group_generator(group, 0, out + 4, 4));
  OK(rankle_group_generator_moves(group, 0, out + 8, 8, &size));
  ROW(out, 8 + size);
  OK(rankle_combinations(4, 2, RANKLE_LEX, &pairs));
  OK(rankle_subsets(4, RANKLE_LEX, &sets));
  OK(rankle_orbits_new(pairs, RANKLE_ACTION_VALUES, group, solver, &orbits[0]));
  OK(rankle_orbits_from_generators(sets, RANKLE_ACTION_POSITIONS, 4, (const uint32_t[]){1, 2, 3, 0}, 1, NULL, &orbits[1]));
  for (size_t i = 0; i < 2; rankle_orbits_free(orbits[i++])) {
    OK(rankle_orbits_find(orbits[i], 5, &word));
    OK(rankle_orbits_get(orbits[i], word, &lowest, &members));
    printf("orbit %" PRIu64 " of %" PRIu64 ": %" PRIu64 " from %" PRIu64 "\n", word, rankle_orbits_count(orbits[i]),
           members, lowest);
  }
  rankle_space_free(pairs);
  rankle_space_free(sets);
  rankle_group_free(group);
}

int main(void) {
  rankle_space *space;
  rankle_solver *solver;
  rankle_graph *path = parse("0 1\n1 2\n2 3\n", RANKLE_FORMAT_AUTO, 0);
  rankle_order order = RANKLE_REVOLVING_DOOR;
  OK(rankle_big_new(&a));
  OK(rankle_big_new(&b));
  OK(rankle_combinations(8, 3, order, &space));
  OK(rankle_solver_new(&solver));
  constants();
  bigs();
  tools();
  families();
  ranks(space);
  cursors_and_samplers(space);
  OK(rankle_graph_neighbors(path, 1, out, 4, &size));
  ROW(out, size);
  graphs_as_text(path);
  solvers(path, solver);
  answers(path, solver);
  groups(path, solver);
  rankle_graph_free(path);
  rankle_solver_free(solver);
  rankle_space_free(space);
  rankle_big_free(a);
  rankle_big_free(b);
  return 0;
}
