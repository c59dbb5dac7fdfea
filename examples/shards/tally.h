/* The work that mpi.c and threads.c share out: classifying one shard of the 133,784,560 seven-card poker hands. */
#ifndef TALLY_H
#define TALLY_H

#include <inttypes.h>
#include <rankle.h>
#include <stdio.h>

enum { DECK = 52, HAND = 7, BATCH = 2048 };

enum kind { STRAIGHT_FLUSH, FOUR, FULL_HOUSE, FLUSH, STRAIGHT, THREE, TWO_PAIR, PAIR, HIGH_CARD, KINDS };

/* Sets of values are masks, from two in bit 0 up to ace in bit 12. */
static bool has_two(unsigned values) { return (values & (values - 1)) != 0; }

static bool has_five(unsigned values) {
  for (int i = 0; i < 4; i++) values &= values - 1;
  return values != 0;
}

static bool has_straight(unsigned values) {
  unsigned low = values << 1 | values >> 12; /* the ace also counts below the two */
  return (low & low >> 1 & low >> 2 & low >> 3 & low >> 4) != 0;
}

/* The best five cards' kind. Card c has the value c % 13 and the suit c / 13. */
static enum kind kind_of(const uint8_t *hand) {
  uint64_t cards = 0;
  for (int i = 0; i < HAND; i++) cards |= (uint64_t)1 << hand[i];

  unsigned once = 0, twice = 0, thrice = 0, four_times = 0;
  for (int suit = 0; suit < 4; suit++) {
    unsigned values = cards >> 13 * suit & 0x1fff;
    /* Five of a suit leave too few cards for a full house or four of a kind. */
    if (has_five(values)) return has_straight(values) ? STRAIGHT_FLUSH : FLUSH;
    four_times |= thrice & values;
    thrice |= twice & values;
    twice |= once & values;
    once |= values;
  }
  if (four_times) return FOUR;
  if (thrice && has_two(twice)) return FULL_HOUSE;
  if (has_straight(once)) return STRAIGHT;
  if (thrice) return THREE;
  return has_two(twice) ? TWO_PAIR : twice ? PAIR : HIGH_CARD;
}

/* Adds the hands of shard `index` of `shards` to `counts`. */
static rankle_status tally_shard(const rankle_space *hands, int index, int shards, uint64_t counts[KINDS]) {
  rankle_cursor *cursor = NULL;
  rankle_status status = rankle_cursor_new(hands, &cursor);
  if (status == RANKLE_OK) status = rankle_cursor_set_shard(cursor, index, shards);

  uint8_t batch[BATCH * HAND];
  size_t done = BATCH;
  while (status == RANKLE_OK && done == BATCH) {
    status = rankle_cursor_fill_u8(cursor, BATCH, batch, sizeof batch, &done);
    for (size_t i = 0; status == RANKLE_OK && i < done; i++) counts[kind_of(batch + i * HAND)]++;
  }
  rankle_cursor_free(cursor);
  return status;
}

static void print_counts(const uint64_t counts[KINDS]) {
  static const char *const NAMES[KINDS] = {"straight flush",  "four of a kind", "full house", "flush",    "straight",
                                           "three of a kind", "two pair",       "one pair",   "high card"};
  uint64_t total = 0;
  for (int kind = 0; kind < KINDS; kind++) {
    printf("%-15s  %9" PRIu64 "\n", NAMES[kind], counts[kind]);
    total += counts[kind];
  }
  printf("%-15s  %9" PRIu64 "\n", "total", total);
}

#endif
