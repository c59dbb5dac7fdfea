/* Under a cap on address space, large requests return RANKLE_OUT_OF_MEMORY and never abort. Each step is tried in
 * children under a rising cap until it succeeds. RANKLE_CAP_STEP sets the rise, in percent, and arguments name
 * spaces to try instead of the usual subjects. */
#define _GNU_SOURCE
#include <malloc.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "spaces.h"

enum { N = 20000, SMALL = 64 << 10 };

static uint32_t numbers[1 << 23], edges[4 * N];
static uint64_t words[N];
static char text[1 << 22];

static const char *subject;
static size_t percent = 60, refusals, failures;

static void set_cap(rlim_t cap) {
  struct rlimit limit;
  CHECK(getrlimit(RLIMIT_AS, &limit) == 0);
  limit.rlim_cur = cap;
  CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
}

/* Uses up the free heap, but for holes that only small blocks fit: the library does not promise to survive the refusal
 * of those. */
static void allow(size_t headroom) {
  static void *volatile blocks[8], *volatile taken;
  for (size_t i = 0; i < LEN(blocks); i++) CHECK((blocks[i] = malloc(SMALL - 32)));
  unsigned long pages;
  FILE *sizes = fopen("/proc/self/statm", "r");
  CHECK(sizes && fscanf(sizes, "%lu", &pages) == 1);
  rlim_t used = pages * (rlim_t)sysconf(_SC_PAGESIZE);
  set_cap(used);
  do taken = malloc(SMALL / 8);
  while (taken);
  for (size_t i = 0; i < LEN(blocks); i += 2) free(blocks[i]);
  set_cap(used + headroom);
}

/* Returns true in each child, and at last false in the parent. */
static bool sweep(const char *call) {
  for (size_t headroom = 0;; headroom += SMALL / 2 + headroom * percent / 100, refusals++) {
    int status;
    pid_t child = fork();
    if (child == 0) return allow(headroom), true;
    CHECK(child > 0 && waitpid(child, &status, 0) == child && headroom < 1 << 30);
    if (WIFEXITED(status) && WEXITSTATUS(status) == RANKLE_OUT_OF_MEMORY) continue;
    if (status) fprintf(stderr, "%s: %s in %zu bytes: wait status %#x\n", subject, call, headroom, status), failures++;
    return false;
  }
}

#define STEP(call)                  \
  do {                              \
    if (sweep(#call)) _exit(call);  \
    OK(call);                       \
  } while (0)

static void begin(const char *name) { subject = name, refusals = 0; }

/* The subject was large enough to run out. */
static void end(void) {
  if (refusals == 0) fprintf(stderr, "%s was never refused\n", subject), failures++;
}

static void use_space(const char *name) {
  rankle_space *space;
  rankle_cursor *cursor;
  rankle_sampler *sampler;
  rankle_big *rank = big_of("0");
  begin(name);
  STEP(rankle_space_parse(name, &space, NULL));
  size_t width = rankle_space_width(space);
  STEP(rankle_count_big(space, rank));
  STEP(rankle_cursor_new(space, &cursor));
  STEP(rankle_cursor_set_shard(cursor, 1, 3));
  STEP(rankle_cursor_fill_u32(cursor, 2, numbers, LEN(numbers), NULL));
  STEP(rankle_cursor_end_big(cursor, rank));
  STEP(rankle_cursor_rank_big(cursor, rank));
  STEP(rankle_cursor_set_range_big(cursor, rank, rank));
  STEP(rankle_cursor_seek_big(cursor, rank));
  STEP(rankle_rank_big(space, numbers, width, rank));
  STEP(rankle_unrank_big(space, rank, numbers, width));
  STEP(rankle_next(space, numbers, width));
  OK(rankle_sampler_new(space, 1, RANKLE_SAMPLE_DISTINCT, &sampler));
  STEP(rankle_sampler_fill_u32(sampler, 2, numbers, LEN(numbers), NULL));
  rankle_sampler_free(sampler), rankle_cursor_free(cursor), rankle_big_free(rank), rankle_space_free(space);
  end();
}

static void draw_distinct(const char *name, size_t count) {
  rankle_space *space = space_of(name);
  rankle_sampler *sampler;
  begin(name);
  OK(rankle_sampler_new(space, 1, RANKLE_SAMPLE_DISTINCT, &sampler));
  STEP(rankle_sampler_fill_u32(sampler, count, numbers, LEN(numbers), NULL));
  rankle_sampler_free(sampler), rankle_space_free(space);
  end();
}

static void use_bigs(void) {
  rankle_big *big = big_of("0"), *result = big_of("0");
  begin("bigs");
  memset(words, 0xff, sizeof words);
  STEP(rankle_big_set_words(big, words, N));
  STEP(rankle_big_copy(big, result));
  STEP(rankle_big_add(big, big, result));
  STEP(rankle_big_subtract(result, big, result));
  STEP(rankle_gray_encode_big(big, result));
  STEP(rankle_gray_decode_big(big, result));
  STEP(rankle_big_get_text(big, text, sizeof text, NULL));
  STEP(rankle_big_set_text(result, text));
  rankle_big_free(big), rankle_big_free(result);
  end();
}

/* The shapes take different routes through the solver. Returns the number of edges. */
static size_t shape(const char *name) {
  size_t count = 0;
  for (uint32_t v = 0; v < N; v++) {
    uint32_t ends[2] = {(v + 1) % N, v};
    if (!strcmp(name, "torus")) ends[0] = v - v % 200 + (v + 1) % 200, ends[1] = (v + 200) % N;
    if (!strcmp(name, "tree")) ends[0] = v / 3;
    if (!strcmp(name, "star")) ends[0] = 0;
    if (!strcmp(name, "pentagons")) ends[0] = v - v % 5 + (v + 1) % 5;
    if (!strcmp(name, "colored")) ends[1] = v * v % N;
    for (int i = 0; i < 2; i++)
      if (ends[i] != v) edges[2 * count] = v, edges[2 * count + 1] = ends[i], numbers[count++] = v % 7;
  }
  return count;
}

static void use_graph(const char *name) {
  rankle_graph *graph, *copy;
  rankle_group *group;
  rankle_isomorphisms *all;
  rankle_solver *solver;
  rankle_big *order = big_of("0");
  const uint32_t *colors = strcmp(name, "colored") ? NULL : numbers;
  size_t count = shape(name), size;
  begin(name);
  STEP(rankle_graph_new(N, edges, count, colors, colors, colors ? RANKLE_GRAPH_DIRECTED : 0, &graph));
  STEP(rankle_graph_automorphisms(graph, NULL, &group));
  STEP(rankle_group_order_big(group, order));
  STEP(rankle_graph_certificate(graph, NULL, (uint8_t *)text, sizeof text, &size));
  STEP(rankle_graph_from_certificate((uint8_t *)text, size, &copy));
  STEP(rankle_graph_isomorphisms(graph, copy, NULL, &all));
  STEP(rankle_isomorphisms_next(all, numbers, N));
  if (!colors) STEP(rankle_isomorphisms_next(all, numbers, N));
  rankle_graph_free(copy);
  STEP(rankle_graph_write(graph, colors ? RANKLE_FORMAT_DIMACS : RANKLE_FORMAT_SPARSE6, text, sizeof text, &size));
  STEP(rankle_graph_parse(text, size - 1, RANKLE_FORMAT_AUTO, 0, &copy, NULL));
  OK(rankle_solver_new(&solver));
  for (uint32_t invariant = RANKLE_INVARIANT_DEGREE; invariant <= RANKLE_INVARIANT_EQUITABLE; invariant++)
    if (invariant != RANKLE_INVARIANT_DISTANCES || !strcmp(name, "pentagons"))
      OK(rankle_solver_add_invariant(solver, invariant));
  STEP(rankle_graph_partition(graph, solver, numbers, N, NULL));
  rankle_graph_free(graph), rankle_graph_free(copy), rankle_group_free(group), rankle_isomorphisms_free(all);
  rankle_solver_free(solver), rankle_big_free(order);
  end();
}

static void find_orbits(const char *name) {
  rankle_space *space = space_of(name);
  rankle_orbits *orbits;
  uint32_t degree = (uint32_t)rankle_space_width(space);
  begin(name);
  for (uint32_t v = 0; v < degree; v++) numbers[v] = (v + 1) % degree;
  STEP(rankle_orbits_from_generators(space, RANKLE_ACTION_POSITIONS, degree, numbers, 1, NULL, &orbits));
  rankle_orbits_free(orbits), rankle_space_free(space);
  end();
}

static void read_path(const char *heading, const char *pattern) {
  rankle_reader *reader;
  rankle_graph *graph;
  size_t len = (size_t)sprintf(text, "%s\n", heading);
  for (int v = 1; v < N; v++) len += (size_t)sprintf(text + len, pattern, v, v + 1);
  begin(heading);
  STEP(rankle_reader_new(text, len, RANKLE_FORMAT_AUTO, 0, &reader));
  STEP(rankle_reader_next(reader, &graph, NULL));
  STEP(rankle_graph_write(graph, RANKLE_FORMAT_EDGE_LIST, text, sizeof text, NULL));
  STEP(rankle_graph_write(graph, RANKLE_FORMAT_DOT, text, sizeof text, NULL));
  rankle_reader_free(reader), rankle_graph_free(graph);
  end();
}

int main(int argc, char **argv) {
  if (getenv("RANKLE_CAP_STEP")) percent = strtoul(getenv("RANKLE_CAP_STEP"), NULL, 10);
  /* Every large block is then mapped, and unmapped, by itself. */
  CHECK(mallopt(M_MMAP_THRESHOLD, SMALL) && mallopt(M_TOP_PAD, 0));
  for (int i = 1; i < argc; i++) use_space(argv[i]);
  if (argc > 1) return failures > 0;

  const char *spaces[] = {
      "subsets:600000:gray:reverse",
      "subsets:600000:shuffle=1",
      "(subsets:600000*permutations:5):colex",
      "(subsets:262200*subsets:262200):reverse",
      "permutations:20000",
      "permutations:10000:plain-changes",
      "permutations:30000,10000:myrvold-ruskey",
      "combinations:20001,20000:revolving-door",
      "multicombinations:3,30000",
      "multiset-permutations:20000,2,1",
      "multiset-combinations:900,200,200,200,200,200,200,200,200,200,200,200,200,200,200,200,200,200,200",
      "partitions:500",
      "set-partitions:200",
  };
  for (size_t i = 0; i < LEN(spaces); i++) use_space(spaces[i]);
  draw_distinct("permutations:12", N);
  draw_distinct("permutations:40", N);
  draw_distinct("subsets:8000", 1000);
  use_bigs();
  const char *shapes[] = {"torus", "tree", "star", "pentagons", "colored"};
  for (size_t i = 0; i < LEN(shapes); i++) use_graph(shapes[i]);
  find_orbits("subsets:18:gray");
  read_path("p edge 20000 19999", "e %d %d\n");
  read_path("# numbers", "%d000 %d000\n");
  read_path("source,target", "v%d,\"v%d\"\n");
  read_path("%%MatrixMarket matrix coordinate pattern general\n20000 20000 19999", "%d %d\n");
  return failures > 0;
}
