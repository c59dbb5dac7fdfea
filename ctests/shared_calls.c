/* A space's threads, and ranks of several words. */
#include "check.h"

enum { COUNT = 40000, WIDTH = 25 };

static uint8_t expected[COUNT * WIDTH], objects[COUNT * WIDTH];
static uint64_t ranks[COUNT][2];

static void draw(const rankle_space *space, uint8_t *out) {
  rankle_sampler *sampler;
  size_t done;
  OK(rankle_sampler_new(space, 1, 0, &sampler));
  OK(rankle_sampler_fill_u8(sampler, COUNT, out, sizeof objects, &done));
  CHECK(done == COUNT);
  rankle_sampler_free(sampler);
}

int main(void) {
  rankle_space *one, *three;
  rankle_big *rank;
  uint32_t last[WIDTH];
  size_t done;
  OK(rankle_permutations(WIDTH, WIDTH, RANKLE_LEX, &one));
  OK(rankle_space_with_threads(one, 3, &three));
  draw(one, expected);
  rankle_space_free(one);
  draw(three, objects);
  CHECK(memcmp(objects, expected, sizeof objects) == 0 && rankle_space_words_per_rank(three) == 2);

  OK(rankle_rank_words_u8(three, objects, sizeof objects, *ranks, COUNT, 2, &done));
  OK(rankle_big_new(&rank));
  OK(rankle_big_set_words(rank, ranks[COUNT - 1], 2));
  OK(rankle_unrank_big(three, rank, last, WIDTH));
  for (int i = 0; i < WIDTH; i++) CHECK(last[i] == objects[(COUNT - 1) * WIDTH + i]);

  ranks[30000][1] = ranks[35000][1] = UINT64_MAX;
  memset(objects, 0, sizeof objects);
  EXPECT(RANKLE_BAD_RANK, rankle_unrank_words_u8(three, *ranks, COUNT, 2, objects, sizeof objects, &done));
  CHECK(done == 30000 && memcmp(objects, expected, done * WIDTH) == 0);
  EXPECT(RANKLE_OVERFLOW, rankle_rank_words_u8(three, expected, sizeof expected, *ranks, COUNT, 1, &done));
  CHECK(done == 0);
  EXPECT(RANKLE_BAD_LENGTH, rankle_rank_words_u8(three, expected, sizeof expected, *ranks, 2, COUNT, NULL));
  rankle_big_free(rank);
  rankle_space_free(three);
  return 0;
}
