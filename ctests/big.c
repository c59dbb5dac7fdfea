/* Bigs: conversions, arithmetic, aliasing and the limit. */
#include "spaces.h"

static void words(void) {
  rankle_big *big;
  uint64_t value = 7, out[3] = {7, 7, 7};
  size_t needed = 7;
  EXPECT(RANKLE_NULL, rankle_big_new(NULL));
  OK(rankle_big_new(&big));
  OK(rankle_big_get_words(big, NULL, 0, &needed));
  CHECK(needed == 0 && big_is(big, "0"));
  OK(rankle_big_set_u64(big, UINT64_MAX));
  OK(rankle_big_get_u64(big, &value));
  CHECK(value == UINT64_MAX && big_is(big, "18446744073709551615"));

  OK(rankle_big_set_words(big, (const uint64_t[]){5, 1, 0}, 3));
  CHECK(big_is(big, "18446744073709551621"));
  EXPECT(RANKLE_OVERFLOW, rankle_big_get_u64(big, &value));
  EXPECT(RANKLE_BUFFER_TOO_SMALL, rankle_big_get_words(big, out, 1, &needed));
  CHECK(value == UINT64_MAX && needed == 2 && out[0] == 7);
  OK(rankle_big_get_words(big, out, 3, NULL));
  CHECK(out[0] == 5 && out[1] == 1 && out[2] == 7);

  EXPECT(RANKLE_NULL, rankle_big_set_u64(NULL, 1));
  EXPECT(RANKLE_NULL, rankle_big_get_u64(NULL, &value));
  EXPECT(RANKLE_NULL, rankle_big_get_u64(big, NULL));
  EXPECT(RANKLE_NULL, rankle_big_set_words(big, NULL, 1));
  EXPECT(RANKLE_NULL, rankle_big_get_words(big, NULL, 2, NULL));
  CHECK(big_is(big, "18446744073709551621"));
  OK(rankle_big_set_words(big, NULL, 0));
  CHECK(big_is(big, "0"));
  rankle_big_free(big);
  rankle_big_free(NULL);
}

static void text(void) {
  rankle_big *big = big_of("000123");
  const char *malformed[] = {"", "-1", "+1", " 1", "1\n", "1_000", "0x10", "1e3", "\xff"};
  for (size_t i = 0; i < LEN(malformed); i++) EXPECT(RANKLE_SYNTAX, rankle_big_set_text(big, malformed[i]));
  EXPECT(RANKLE_NULL, rankle_big_set_text(big, NULL));
  EXPECT(RANKLE_NULL, rankle_big_set_text(NULL, "1"));

  char out[] = "xxxxx";
  size_t needed;
  EXPECT(RANKLE_NULL, rankle_big_get_text(NULL, out, 4, NULL));
  EXPECT(RANKLE_BUFFER_TOO_SMALL, rankle_big_get_text(big, out, 3, &needed));
  CHECK(needed == 4 && strcmp(out, "xxxxx") == 0);
  OK(rankle_big_get_text(big, out, 4, NULL));
  CHECK(memcmp(out, "123\0x", 5) == 0);
  rankle_big_free(big);
}

static void arithmetic(void) {
  rankle_big *a = big_of("18446744073709551615"), *one = big_of("1"), *result = big_of("9");
  int32_t sign = 7;
  EXPECT(RANKLE_OVERFLOW, rankle_big_subtract(one, a, result));
  EXPECT(RANKLE_NULL, rankle_big_subtract(a, NULL, result));
  EXPECT(RANKLE_NULL, rankle_big_add(NULL, a, result));
  EXPECT(RANKLE_NULL, rankle_big_add(a, a, NULL));
  EXPECT(RANKLE_NULL, rankle_big_copy(NULL, result));
  EXPECT(RANKLE_NULL, rankle_big_compare(a, NULL, &sign));
  EXPECT(RANKLE_NULL, rankle_big_compare(a, a, NULL));
  CHECK(big_is(result, "9") && sign == 7);

  OK(rankle_big_add(a, one, result));
  CHECK(big_is(result, TWO_TO_64));
  OK(rankle_big_compare(a, result, &sign));
  CHECK(sign == -1);
  OK(rankle_big_compare(result, a, &sign));
  CHECK(sign == 1);
  OK(rankle_big_copy(result, a));
  OK(rankle_big_compare(a, result, &sign));
  CHECK(sign == 0);

  OK(rankle_big_copy(a, a));
  OK(rankle_big_add(a, a, a));
  CHECK(big_is(a, "36893488147419103232") && big_is(result, TWO_TO_64));
  OK(rankle_big_subtract(a, one, one));
  CHECK(big_is(one, "36893488147419103231"));
  OK(rankle_big_subtract(a, a, a));
  CHECK(big_is(a, "0"));
  rankle_big_free(a);
  rankle_big_free(one);
  rankle_big_free(result);
}

/* 2^(2^26) is the largest count, and the largest big. */
static void limit(void) {
  enum { TOP = 1 << 20, DIGITS = 21000000 };
  rankle_big *big = big_of("0"), *one = big_of("1");
  uint64_t *power = calloc(TOP + 2, sizeof *power);
  char *digits = calloc(DIGITS + 1, 1);
  CHECK(power && digits);
  power[TOP] = 1;
  OK(rankle_big_set_words(big, power, TOP + 2));
  EXPECT(RANKLE_TOO_LARGE, rankle_big_add(big, one, one));
  power[TOP + 1] = 1;
  EXPECT(RANKLE_TOO_LARGE, rankle_big_set_words(one, power, TOP + 2));
  EXPECT(RANKLE_TOO_LARGE, rankle_big_set_text(one, memset(digits, '1', DIGITS)));
  CHECK(big_is(one, "1"));
  free(power);
  free(digits);
  rankle_big_free(big);
  rankle_big_free(one);
}

int main(void) {
  words();
  text();
  arithmetic();
  limit();
  return 0;
}
