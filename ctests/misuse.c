/* Every export is given NULLs, wrong lengths and invalid constants: it says which, and changes nothing. */
#include "misuse.h"

/* The handles that rows use, made afresh for each call, and those that a call makes. */
static struct handles {
  rankle_big *big, *two, *nine;
  rankle_space *space, *plain;
  rankle_cursor *cursor;
  rankle_sampler *sampler;
  rankle_graph *graph;
  rankle_solver *solver;
  rankle_group *group;
  rankle_isomorphisms *isomorphisms;
  rankle_orbits *orbits;
  rankle_symmetry *symmetry;
  rankle_representatives *representatives;
  rankle_reader *reader;
} h, made;

static rankle_error error;
static uint32_t object[4];
static struct {
  uint32_t sets[6];
  uint8_t bytes[6];
  uint64_t masks[2];
} movable;

static const uint32_t ring[] = {0, 1, 1, 2, 2, 3, 3, 4, 4, 0}, turn[] = {1, 2, 3, 4, 0, 5}, flags[] = {1, 0, 1, 1, 0};
static const uint32_t set[] = {1, 2, 4, 5}, sets[] = {0, 1, 2, 1, 2, 4};
static const uint8_t byte_sets[] = {0, 1, 2, 1, 2, 4}, certificate[] = {1, 0, 2, 1, 0, 1};
static const uint32_t stay[] = {0, 0};
static const uint64_t ranks[] = {3, 7};
static const char edge[] = "ann bob", weighted[] = "a b 1\nb c 2\n";

static void set_up(void) {
  rankle_big **bigs[] = {&h.big, &h.two, &h.nine};
  const uint64_t values[] = {77, 2, 9};
  for (size_t i = 0; i < LEN(bigs); i++) {
    OK(rankle_big_new(bigs[i]));
    OK(rankle_big_set_u64(*bigs[i], values[i]));
  }
  OK(rankle_combinations(5, 3, RANKLE_REVOLVING_DOOR, &h.space));
  OK(rankle_subsets(4, RANKLE_LEX, &h.plain));
  OK(rankle_cursor_new(h.space, &h.cursor));
  OK(rankle_cursor_seek(h.cursor, 1));
  OK(rankle_sampler_new(h.space, 1, 0, &h.sampler));
  OK(rankle_solver_new(&h.solver));
  OK(rankle_reader_new(weighted, strlen(weighted), RANKLE_FORMAT_AUTO, 0, &h.reader));
  OK(rankle_reader_next(h.reader, &h.graph, NULL));
  rankle_graph_free(h.graph);
  OK(rankle_graph_new(5, ring, 5, NULL, NULL, 0, &h.graph));
  OK(rankle_graph_automorphisms(h.graph, h.solver, &h.group));
  OK(rankle_graph_isomorphisms(h.graph, h.graph, h.solver, &h.isomorphisms));
  OK(rankle_orbits_new(h.space, RANKLE_ACTION_VALUES, h.group, h.solver, &h.orbits));
  OK(rankle_symmetry_new(h.space, RANKLE_ACTION_VALUES, h.group, h.solver, &h.symmetry, NULL));
  OK(rankle_representatives_new(h.symmetry, h.solver, &h.representatives, NULL));
  memcpy(object, set, sizeof object);
  memcpy(movable.sets, sets, sizeof sets), memcpy(movable.bytes, byte_sets, sizeof byte_sets);
  movable.masks[0] = 7, movable.masks[1] = 22;
}

static bool handles_unchanged(void) {
  static const struct handles none;
  uint64_t value, rank, end;
  uint32_t mapping[5];
  int mappings = 0;
  OK(rankle_big_get_u64(h.big, &value));
  OK(rankle_cursor_rank(h.cursor, &rank));
  OK(rankle_cursor_end(h.cursor, &end));
  while (rankle_isomorphisms_next(h.isomorphisms, mapping, 5) == RANKLE_OK) mappings++;
  return value == 77 && rank == 1 && end == 10 && mappings == 10 && !memcmp(object, set, sizeof object) &&
         !memcmp(&made, &none, sizeof made);
}

static void release(struct handles *all) {
  rankle_big_free(all->big), rankle_big_free(all->two), rankle_big_free(all->nine);
  rankle_space_free(all->space), rankle_cursor_free(all->cursor), rankle_sampler_free(all->sampler);
  rankle_graph_free(all->graph), rankle_solver_free(all->solver), rankle_group_free(all->group);
  rankle_isomorphisms_free(all->isomorphisms), rankle_orbits_free(all->orbits), rankle_reader_free(all->reader);
  rankle_space_free(all->plain);
  rankle_symmetry_free(all->symmetry), rankle_representatives_free(all->representatives);
  memset(all, 0, sizeof *all);
}

static void tear_down(void) { release(&h), release(&made); }

#define ORDER VALUE(RANKLE_LEX, RANKLE_BY_SUIT + 1, BAD_ORDER)
#define RANK VALUE(2, 11, BAD_RANK)
#define BIG_RANK (takes("a rank past the count", RANKLE_BAD_RANK) ? h.big : H(two))
#define PER_VERTEX OUTS(uint32_t, 5), EXACT(5)
#define VERTEX VALUE(1, 5, BAD_ARGUMENT)
#define ACTION VALUE(RANKLE_ACTION_VALUES, 0, BAD_ARGUMENT)
#define READING VALUE(RANKLE_FORMAT_AUTO, RANKLE_FORMAT_DOT + 1, BAD_ARGUMENT), VALUE(0, 1u << 31, BAD_ARGUMENT)

static void plain_functions(void) {
  PLAIN(status_message, (INT32_MIN)[0] != 0);
  PLAIN(version, ()[0] != 0);
  PLAIN(cpu_path, ()[0] != 0);
  PLAIN(canonical_scheme, () > 0);
  PLAIN(gray_encode, (UINT64_MAX) == (uint64_t)1 << 63);
  PLAIN(gray_decode, ((uint64_t)1 << 63) == UINT64_MAX);
  PLAIN(space_width, (NULL) == 0);
  PLAIN(space_max_element, (NULL) == 0);
  PLAIN(space_words_per_rank, (NULL) == 0);
  PLAIN(space_has_changes, (NULL) == false);
  PLAIN(graph_vertex_count, (NULL) == 0);
  PLAIN(graph_edge_count, (NULL) == 0);
  PLAIN(graph_is_directed, (NULL) == false);
  PLAIN(group_vertex_count, (NULL) == 0);
  PLAIN(group_orbit_count, (NULL) == 0);
  PLAIN(group_generator_count, (NULL) == 0);
  PLAIN(orbits_count, (NULL) == 0);
  FREE(big), FREE(space), FREE(cursor), FREE(sampler), FREE(graph), FREE(solver), FREE(group);
  FREE(isomorphisms), FREE(orbits), FREE(symmetry), FREE(representatives), FREE(reader);
}

static void bigs_and_tools(void) {
  ROW(big_new, NEW(big));
  ROW(big_set_u64, H(big), 5);
  ROW(big_get_u64, H(big), OUT(uint64_t));
  ROW(big_set_text, H(big), TEXT("12"));
  ROW(big_get_text, H(big), SIZED(char, 3));
  ROW(big_set_words, H(big), IN(ranks), ANY(2));
  ROW(big_get_words, H(big), OUTS(uint64_t, 1), length(1, 0, RANKLE_BUFFER_TOO_SMALL, false), DONE);
  ROW(big_copy, H(two), H(big));
  ROW(big_compare, H(two), H(nine), OUT(int32_t));
  ROW(big_add, H(two), H(nine), H(big));
  ROW(big_subtract, H(nine), takes("a larger number", RANKLE_OVERFLOW) ? h.big : H(two), H(big));
  ROW(gray_encode_big, H(nine), H(big));
  ROW(gray_decode_big, H(nine), H(big));
  ROW(ruler, takes("step 0", RANKLE_BAD_ARGUMENT) ? 0 : 4, OUT(uint32_t));
  ROW(ruler_big, H(two), OUT(uint32_t));
  ROW(elements_to_flags, IN(set), ANY(3), OUTS(uint32_t, 5), length(5, 4, RANKLE_BAD_OBJECT, false));
  ROW(elements_to_mask, IN(set), ANY(3), OUT(uint64_t));
  ROW(flags_to_elements, IN(flags), ANY(5), SIZED(uint32_t, 3));
  ROW(flags_to_mask, IN(flags), ANY(5), OUT(uint64_t));
  ROW(mask_to_elements, 7, SIZED(uint32_t, 3));
  ROW(mask_to_flags, 7, OUTS(uint32_t, 3), length(3, 2, RANKLE_BAD_OBJECT, false));
  ROW(compare, IN(set), ANY(3), IN(flags), ANY(5), ORDER, OUT(int32_t));
}

static void constructors(void) {
  ROW(space_parse, TEXT("subsets:3"), NEW(space), MAY(&error));
  ROW(space_where, NEED(h.plain), TEXT("sum=2"), NEW(space), MAY(&error));
  ROW(space_where_automaton, NEED(h.plain), IN(stay), length(2, 1, RANKLE_BAD_ARGUMENT, false), VALUE(2, 0, BAD_ARGUMENT),
      VALUE(0, 1, BAD_ARGUMENT), IN(stay), ANY(1), NEW(space), MAY(&error));
  ROW(space_check, H(space), IN(set), EXACT(3), MAY(&error));
  ROW(space_meanings, H(space), OUTS(uint32_t, 3), EXACT(3));
  ROW(subsets, VALUE(5, 1 << 30, TOO_LARGE), ORDER, NEW(space));
  ROW(tuples, IN(set), ANY(3), ORDER, NEW(space));
  ROW(combinations, 5, 3, ORDER, NEW(space));
  ROW(permutations, 5, 3, ORDER, NEW(space));
  ROW(signed_permutations, VALUE(5, 1 << 30, TOO_LARGE), ORDER, NEW(space));
  ROW(multicombinations, 5, VALUE(3, 1 << 30, TOO_LARGE), ORDER, NEW(space));
  ROW(multiset_permutations, IN(set), ANY(3), ORDER, NEW(space));
  ROW(multiset_combinations, 3, IN(set), ANY(3), ORDER, NEW(space));
  ROW(compositions, 5, 3, ORDER, NEW(space));
  ROW(weak_compositions, 5, VALUE(3, 1 << 30, TOO_LARGE), ORDER, NEW(space));
  ROW(partitions, VALUE(5, 1 << 30, TOO_LARGE), ORDER, NEW(space));
  ROW(partitions_into, 5, 3, ORDER, NEW(space));
  ROW(set_partitions, VALUE(5, 1 << 30, TOO_LARGE), ORDER, NEW(space));
  ROW(set_partitions_into, VALUE(5, 1 << 30, TOO_LARGE), 3, ORDER, NEW(space));
  ROW(derangements, VALUE(5, 1 << 30, TOO_LARGE), ORDER, NEW(space));
  ROW(dyck_words, VALUE(5, 1 << 30, TOO_LARGE), ORDER, NEW(space));
  ROW(all_compositions, VALUE(5, 1 << 30, TOO_LARGE), ORDER, NEW(space));
  ROW(deals, 52, IN(set), ANY(3), ORDER, NEW(space));
  ROW(necklaces, 2, VALUE(5, 1 << 30, TOO_LARGE), ORDER, NEW(space));
  ROW(lyndon_words, 2, VALUE(5, 1 << 30, TOO_LARGE), ORDER, NEW(space));
  ROW(hands, VALUE(13, UINT32_MAX, TOO_LARGE), 4, IN(set), ANY(3), VALUE(RANKLE_BY_SUIT, RANKLE_LEX, BAD_ORDER),
      NEW(space));
  ROW(product, IN(((const rankle_space *[]){h.space, h.space})), ANY(2), ORDER, NEW(space));
  ROW(product, (const rankle_space *[]){H(space), H(space)}, 2, ORDER, NEW(space));
  ROW(space_with_threads, H(space), VALUE(1024, 1025, BAD_ARGUMENT), NEW(space));
  ROW(space_reverse, H(space), NEW(space));
  ROW(space_shuffle, H(space), 1, NEW(space));
}

static void ranking(void) {
  ROW(space_name, H(space), SIZED(char, sizeof "combinations:5,3:revolving-door"));
  ROW(count, H(space), OUT(uint64_t));
  ROW(count_big, H(space), H(big));
  ROW(rank, H(space), IN(set), EXACT(3), OUT(uint64_t));
  ROW(unrank, H(space), RANK, OUTS(uint32_t, 3), EXACT(3));
  ROW(rank_big, H(space), IN(set), EXACT(3), H(big));
  ROW(unrank_big, H(space), BIG_RANK, OUTS(uint32_t, 3), EXACT(3));
  ROW(next, H(space), IN(object), EXACT(3));
  ROW(previous, H(space), IN(object), EXACT(3));
  ROW(rank_batch_u8, H(space), IN(byte_sets), ROOM(6), OUTS(uint64_t, 2), COUNT(2), DONE);
  ROW(rank_batch_u32, H(space), IN(sets), ROOM(6), OUTS(uint64_t, 2), COUNT(2), DONE);
  ROW(unrank_batch_u8, H(space), IN(ranks), COUNT(2), OUTS(uint8_t, 6), ROOM(6), DONE);
  ROW(unrank_batch_u32, H(space), IN(ranks), COUNT(2), OUTS(uint32_t, 6), ROOM(6), DONE);
  ROW(rank_words_u8, H(space), IN(byte_sets), EXACT(6), OUTS(uint64_t, 4), COUNT(2), WORDS(2), DONE);
  ROW(rank_words_u32, H(space), IN(sets), EXACT(6), OUTS(uint64_t, 4), COUNT(2), WORDS(2), DONE);
  ROW(unrank_words_u8, H(space), IN(ranks), COUNT(2), WORDS(1), OUTS(uint8_t, 6), EXACT(6), DONE);
  ROW(unrank_words_u32, H(space), IN(ranks), COUNT(2), WORDS(1), OUTS(uint32_t, 6), EXACT(6), DONE);
}

static void cursors_and_samplers(void) {
  ROW(cursor_new, H(space), NEW(cursor));
  ROW(cursor_set_range, H(cursor), RANK, VALUE(9, 1, BAD_RANK));
  ROW(cursor_set_range_big, H(cursor), BIG_RANK, H(nine));
  ROW(cursor_set_shard, H(cursor), VALUE(1, 2, BAD_ARGUMENT), takes("no shards", RANKLE_BAD_ARGUMENT) ? 0 : 2);
  ROW(cursor_seek, H(cursor), RANK);
  ROW(cursor_seek_big, H(cursor), BIG_RANK);
  ROW(cursor_rank, H(cursor), OUT(uint64_t));
  ROW(cursor_rank_big, H(cursor), H(big));
  ROW(cursor_end, H(cursor), OUT(uint64_t));
  ROW(cursor_end_big, H(cursor), H(big));
  ROW(cursor_fill_u8, H(cursor), COUNT(2), OUTS(uint8_t, 6), ROOM(6), DONE);
  ROW(cursor_fill_u32, H(cursor), COUNT(2), OUTS(uint32_t, 6), ROOM(6), DONE);
  ROW(cursor_fill_changes, H(cursor), COUNT(2), OUTS(uint32_t, 4), ROOM(4), DONE);
  ROW(rank_masks, H(space), IN(((uint64_t[]){7, 11})), OUTS(uint64_t, 2), COUNT(2), DONE);
  ROW(unrank_masks, H(space), IN(ranks), OUTS(uint64_t, 2), COUNT(2), DONE);
  ROW(cursor_fill_masks, H(cursor), COUNT(2), OUTS(uint64_t, 2), DONE);
  ROW(sampler_new, H(space), 1, VALUE(RANKLE_SAMPLE_DISTINCT, 2, BAD_ARGUMENT), NEW(sampler));
  ROW(sampler_fill_u8, H(sampler), COUNT(2), OUTS(uint8_t, 6), ROOM(6), DONE);
  ROW(sampler_fill_u32, H(sampler), COUNT(2), OUTS(uint32_t, 6), ROOM(6), DONE);
}

static void graphs(void) {
  ROW(graph_new, takes("too few vertices", RANKLE_BAD_ARGUMENT) ? 4 : 5, IN(ring), ANY(5), MAY(flags), MAY(turn),
      VALUE(0, 4, BAD_ARGUMENT), NEW(graph));
  ROW(graph_new, VALUE(5, 1 << 30, TOO_LARGE), NULL, 0, NULL, NULL, 0, NEW(graph));
  ROW(graph_new_with_error, takes("too few vertices", RANKLE_BAD_ARGUMENT) ? 4 : 5, IN(ring), ANY(5), MAY(flags),
      MAY(turn), VALUE(0, 4, BAD_ARGUMENT), NEW(graph), MAY(&error));
  ROW(graph_relabel_with_error, H(graph), IN(turn), EXACT(5), NEW(graph), MAY(&error));
  ROW(graph_edges, H(graph), OUTS(uint32_t, 10), EXACT(10));
  ROW(graph_edge_colors, H(graph), OUTS(uint32_t, 5), EXACT(5));
  ROW(graph_vertex_colors, H(graph), PER_VERTEX);
  ROW(graph_neighbors, H(graph), VERTEX, SIZED(uint32_t, 2));
  ROW(graph_equal, H(graph), H(graph), OUT(bool));
  ROW(graph_relabel, H(graph), takes("no permutation", RANKLE_BAD_ARGUMENT) ? ring : IN(turn), EXACT(5), NEW(graph));
  ROW(graph_parse, IN(edge), ANY(7), READING, NEW(graph), MAY(&error));
  ROW(graph_write, H(graph), VALUE(RANKLE_FORMAT_GRAPH6, RANKLE_FORMAT_AUTO, BAD_ARGUMENT), SIZED(char, 5));
  ROW(graph_write_named, H(graph), NULL, VALUE(RANKLE_FORMAT_GRAPH6, RANKLE_FORMAT_AUTO, BAD_ARGUMENT), SIZED(char, 5),
      MAY(&error));
  const char *names[] = {"a", "b", "c", "d", "e"};
  ROW(graph_write_with_names, H(graph), IN(names), EXACT(5), RANKLE_FORMAT_GRAPH6, SIZED(char, 5), MAY(&error));
  const char *labels[] = {"atom"};
  ROW(graph_label_colors, H(graph), IN(labels), ANY(1), IN(labels), ANY(1), NEW(graph), MAY(&error));
  ROW(graph_vertex_color_label, H(graph), 0, SIZED(char, 2));
  ROW(graph_edge_color_label, H(graph), 0, SIZED(char, 2));
  ROW(graph_edge_orbits, H(graph), H(group), OUTS(uint32_t, 5), EXACT(5));
  ROW(graph_write_dot, H(graph), IN(turn), EXACT(5), SIZED(char, 1000));
  ROW(graph_from_certificate, IN(certificate), length(6, 5, RANKLE_SYNTAX, false), NEW(graph));
  ROW(reader_new, IN(edge), ANY(7), READING, NEW(reader));
  ROW(reader_warning, H(reader), VALUE(0, 1, END), OUT(rankle_error));
  ROW(reader_vertex_name, H(reader), VALUE(1, 3, BAD_ARGUMENT), SIZED(char, 2));
}

/* Replaces the reader by one that has read nothing. */
static rankle_reader *unread(void) {
  rankle_reader_free(h.reader);
  OK(rankle_reader_new(edge, strlen(edge), RANKLE_FORMAT_AUTO, 0, &h.reader));
  return h.reader;
}

static bool no_values(void *user_data, const rankle_graph *graph, uint64_t *values, size_t len) {
  (void)user_data, (void)graph, (void)values, (void)len;
  return true;
}

static void solving(void) {
  ROW(reader_next, NEED(unread()), NEW(graph), MAY(&error));
  ROW(reader_single, NEED(unread()), NEW(graph), MAY(&error));
  ROW(reader_set_edge_label, NEED(unread()), NEED("kind"));
  ROW(reader_set_vertex_label, NEED(unread()), NEED("kind"));
  ROW(reader_set_ends, NEED(unread()), NEED("from"), NEED("to"));
  ROW(solver_new, NEW(solver));
  ROW(solver_set_time_limit, H(solver), takes("a negative time", RANKLE_BAD_ARGUMENT) ? -1 : 1e308);
  ROW(solver_set_memory_limit, H(solver), SIZE_MAX);
  ROW(solver_cancel, H(solver));
  ROW(solver_clear_cancel, H(solver));
  ROW(solver_set_poll, H(solver), NULL, MAY(&error));
  ROW(solver_add_invariant, H(solver), VALUE(RANKLE_INVARIANT_DEGREE, 0, BAD_ARGUMENT));
  ROW(solver_add_custom_invariant, H(solver), takes("no callback", RANKLE_NULL) ? NULL : no_values, MAY(&error));
  ROW(solver_clear_invariants, H(solver));
  ROW(graph_partition, H(graph), SOLVER, PER_VERTEX, MAY_OUT(uint32_t));
  ROW(graph_partitions_match, H(graph), H(graph), SOLVER, OUT(bool));
  ROW(graph_canonical_labeling, H(graph), SOLVER, PER_VERTEX);
  ROW(graph_canonical_graph, H(graph), SOLVER, NEW(graph));
  ROW(graph_canonical_text, H(graph), SOLVER, SIZED(char, 5));
  ROW(graph_certificate, H(graph), SOLVER, SIZED(uint8_t, 14));
  ROW(graph_isomorphism, H(graph), H(graph), SOLVER, OUTS(uint32_t, 5),
      trial.number == EMPTY ? 0 : VALUE(5, 4, BAD_LENGTH), OUT(bool));
  ROW(graph_isomorphisms, H(graph), H(graph), SOLVER, NEW(isomorphisms));
  ROW(isomorphisms_count, H(isomorphisms), OUT(uint64_t));
  ROW(isomorphisms_count_big, H(isomorphisms), H(big));
  ROW(isomorphisms_next, H(isomorphisms), PER_VERTEX);
}

static void groups_and_orbits(void) {
  ROW(graph_automorphisms, H(graph), SOLVER, NEW(group));
  ROW(group_order, H(group), OUT(uint64_t));
  ROW(group_order_big, H(group), H(big));
  ROW(group_orbits, H(group), PER_VERTEX);
  ROW(group_generator, H(group), VALUE(0, 10, BAD_ARGUMENT), PER_VERTEX);
  ROW(group_generator_moves, H(group), VALUE(0, 10, BAD_ARGUMENT), SIZED(uint32_t, 10));
  ROW(orbits_new, H(space), ACTION, H(group), SOLVER, NEW(orbits));
  ROW(orbits_from_generators, H(space), ACTION, 5, IN(turn), ANY(1), SOLVER, NEW(orbits));
  ROW(orbits_find, H(orbits), RANK, OUT(uint64_t));
  ROW(orbits_get, H(orbits), VALUE(1, 2, BAD_ARGUMENT), MAY_OUT(uint64_t), MAY_OUT(uint64_t));
  ROW(group_new, 5, IN(turn), ANY(1), NEW(group));
  ROW(group_parse, TEXT("(0 1 2)"), takes("too few points", RANKLE_BAD_ARGUMENT) ? 2 : 3, NEW(group), MAY(&error));
  ROW(group_on_cells, H(group), H(group), NEW(group));
  ROW(group_contains, H(group), IN(turn), EXACT(5), OUT(bool));
  ROW(orbits_find_batch_u8, H(orbits), IN(byte_sets), ROOM(6), OUTS(uint64_t, 2), COUNT(2), DONE);
  ROW(orbits_find_batch_u32, H(orbits), IN(sets), ROOM(6), OUTS(uint64_t, 2), COUNT(2), DONE);
  ROW(orbits_find_masks, H(orbits), IN(movable.masks), OUTS(uint64_t, 2), COUNT(2), DONE);
}

static void symmetries(void) {
  ROW(space_degree, H(space), ACTION, OUT(uint32_t));
  ROW(symmetry_new, H(space), ACTION, H(group), SOLVER, NEW(symmetry), MAY(&error));
  ROW(symmetry_count, H(symmetry), SOLVER, OUT(uint64_t), MAY(&error));
  ROW(symmetry_count_big, H(symmetry), SOLVER, H(big), MAY(&error));
  ROW(symmetry_least, H(symmetry), SOLVER, IN(movable.sets), EXACT(3), MAY_OUT(uint32_t[5]), EXACT(5), MAY(h.big));
  ROW(symmetry_least_batch_u8, H(symmetry), SOLVER, IN(movable.bytes), ROOM(6), MAY_OUT(uint64_t[2]), COUNT(2), DONE);
  ROW(symmetry_least_batch_u32, H(symmetry), SOLVER, IN(movable.sets), ROOM(6), MAY_OUT(uint64_t[2]), COUNT(2), DONE);
  ROW(symmetry_least_masks, H(symmetry), SOLVER, IN(movable.masks), MAY_OUT(uint64_t[2]), COUNT(2), DONE);
  ROW(symmetry_stabilizer, H(symmetry), SOLVER, IN(sets), EXACT(3), NEW(group));
  ROW(symmetry_orbits, H(symmetry), SOLVER, NEW(orbits), MAY(&error));
  ROW(representatives_new, H(symmetry), SOLVER, NEW(representatives), MAY(&error));
  ROW(representatives_set_shard, H(representatives), SOLVER, VALUE(1, 2, BAD_ARGUMENT), 2);
  ROW(representatives_seek, H(representatives), RANK);
  ROW(representatives_seek_big, H(representatives), BIG_RANK);
  ROW(representatives_skip, H(representatives), SOLVER, 1, MAY(movable.masks));
  ROW(representatives_fill_u8, H(representatives), SOLVER, COUNT(2), OUTS(uint8_t, 6), ROOM(6), MAY_OUT(uint64_t[2]), DONE);
  ROW(representatives_fill_u32, H(representatives), SOLVER, COUNT(2), OUTS(uint32_t, 6), ROOM(6), MAY_OUT(uint64_t[2]), DONE);
  ROW(representatives_fill_masks, H(representatives), SOLVER, COUNT(2), OUTS(uint64_t, 2), MAY_OUT(uint64_t[2]), DONE);
}

int main(void) {
  plain_functions();
  bigs_and_tools();
  constructors();
  ranking();
  cursors_and_samplers();
  graphs();
  solving();
  groups_and_orbits();
  symmetries();
  return 0;
}
