/* Lists every five-card poker hand with a cursor, and counts the hands of each kind.
 *
 * Card c has the value c / 4, from two up to ace, and the suit c % 4. A combination's elements increase, so equal
 * values are always neighbours.
 */
#include <rankle.h>
#include <stdio.h>
#include <stdlib.h>

enum { DECK = 52, HAND = 5, BATCH = 1024 };

enum kind { STRAIGHT_FLUSH, FOUR, FULL_HOUSE, FLUSH, STRAIGHT, THREE, TWO_PAIR, PAIR, HIGH_CARD, KINDS };

static const char *const NAMES[KINDS] = {"straight flush",  "four of a kind", "full house", "flush",    "straight",
                                         "three of a kind", "two pair",       "one pair",   "high card"};

static void check(rankle_status status) {
  if (status == RANKLE_OK) return;
  fprintf(stderr, "poker: %s\n", rankle_status_message(status));
  exit(1);
}

static enum kind kind_of(const uint8_t *hand) {
  /* The number of pairs of cards with equal values tells these kinds apart. */
  static const enum kind BY_PAIRS[] = {[1] = PAIR, [2] = TWO_PAIR, [3] = THREE, [4] = FULL_HOUSE, [6] = FOUR};
  int pairs = 0, run = 0;
  bool flush = true;
  for (int i = 1; i < HAND; i++) {
    run = hand[i] / 4 == hand[i - 1] / 4 ? run + 1 : 0;
    pairs += run;
    flush &= hand[i] % 4 == hand[0] % 4;
  }
  if (pairs > 0) return BY_PAIRS[pairs];
  bool ace_to_five = hand[3] / 4 == 3 && hand[4] / 4 == 12;
  if (ace_to_five || hand[4] / 4 - hand[0] / 4 == 4) return flush ? STRAIGHT_FLUSH : STRAIGHT;
  return flush ? FLUSH : HIGH_CARD;
}

int main(void) {
  rankle_space *hands;
  rankle_cursor *cursor;
  check(rankle_combinations(DECK, HAND, RANKLE_LEX, &hands));
  check(rankle_cursor_new(hands, &cursor));

  uint8_t batch[BATCH * HAND];
  size_t counts[KINDS] = {0}, total = 0, done;
  do {
    check(rankle_cursor_fill_u8(cursor, BATCH, batch, sizeof batch, &done));
    for (size_t i = 0; i < done; i++) counts[kind_of(batch + i * HAND)]++;
    total += done;
  } while (done > 0);

  for (int kind = 0; kind < KINDS; kind++) printf("%-15s  %7zu\n", NAMES[kind], counts[kind]);
  printf("%-15s  %7zu\n", "total", total);

  rankle_cursor_free(cursor);
  rankle_space_free(hands);
  return 0;
}
