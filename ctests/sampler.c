/* Samplers. Each outlives its space. */
#include "spaces.h"

enum { DRAWS = 6000 };

static rankle_sampler *sampler_of(const char *name, uint64_t seed, uint32_t flags) {
  rankle_space *space = space_of(name);
  rankle_sampler *sampler = NULL;
  EXPECT(RANKLE_BAD_ARGUMENT, rankle_sampler_new(space, seed, flags | 2, &sampler));
  EXPECT(RANKLE_NULL, rankle_sampler_new(NULL, seed, flags, &sampler));
  EXPECT(RANKLE_NULL, rankle_sampler_new(space, seed, flags, NULL));
  CHECK(sampler == NULL);
  OK(rankle_sampler_new(space, seed, flags, &sampler));
  rankle_space_free(space);
  return sampler;
}

/* Neither the element type, the split into calls nor a failed call changes the sequence. */
static void dice(void) {
  rankle_sampler *whole = sampler_of("tuples:6", 1, 0), *split = sampler_of("tuples:6", 1, 0);
  static uint8_t bytes[DRAWS];
  static uint32_t words[DRAWS];
  size_t done, faces[6] = {0};
  OK(rankle_sampler_fill_u8(whole, DRAWS, bytes, DRAWS, &done));
  CHECK(done == DRAWS);
  OK(rankle_sampler_fill_u32(split, 7, words, 7, NULL));
  EXPECT(RANKLE_BAD_LENGTH, rankle_sampler_fill_u32(split, 8, words, 7, &done));
  EXPECT(RANKLE_NULL, rankle_sampler_fill_u32(split, 1, NULL, 1, NULL));
  EXPECT(RANKLE_NULL, rankle_sampler_fill_u8(NULL, 1, bytes, 1, NULL));
  OK(rankle_sampler_fill_u32(split, DRAWS - 7, words + 7, DRAWS - 7, NULL));
  CHECK(done == 0 && same_bytes(bytes, words, DRAWS));
  for (int i = 0; i < DRAWS; i++) faces[bytes[i]]++;
  /* Five standard deviations are 144. */
  for (int face = 0; face < 6; face++) CHECK(faces[face] > 856 && faces[face] < 1144);
  rankle_sampler_free(whole);
  rankle_sampler_free(split);
  rankle_sampler_free(NULL);
}

static void running_out(void) {
  rankle_sampler *distinct = sampler_of("tuples:300", 2, RANKLE_SAMPLE_DISTINCT), *empty = sampler_of("tuples:0", 2, 0);
  uint32_t drawn[400];
  uint8_t byte = 7;
  bool seen[300] = {false};
  size_t done;
  EXPECT(RANKLE_TOO_WIDE, rankle_sampler_fill_u8(distinct, 1, &byte, 1, NULL));
  OK(rankle_sampler_fill_u32(distinct, 400, drawn, 400, &done));
  CHECK(done == 300);
  for (size_t i = 0; i < done; i++) {
    CHECK(drawn[i] < 300 && !seen[drawn[i]]);
    seen[drawn[i]] = true;
  }
  OK(rankle_sampler_fill_u32(distinct, 1, drawn, 1, &done));
  CHECK(done == 0);
  OK(rankle_sampler_fill_u8(empty, 1, &byte, 1, &done));
  CHECK(done == 0 && byte == 7);
  rankle_sampler_free(distinct);
  rankle_sampler_free(empty);
}

int main(void) {
  dice();
  running_out();
  return 0;
}
