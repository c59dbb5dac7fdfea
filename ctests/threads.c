/* Eight threads share a space, a graph and a group; meanwhile a forked child uses the same handles. */
#include "system.h"

#include "graph_check.h"
#include "spaces.h"

enum { THREADS = 8, WIDTH = 7, COUNT = 5040, SHARD = COUNT / THREADS };

static rankle_space *space, *colorings;
static rankle_graph *graph;
static rankle_group *group;
static char canonical[32];

static void use_all(uint64_t shard) {
  rankle_cursor *cursor;
  uint8_t objects[SHARD * WIDTH];
  uint64_t ranks[SHARD], order;
  size_t done;
  OK(rankle_cursor_new(space, &cursor));
  OK(rankle_cursor_set_shard(cursor, shard, THREADS));
  OK(rankle_cursor_fill_u8(cursor, SHARD, objects, sizeof objects, &done));
  OK(rankle_rank_batch_u8(space, objects, sizeof objects, ranks, SHARD, NULL));
  for (size_t i = 0; i < SHARD; i++) CHECK(done == SHARD && ranks[i] == shard * SHARD + i);
  rankle_cursor_free(cursor);

  char text[32];
  uint32_t images[10];
  OK(rankle_graph_canonical_text(graph, NULL, text, sizeof text, NULL));
  CHECK(strcmp(text, canonical) == 0);
  OK(rankle_group_order(group, &order));
  OK(rankle_group_generator(group, shard % rankle_group_generator_count(group), images, 10));
  CHECK(order == 120 && maps(graph, images, graph));

  /* The Petersen graph's vertices are the edges of K5, so these orbits are the 34 graphs on 5 vertices. */
  rankle_orbits *orbits;
  OK(rankle_orbits_new(colorings, RANKLE_ACTION_POSITIONS, group, NULL, &orbits));
  CHECK(rankle_orbits_count(orbits) == 34);
  rankle_orbits_free(orbits);
}

static void *work(void *shard) {
  meet(THREADS + 1);
  use_all((uintptr_t)shard); /* races to build the space's tables */
  meet(THREADS + 1);
  for (int round = 0; round < 9; round++) use_all((uintptr_t)shard);
  return NULL;
}

static void work_after_fork(void) {
#ifndef _WIN32
  int status;
  pid_t child = fork();
  if (child == 0) use_all(0), _exit(0);
  CHECK(child > 0 && waitpid(child, &status, 0) == child && status == 0);
#endif
}

int main(int argc, char **argv) {
  space = space_of("permutations:7"), colorings = space_of("subsets:10");
  graph = parse(PETERSEN);
  OK(rankle_graph_automorphisms(graph, NULL, &group));
  OK(rankle_graph_canonical_text(graph, NULL, canonical, sizeof canonical, NULL));

  pthread_t threads[THREADS];
  for (uintptr_t i = 0; i < THREADS; i++) CHECK(pthread_create(&threads[i], NULL, work, (void *)i) == 0);
  meet(THREADS + 1);
  meet(THREADS + 1);
  /* A leak checker would report what the other threads held at the fork, so it passes an argument and the fork waits. */
  for (int i = 0; i < 4 && argc == 1; i++) work_after_fork();
  for (int i = 0; i < THREADS; i++) CHECK(pthread_join(threads[i], NULL) == 0);
  work_after_fork();

  (void)argv;
  rankle_group_free(group), rankle_graph_free(graph), rankle_space_free(space), rankle_space_free(colorings);
  return 0;
}
