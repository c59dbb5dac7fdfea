/* Ranking, unranking and stepping, singly and in batches. */
#include "spaces.h"

static void single(const rankle_space *space) {
  uint32_t object[4] = {7, 7, 7, 7};
  uint64_t rank = 7;
  EXPECT(RANKLE_BAD_RANK, rankle_unrank(space, 10, object, 3));
  EXPECT(RANKLE_BAD_RANK, rankle_unrank(space, UINT64_MAX, object, 3));
  EXPECT(RANKLE_BAD_LENGTH, rankle_unrank(space, 0, object, 2));
  EXPECT(RANKLE_BAD_LENGTH, rankle_unrank(space, 0, object, 4));
  EXPECT(RANKLE_NULL, rankle_unrank(space, 0, NULL, 3));
  EXPECT(RANKLE_NULL, rankle_unrank(NULL, 0, object, 3));
  EXPECT(RANKLE_BAD_OBJECT, rankle_rank(space, LIST(0, 1, 1), &rank));
  EXPECT(RANKLE_BAD_OBJECT, rankle_rank(space, LIST(0, 2, 1), &rank));
  EXPECT(RANKLE_BAD_OBJECT, rankle_rank(space, LIST(0, 1, 5), &rank));
  EXPECT(RANKLE_BAD_OBJECT, rankle_rank(space, LIST(0, 1, 256 + 2), &rank));
  EXPECT(RANKLE_BAD_LENGTH, rankle_rank(space, LIST(0, 1), &rank));
  EXPECT(RANKLE_NULL, rankle_rank(space, NULL, 3, &rank));
  EXPECT(RANKLE_NULL, rankle_rank(space, LIST(0, 1, 2), NULL));
  EXPECT(RANKLE_NULL, rankle_rank(NULL, LIST(0, 1, 2), &rank));
  EXPECT(RANKLE_BAD_OBJECT, rankle_next(space, object, 3));
  EXPECT(RANKLE_BAD_OBJECT, rankle_previous(space, object, 3));
  CHECK(rank == 7 && same(object, LIST(7, 7, 7, 7)));

  OK(rankle_unrank(space, 8, object, 3));
  HOLDS(object, 1, 3, 4, 7);
  OK(rankle_next(space, object, 3));
  EXPECT(RANKLE_END, rankle_next(space, object, 3));
  EXPECT(RANKLE_BAD_LENGTH, rankle_previous(space, object, 2));
  EXPECT(RANKLE_NULL, rankle_next(NULL, object, 3));
  EXPECT(RANKLE_NULL, rankle_previous(space, NULL, 3));
  HOLDS(object, 2, 3, 4, 7);
  for (uint64_t expected = 9; expected-- > 0;) {
    OK(rankle_previous(space, object, 3));
    OK(rankle_rank(space, object, 3, &rank));
    CHECK(rank == expected);
  }
  EXPECT(RANKLE_END, rankle_previous(space, object, 3));
  HOLDS(object, 0, 1, 2, 7);
}

static void no_elements(void) {
  rankle_space *space = space_of("permutations:0");
  uint64_t rank = 7;
  OK(rankle_unrank(space, 0, NULL, 0));
  OK(rankle_rank(space, NULL, 0, &rank));
  CHECK(rank == 0);
  EXPECT(RANKLE_END, rankle_next(space, NULL, 0));
  EXPECT(RANKLE_BAD_RANK, rankle_unrank(space, 1, NULL, 0));
  rankle_space_free(space);
}

/* In colex, flag i alone has rank 2^i. */
static void big_ranks(const char *name, const char *count) {
  rankle_space *space = space_of(name);
  rankle_big *big = big_of(TWO_TO_64), *past = big_of(count);
  size_t width = rankle_space_width(space);
  uint32_t flags[130];
  uint64_t rank = 7;
  OK(rankle_unrank_big(space, big, flags, width));
  EXPECT(RANKLE_BAD_RANK, rankle_unrank_big(space, past, flags, width));
  EXPECT(RANKLE_BAD_LENGTH, rankle_unrank_big(space, big, flags, 3));
  EXPECT(RANKLE_NULL, rankle_unrank_big(space, NULL, flags, width));
  for (size_t i = 0; i < width; i++) CHECK(flags[i] == (i == 64));
  EXPECT(RANKLE_OVERFLOW, rankle_rank(space, flags, width, &rank));
  CHECK(rank == 7);
  OK(rankle_rank_big(space, flags, width, past));
  CHECK(big_is(past, TWO_TO_64));
  OK(rankle_previous(space, flags, width));
  OK(rankle_rank(space, flags, width, &rank));
  CHECK(rank == UINT64_MAX);
  EXPECT(RANKLE_NULL, rankle_rank_big(space, flags, width, NULL));
  flags[width - 1] = 2;
  EXPECT(RANKLE_BAD_OBJECT, rankle_rank_big(space, flags, width, big));
  CHECK(big_is(big, TWO_TO_64));
  rankle_big_free(big);
  rankle_big_free(past);
  rankle_space_free(space);
}

/* Batches of `count` objects, and then with a fault at the index `bad`. */
static void batches(const char *name, size_t count, size_t bad) {
  enum { MOST = 333, WIDTH = 6 };
  rankle_space *space = space_of(name);
  uint64_t ranks[MOST], narrow[MOST + 1] = {0}, wide[MOST + 1] = {0};
  uint8_t bytes[MOST * WIDTH + 1];
  uint32_t words[MOST * WIDTH + 1], object[WIDTH];
  size_t all = count * WIDTH, done;
  words[all] = bytes[all] = 77;
  for (size_t i = 0; i < count; i++) ranks[i] = (i + 1) * 7 % 720;
  OK(rankle_unrank_batch_u8(space, ranks, count, bytes, all + 1, &done));
  OK(rankle_unrank_batch_u32(space, ranks, count, words, all, NULL));
  CHECK(done == count && same_bytes(bytes, words, all + 1) && words[all] == 77);
  OK(rankle_rank_batch_u8(space, bytes, all, narrow, count, NULL));
  OK(rankle_rank_batch_u32(space, words, all + 1, wide, count, &done));
  CHECK(done == count && narrow[count] == 0 && wide[count] == 0);
  for (size_t i = 0; i < count; i++) {
    OK(rankle_unrank(space, ranks[i], object, WIDTH));
    CHECK(same(words + i * WIDTH, object, WIDTH) && narrow[i] == ranks[i] && wide[i] == ranks[i]);
  }

  EXPECT(RANKLE_BAD_LENGTH, rankle_rank_batch_u8(space, bytes, all - 1, narrow, count, &done));
  CHECK(done == 0);
  EXPECT(RANKLE_BAD_LENGTH, rankle_unrank_batch_u32(space, ranks, count, words, all - 1, NULL));
  EXPECT(RANKLE_BAD_LENGTH, rankle_unrank_batch_u8(space, ranks, SIZE_MAX, bytes, all, NULL));
  EXPECT(RANKLE_NULL, rankle_rank_batch_u32(space, words, all, NULL, count, NULL));
  EXPECT(RANKLE_NULL, rankle_unrank_batch_u8(NULL, ranks, count, bytes, all, NULL));
  OK(rankle_rank_batch_u8(space, NULL, 0, NULL, 0, NULL));
  OK(rankle_unrank_batch_u32(space, NULL, 0, NULL, 0, NULL));

  bytes[bad * WIDTH + 1] = bytes[bad * WIDTH];
  words[bad * WIDTH] += 256;
  memset(narrow, 0, sizeof narrow);
  EXPECT(RANKLE_BAD_OBJECT, rankle_rank_batch_u8(space, bytes, all, narrow, count, &done));
  CHECK(done == bad && memcmp(narrow, ranks, bad * sizeof *ranks) == 0);
  EXPECT(RANKLE_BAD_OBJECT, rankle_rank_batch_u32(space, words, all, wide, count, &done));
  CHECK(done == bad);
  OK(rankle_count(space, &ranks[bad]));
  memset(bytes, 0, sizeof bytes);
  EXPECT(RANKLE_BAD_RANK, rankle_unrank_batch_u8(space, ranks, count, bytes, all, &done));
  CHECK(done == bad && same_bytes(bytes, words, bad * WIDTH));
  EXPECT(RANKLE_BAD_RANK, rankle_unrank_batch_u32(space, ranks, count, words, all, &done));
  CHECK(done == bad);
  rankle_space_free(space);
}

static void widest_bytes(void) {
  rankle_space *fits = space_of("tuples:256"), *wide = space_of("tuples:257");
  uint64_t rank = 255;
  uint8_t byte = 7;
  EXPECT(RANKLE_TOO_WIDE, rankle_unrank_batch_u8(wide, &rank, 1, &byte, 1, NULL));
  CHECK(byte == 7);
  OK(rankle_unrank_batch_u8(fits, &rank, 1, &byte, 1, NULL));
  CHECK(byte == 255);
  rankle_space_free(fits);
  rankle_space_free(wide);
}

int main(void) {
  rankle_space *space = space_of("combinations:5,3");
  single(space);
  rankle_space_free(space);
  no_elements();
  big_ranks("subsets:65:colex", "36893488147419103232");
  big_ranks("subsets:130:colex", "1361129467683753853853498429727072845824");
  const char *names[] = {"permutations:6", "combinations:52,6", "combinations:52,6:colex"};
  for (size_t i = 0; i < LEN(names); i++) {
    /* One object and a few take ways of their own. The last is no multiple of the vector kernels' lanes. */
    batches(names[i], 1, 0);
    batches(names[i], 7, 4);
    batches(names[i], 333, 200);
  }
  widest_bytes();
  return 0;
}
