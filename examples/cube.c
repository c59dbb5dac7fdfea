/* Searches the whole 2x2x2 cube breadth first, and counts its positions by their distance from solved, in face turns.
 *
 * One corner stays put, so a position is a permutation of the other seven and the twists of six; the last twist follows
 * from those. Its rank in "permutations:7 * tuples:3,3,3,3,3,3" indexes a plain array, with no hashing and no gaps.
 * The search unranks a batch of positions, turns a face in all of them, and ranks the batch again.
 */
#include <rankle.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CORNERS = 7, WIDTH = 2 * CORNERS - 1, FACES = 3, BATCH = 1024, UNSEEN = 255 };

/* A quarter turn: place i receives the corner from place from[i], and twists it by twist[i] thirds.
 * The places are URF, UFL, ULB, UBR, DFR, DLF and DRB; DBL stays put. */
typedef struct {
  uint8_t from[CORNERS], twist[CORNERS];
} turn;

static const turn TURNS[FACES] = {
    {{3, 0, 1, 2, 4, 5, 6}, {0, 0, 0, 0, 0, 0, 0}}, /* up */
    {{4, 1, 2, 0, 6, 5, 3}, {2, 0, 0, 1, 1, 0, 2}}, /* right */
    {{1, 5, 2, 3, 0, 4, 6}, {1, 2, 0, 0, 2, 1, 0}}, /* front */
};

static void check(rankle_status status) {
  if (status == RANKLE_OK) return;
  fprintf(stderr, "cube: %s\n", rankle_status_message(status));
  exit(1);
}

static inline void apply(const turn *face, const uint8_t *restrict before, uint8_t *restrict after, size_t count) {
  static const uint8_t MOD_3[] = {0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 2};
  for (; count > 0; count--, before += WIDTH, after += WIDTH) {
    const uint8_t *twists = before + CORNERS;
    int last = MOD_3[12 - twists[0] - twists[1] - twists[2] - twists[3] - twists[4] - twists[5]];
    for (int place = 0; place < CORNERS; place++) after[place] = before[face->from[place]];
    for (int place = 0; place < CORNERS - 1; place++) {
      int from = face->from[place];
      after[CORNERS + place] = MOD_3[(from == CORNERS - 1 ? last : twists[from]) + face->twist[place]];
    }
  }
}

/* Gives the distance `depth` to each unseen neighbour of `count` positions. */
static void expand(const rankle_space *cube, uint64_t *ranks, size_t count, uint8_t *distance, uint8_t depth) {
  uint8_t positions[4][BATCH * WIDTH]; /* after 0, 1, 2 and 3 quarter turns */
  check(rankle_unrank_batch_u8(cube, ranks, count, positions[0], count * WIDTH, NULL));
  for (int face = 0; face < FACES; face++) {
    for (int quarters = 1; quarters < 4; quarters++) {
      apply(&TURNS[face], positions[quarters - 1], positions[quarters], count);
      check(rankle_rank_batch_u8(cube, positions[quarters], count * WIDTH, ranks, count, NULL));
      for (size_t i = 0; i < count; i++) distance[ranks[i]] = distance[ranks[i]] < depth ? distance[ranks[i]] : depth;
    }
  }
}

int main(void) {
  rankle_space *cube;
  uint64_t total, reached = 0;
  check(rankle_space_parse("permutations:7 * tuples:3,3,3,3,3,3", &cube, NULL));
  check(rankle_count(cube, &total));
  uint8_t *distance = malloc(total);
  if (!distance) check(RANKLE_OUT_OF_MEMORY);
  memset(distance, UNSEEN, total);
  distance[0] = 0; /* the solved cube is the first object */

  printf("kernel: %s\nturns  positions\n", rankle_cpu_path());
  for (uint8_t depth = 0;; depth++) {
    uint64_t ranks[BATCH], found = 0;
    for (uint64_t rank = 0; rank < total;) {
      size_t count = 0;
      for (; rank < total && count < BATCH; rank++) {
        ranks[count] = rank;
        count += distance[rank] == depth;
      }
      expand(cube, ranks, count, distance, depth + 1);
      found += count;
    }
    if (found == 0) break;
    printf("%5d  %9llu\n", depth, (unsigned long long)found);
    reached += found;
  }
  printf("total  %9llu\n", (unsigned long long)reached);

  free(distance);
  rankle_space_free(cube);
  return 0;
}
