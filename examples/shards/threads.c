/* Classifies every seven-card poker hand. Threads share one space, and each takes one shard with a cursor of its own.
 *
 *   cc -O2 -pthread threads.c $(pkg-config --cflags --libs rankle) -o poker && ./poker 4
 */
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "tally.h"

enum { MAX_THREADS = 1024 };

struct worker {
  pthread_t thread;
  const rankle_space *hands;
  int index, shards;
  rankle_status status;
  uint64_t counts[KINDS];
};

static void fail(const char *cause) {
  fprintf(stderr, "poker: %s\n", cause);
  exit(1);
}

static void *work(void *argument) {
  struct worker *worker = argument;
  uint64_t counts[KINDS] = {0}; /* on the stack, so that threads do not contend for a cache line */
  worker->status = tally_shard(worker->hands, worker->index, worker->shards, counts);
  memcpy(worker->counts, counts, sizeof counts);
  return NULL;
}

int main(int argc, char **argv) {
  char *rest = "";
  long threads = argc == 2 ? strtol(argv[1], &rest, 10) : 0;
  if (*rest || threads < 1 || threads > MAX_THREADS) fail("give a number of threads, from 1 to 1024");

  rankle_space *hands;
  rankle_status status = rankle_combinations(DECK, HAND, RANKLE_LEX, &hands);
  if (status != RANKLE_OK) fail(rankle_status_message(status));

  static struct worker workers[MAX_THREADS];
  for (int i = 0; i < threads; i++) {
    workers[i] = (struct worker){.hands = hands, .index = i, .shards = (int)threads};
    int error = pthread_create(&workers[i].thread, NULL, work, &workers[i]);
    if (error) fail(strerror(error));
  }

  uint64_t all[KINDS] = {0};
  for (int i = 0; i < threads; i++) {
    pthread_join(workers[i].thread, NULL);
    if (workers[i].status != RANKLE_OK) fail(rankle_status_message(workers[i].status));
    for (int kind = 0; kind < KINDS; kind++) all[kind] += workers[i].counts[kind];
  }
  print_counts(all);
  rankle_space_free(hands);
  return 0;
}
