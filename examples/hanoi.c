/* Solves the Towers of Hanoi and the Chinese rings from the changes of the binary Gray code.
 *
 * Usage: hanoi [N], for N disks and N rings; 4 by default.
 */
#include <rankle.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST = 63, BATCH = 256 };

static void check(rankle_status status) {
  if (status == RANKLE_OK) return;
  fprintf(stderr, "hanoi: %s\n", rankle_status_message(status));
  exit(1);
}

/* The flag that changes names the disk to move. Each disk goes round the pegs in one direction, opposite to the next
 * larger disk's, and the largest goes from A to C. */
static void towers(const rankle_space *gray, uint32_t n) {
  rankle_cursor *cursor;
  uint32_t changes[2 * BATCH];
  int peg[MOST] = {0};
  size_t done;
  check(rankle_cursor_new(gray, &cursor));
  do {
    check(rankle_cursor_fill_changes(cursor, BATCH, changes, 2 * BATCH, &done));
    for (size_t i = 0; i < done; i++) {
      uint32_t disk = changes[2 * i];
      int from = peg[disk];
      peg[disk] = (from + 1 + (n - disk) % 2) % 3;
      printf("disk %u from %c to %c\n", (unsigned)disk + 1, 'A' + from, 'A' + peg[disk]);
    }
  } while (done > 0);
  rankle_cursor_free(cursor);
}

/* Flag i says whether ring i is on the bar, and the legal moves are the steps of the Gray code. To take every ring
 * off, walk the code backwards from the rank of "all on". */
static void rings(const rankle_space *gray, uint32_t n) {
  rankle_space *backwards;
  rankle_cursor *cursor;
  uint32_t all_on[MOST], changes[2 * BATCH];
  uint64_t start;
  size_t done;
  for (uint32_t ring = 0; ring < MOST; ring++) all_on[ring] = 1;
  check(rankle_space_reverse(gray, &backwards));
  check(rankle_rank(backwards, all_on, n, &start));
  check(rankle_cursor_new(backwards, &cursor));
  check(rankle_cursor_seek(cursor, start));
  do {
    check(rankle_cursor_fill_changes(cursor, BATCH, changes, 2 * BATCH, &done));
    for (size_t i = 0; i < done; i++)
      printf("ring %u %s\n", (unsigned)changes[2 * i] + 1, changes[2 * i + 1] ? "on" : "off");
  } while (done > 0);
  rankle_cursor_free(cursor);
  rankle_space_free(backwards);
}

int main(int argc, char **argv) {
  char *rest = "";
  long n = argc > 1 ? strtol(argv[1], &rest, 10) : 4;
  if (argc > 2 || *rest != '\0' || n < 1 || n > MOST) {
    fprintf(stderr, "usage: hanoi [N], with N from 1 to %d\n", MOST);
    return 2;
  }
  rankle_space *gray;
  check(rankle_subsets((uint32_t)n, RANKLE_GRAY_COLEX, &gray));
  puts("Towers of Hanoi");
  towers(gray, (uint32_t)n);
  puts("Chinese rings");
  rings(gray, (uint32_t)n);
  rankle_space_free(gray);
  return 0;
}
