#include <rankle.h>
#include <stdio.h>

int main(void) {
  rankle_space *hands;
  uint32_t hand[5];
  if (rankle_combinations(52, 5, RANKLE_LEX, &hands) || rankle_unrank(hands, 2598959, hand, 5)) return 1;
  printf("%u %u %u %u %u\n", hand[0], hand[1], hand[2], hand[3], hand[4]);
  rankle_space_free(hands);
  return 0;
}
