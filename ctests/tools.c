/* Gray codes, the ruler function, the forms of a set, and comparing sequences. */
#include "spaces.h"

static void gray_words(void) {
  const uint64_t codes[] = {0, 1, 3, 2, 6, 7, 5, 4};
  uint32_t bit = 77;
  EXPECT(RANKLE_BAD_ARGUMENT, rankle_ruler(0, &bit));
  EXPECT(RANKLE_NULL, rankle_ruler(1, NULL));
  CHECK(bit == 77);
  for (uint64_t rank = 0; rank < LEN(codes); rank++) CHECK(rankle_gray_encode(rank) == codes[rank]);
  for (uint64_t i = 1; i < 1000; i++) {
    uint64_t rank = (i * 0x9e3779b97f4a7c15 | 1) << i % 64;
    CHECK(rankle_gray_decode(rankle_gray_encode(rank)) == rank);
    OK(rankle_ruler(rank, &bit));
    CHECK((rankle_gray_encode(rank - 1) ^ rankle_gray_encode(rank)) == (uint64_t)1 << bit);
  }
}

/* The code of a rank is the bit mask of its subset in Gray colex order. */
static void gray_bigs(void) {
  rankle_space *gray = space_of("subsets:256:gray-colex"), *masks = space_of("subsets:256:colex");
  rankle_big *rank = big_of("0"), *code = big_of("0"), *mask = big_of("0");
  uint32_t flags[256], bit = 77;
  EXPECT(RANKLE_BAD_ARGUMENT, rankle_ruler_big(rank, &bit));
  EXPECT(RANKLE_NULL, rankle_ruler_big(NULL, &bit));
  EXPECT(RANKLE_NULL, rankle_gray_encode_big(NULL, code));
  EXPECT(RANKLE_NULL, rankle_gray_decode_big(code, NULL));
  CHECK(bit == 77);
  for (uint64_t i = 0, state = 1; i < 100; i++) {
    uint64_t words[4];
    int32_t sign;
    for (int word = 0; word < 4; word++, state = state * 6364136223846793005 + 1) words[word] = state ^ state >> 29;
    OK(rankle_big_set_words(rank, words, i % 5));
    OK(rankle_unrank_big(gray, rank, flags, 256));
    OK(rankle_rank_big(masks, flags, 256, mask));
    OK(rankle_gray_encode_big(rank, code));
    OK(rankle_big_compare(code, mask, &sign));
    CHECK(sign == 0);
    OK(rankle_gray_decode_big(code, code));
    OK(rankle_big_compare(code, rank, &sign));
    CHECK(sign == 0);
  }
  OK(rankle_big_set_words(rank, (const uint64_t[]){0, 0, 24}, 3));
  OK(rankle_ruler_big(rank, &bit));
  CHECK(bit == 131);
  rankle_big_free(rank);
  rankle_big_free(code);
  rankle_big_free(mask);
  rankle_space_free(gray);
  rankle_space_free(masks);
}

static void sets(void) {
  uint32_t flags[65], elements[64];
  uint64_t mask;
  size_t needed;
  OK(rankle_elements_to_flags(LIST(0, 2, 3), flags, 5));
  HOLDS(flags, 1, 0, 1, 1, 0);
  OK(rankle_flags_to_mask(flags, 5, &mask));
  CHECK(mask == 13);
  OK(rankle_mask_to_flags(6, flags, 4));
  HOLDS(flags, 0, 1, 1, 0);
  OK(rankle_flags_to_elements(flags, 4, elements, 2, &needed));
  CHECK(needed == 2 && same(elements, LIST(1, 2)));
  OK(rankle_mask_to_elements(UINT64_MAX, elements, 64, &needed));
  OK(rankle_elements_to_mask(elements, needed, &mask));
  CHECK(needed == 64 && elements[63] == 63 && mask == UINT64_MAX);
  OK(rankle_mask_to_flags(UINT64_MAX, flags, 65));
  OK(rankle_flags_to_mask(flags, 65, &mask));
  CHECK(flags[64] == 0 && mask == UINT64_MAX);
  flags[64] = 1;
  EXPECT(RANKLE_OVERFLOW, rankle_flags_to_mask(flags, 65, &mask));

  OK(rankle_elements_to_flags(NULL, 0, NULL, 0));
  OK(rankle_mask_to_elements(0, NULL, 0, &needed));
  OK(rankle_elements_to_mask(NULL, 0, &mask));
  CHECK(needed == 0 && mask == 0);
}

static void bad_sets(void) {
  uint32_t out[3] = {7, 7, 7};
  uint64_t mask = 7;
  size_t needed;
  EXPECT(RANKLE_BAD_OBJECT, rankle_elements_to_flags(LIST(0, 3), out, 3));
  EXPECT(RANKLE_BAD_OBJECT, rankle_elements_to_flags(LIST(1, 1), out, 3));
  EXPECT(RANKLE_BAD_OBJECT, rankle_elements_to_mask(LIST(2, 1), &mask));
  EXPECT(RANKLE_BAD_OBJECT, rankle_flags_to_elements(LIST(1, 2), out, 3, NULL));
  EXPECT(RANKLE_BAD_OBJECT, rankle_flags_to_mask(LIST(1, 2), &mask));
  EXPECT(RANKLE_BAD_OBJECT, rankle_mask_to_flags(9, out, 3));
  EXPECT(RANKLE_OVERFLOW, rankle_elements_to_mask(LIST(0, 64), &mask));
  EXPECT(RANKLE_BUFFER_TOO_SMALL, rankle_flags_to_elements(LIST(1, 0, 1), out, 1, &needed));
  CHECK(needed == 2);
  EXPECT(RANKLE_BUFFER_TOO_SMALL, rankle_mask_to_elements(15, out, 3, &needed));
  CHECK(needed == 4);
  EXPECT(RANKLE_NULL, rankle_elements_to_flags(NULL, 1, out, 3));
  EXPECT(RANKLE_NULL, rankle_elements_to_mask(LIST(1), NULL));
  EXPECT(RANKLE_NULL, rankle_flags_to_elements(NULL, 1, out, 3, NULL));
  EXPECT(RANKLE_NULL, rankle_flags_to_mask(NULL, 1, &mask));
  EXPECT(RANKLE_NULL, rankle_mask_to_elements(1, NULL, 1, NULL));
  EXPECT(RANKLE_NULL, rankle_mask_to_flags(1, NULL, 1));
  CHECK(mask == 7 && same(out, LIST(7, 7, 7)));
}

static void compares(const uint32_t *a, size_t a_len, const uint32_t *b, size_t b_len, int lex, int colex) {
  const rankle_order orders[] = {RANKLE_LEX, RANKLE_RELEX, RANKLE_COLEX};
  const int signs[] = {lex, -lex, colex};
  for (size_t i = 0; i < LEN(orders); i++) {
    int32_t forward, backward;
    OK(rankle_compare(a, a_len, b, b_len, orders[i], &forward));
    OK(rankle_compare(b, b_len, a, a_len, orders[i], &backward));
    CHECK(forward == signs[i] && backward == -signs[i]);
  }
}

static void sequences(void) {
  compares(LIST(0, 3), LIST(1, 2), -1, 1);
  compares(LIST(1, 2), LIST(1, 2), 0, 0);
  compares(LIST(2), LIST(2, 1), -1, 1);
  compares(LIST(2), LIST(1, 2), 1, -1);
  compares(LIST(UINT32_MAX), LIST(256, 1), 1, 1);
  compares(NULL, 0, LIST(0), -1, -1);
  compares(NULL, 0, NULL, 0, 0, 0);
  int32_t sign = 7;
  EXPECT(RANKLE_BAD_ORDER, rankle_compare(LIST(0), LIST(1), RANKLE_GRAY, &sign));
  EXPECT(RANKLE_BAD_ORDER, rankle_compare(LIST(0), LIST(1), 99, &sign));
  EXPECT(RANKLE_NULL, rankle_compare(NULL, 1, LIST(1), RANKLE_LEX, &sign));
  EXPECT(RANKLE_NULL, rankle_compare(LIST(0), LIST(1), RANKLE_LEX, NULL));
  CHECK(sign == 7);
}

int main(void) {
  gray_words();
  gray_bigs();
  sets();
  bad_sets();
  sequences();
  return 0;
}
