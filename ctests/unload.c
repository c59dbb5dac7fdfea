/* The library can be closed and opened again, and a thread that used it may outlive it. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <pthread.h>

#include "check.h"

static char path[4096];

/* A copy, because the library that this program is linked to can never be unloaded. */
static void copy_library(void) {
  Dl_info info;
  CHECK(dladdr(rankle_version(), &info));
  FILE *from = fopen(info.dli_fname, "rb"), *to = fopen(path, "wb");
  CHECK(from && to);
  char bytes[1 << 16];
  for (size_t len; (len = fread(bytes, 1, sizeof bytes, from)) > 0;) CHECK(fwrite(bytes, 1, len, to) == len);
  CHECK(fclose(from) == 0 && fclose(to) == 0);
}

#define LOAD(name)                           \
  __typeof__(rankle_##name) *name;           \
  symbol = dlsym(library, "rankle_" #name);  \
  memcpy(&name, &symbol, sizeof symbol);     \
  CHECK(name && name != rankle_##name)

static void *open_use_and_close(void *unused) {
  void *library = dlopen(path, RTLD_NOW), *symbol;
  CHECK(library);
  LOAD(space_parse);
  LOAD(sampler_new);
  LOAD(sampler_fill_u8);
  LOAD(sampler_free);
  LOAD(space_free);
  LOAD(graph_parse);
  LOAD(graph_canonical_text);
  LOAD(graph_free);

  rankle_space *space;
  rankle_sampler *sampler;
  uint8_t objects[30];
  size_t done;
  OK(space_parse("permutations:3", &space, NULL));
  OK(sampler_new(space, 1, RANKLE_SAMPLE_DISTINCT, &sampler));
  OK(sampler_fill_u8(sampler, 10, objects, sizeof objects, &done));
  CHECK(done == 6);
  sampler_free(sampler), space_free(space);

  rankle_graph *graph;
  char text[8];
  OK(graph_parse("a b\nb c\nc a", 11, RANKLE_FORMAT_AUTO, 0, &graph, NULL));
  OK(graph_canonical_text(graph, NULL, text, sizeof text, NULL));
  CHECK(strcmp(text, "Bw\n") == 0);
  graph_free(graph);

  CHECK(dlclose(library) == 0);
  CHECK(dlopen(path, RTLD_NOW | RTLD_NOLOAD) == NULL);
  return unused;
}

int main(int argc, char **argv) {
  CHECK(argc > 0);
  snprintf(path, sizeof path, "%s-copy.so", argv[0]);
  copy_library();
  for (int round = 0; round < 2; round++) {
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, open_use_and_close, NULL) == 0 && pthread_join(thread, NULL) == 0);
    open_use_and_close(NULL);
  }
  CHECK(remove(path) == 0);
  return 0;
}
