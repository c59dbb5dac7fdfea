/* Writing a graph with the caller's own names. */
#include "graph_check.h"

int main(void) {
  const uint32_t edges[] = {0, 1, 1, 2};
  const char *names[] = {"zoe", "10", "a,b"}, *twice[] = {"x", "y", "x"};
  rankle_graph *path;
  rankle_error error;
  char text[256];
  OK(rankle_graph_new(3, edges, 2, NULL, NULL, 0, &path));
  OK(rankle_graph_write_with_names(path, names, 3, RANKLE_FORMAT_CSV, text, sizeof text, NULL, &error));
  CHECK(strstr(text, "zoe,10") && strstr(text, "10,\"a,b\""));
  OK(rankle_graph_write_with_names(path, names, 3, RANKLE_FORMAT_GRAPH6, text, sizeof text, NULL, NULL));
  CHECK(strcmp(text, "Bg\n") == 0);
  EXPECT(RANKLE_BAD_ARGUMENT,
         rankle_graph_write_with_names(path, twice, 3, RANKLE_FORMAT_CSV, text, sizeof text, NULL, &error));
  CHECK(strstr(error.message, "two vertices") != NULL);
  rankle_graph_free(path);
  return 0;
}
