/* Requests past the limits are each refused within 3 s of CPU time and 2 GiB of address space. */
#define _GNU_SOURCE
#include <sys/resource.h>
#include <time.h>

#include "spaces.h"

/* The kernel ends the program if it computes for 3 s more, to the whole second below. */
static void allow_three_seconds(void) {
  struct rlimit limit;
  CHECK(getrlimit(RLIMIT_CPU, &limit) == 0);
  limit.rlim_cur = (rlim_t)(clock() / CLOCKS_PER_SEC) + 3;
  CHECK(setrlimit(RLIMIT_CPU, &limit) == 0);
}

static void refuse_space(const char *name) {
  rankle_space *space;
  rankle_error error;
  allow_three_seconds();
  EXPECT(RANKLE_TOO_LARGE, rankle_space_parse(name, &space, &error));
  CHECK(strcmp(error.message, rankle_status_message(RANKLE_TOO_LARGE)) != 0);
}

static void refuse_graph(const char *text) {
  rankle_graph *graph;
  rankle_error error;
  allow_three_seconds();
  EXPECT(RANKLE_TOO_LARGE, rankle_graph_parse(text, strlen(text), RANKLE_FORMAT_AUTO, 0, &graph, &error));
  CHECK(error.line > 0 && strstr(error.message, "limit"));
}

int main(void) {
  CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){(rlim_t)2 << 30, (rlim_t)2 << 30}) == 0);

  const char *names[] = {
      "permutations:4000000000",   "partitions:2000000000",        "permutations:60000000",
      "partitions:60000000",       "set-partitions:60000000",      "derangements:60000000",
      "subsets:4000000000",        "dyck-words:4000000000",        "combinations:4000000000,60000000",
      "partitions:4000000000,100", "set-partitions:60000000,1000", "multiset-permutations:4000000000,4000000000",
  };
  for (size_t i = 0; i < LEN(names); i++) refuse_space(names[i]);

  refuse_graph("p edge 4000000000 1\ne 1 2\n");
  refuse_graph(":~~~~~~~~\n"); /* 2^36 - 1 vertices, the most that sparse6 can claim */
  refuse_graph("~~~~~~~~\n");
  refuse_graph("&~~~~~~~~\n");
  refuse_graph("%%MatrixMarket matrix coordinate pattern general\n4000000000 4000000000 1\n1 2\n");

  enum { SIZE = 30 * 1000 * 1000 };
  char *huge = calloc(SIZE + 1, 1);
  CHECK(huge);
  memset(huge, '7', SIZE);
  rankle_big *rank = big_of("1");
  allow_three_seconds();
  EXPECT(RANKLE_TOO_LARGE, rankle_big_set_text(rank, huge));
  EXPECT(RANKLE_TOO_LARGE, rankle_big_set_words(rank, (const uint64_t *)(void *)huge, SIZE / 8));

  /* The longest rank that a big holds is out of a small space's range. */
  rankle_space *hands = space_of("combinations:52,5");
  uint32_t hand[5];
  OK(rankle_big_set_words(rank, (const uint64_t *)(void *)huge, 1 << 20));
  EXPECT(RANKLE_BAD_RANK, rankle_unrank_big(hands, rank, hand, 5));
  rankle_space_free(hands);
  rankle_big_free(rank);
  free(huge);
  return 0;
}
