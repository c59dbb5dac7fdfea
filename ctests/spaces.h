/* Shorthands for the tests of spaces and bigs. */
#ifndef SPACES_H
#define SPACES_H

#include "check.h"

/* A list of elements and its length, as two arguments. */
#define LIST(...) (const uint32_t[]){__VA_ARGS__}, LEN(((const uint32_t[]){__VA_ARGS__}))

/* The array of uint32_t, or of uint8_t, starts with these values. */
#define HOLDS(array, ...) CHECK(same(array, LIST(__VA_ARGS__)))
#define HOLDS_BYTES(array, ...) CHECK(same_bytes(array, LIST(__VA_ARGS__)))

#define TWO_TO_64 "18446744073709551616"

static inline bool same(const uint32_t *array, const uint32_t *expected, size_t len) {
  return memcmp(array, expected, len * sizeof *array) == 0;
}

static inline bool same_bytes(const uint8_t *array, const uint32_t *expected, size_t len) {
  for (size_t i = 0; i < len; i++)
    if (array[i] != expected[i]) return false;
  return true;
}

static inline rankle_space *space_of(const char *name) {
  rankle_space *space;
  OK(rankle_space_parse(name, &space, NULL));
  return space;
}

static inline rankle_big *big_of(const char *digits) {
  rankle_big *big;
  OK(rankle_big_new(&big));
  OK(rankle_big_set_text(big, digits));
  return big;
}

static inline bool big_is(const rankle_big *big, const char *digits) {
  char text[256];
  OK(rankle_big_get_text(big, text, sizeof text, NULL));
  return strcmp(text, digits) == 0;
}

#endif
