/* Helpers for the graph tests. */
#ifndef GRAPH_CHECK_H
#define GRAPH_CHECK_H

#include "check.h"

#define PETERSEN "IheA@GUAo"

/* The array holds just these values. */
#define CHECK_VALUES(array, ...) \
  do { \
    const uint32_t expected_[] = {__VA_ARGS__}; \
    CHECK(memcmp(array, expected_, sizeof expected_) == 0); \
  } while (0)

static inline rankle_graph *parse(const char *text) {
  rankle_graph *graph;
  OK(rankle_graph_parse(text, strlen(text), RANKLE_FORMAT_AUTO, 0, &graph, NULL));
  return graph;
}

static inline bool equal(const rankle_graph *first, const rankle_graph *second) {
  bool same;
  OK(rankle_graph_equal(first, second, &same));
  return same;
}

/* Whether the mapping takes one graph to the other. */
static inline bool maps(const rankle_graph *from, const uint32_t *mapping, const rankle_graph *to) {
  rankle_graph *image;
  OK(rankle_graph_relabel(from, mapping, rankle_graph_vertex_count(from), &image));
  bool same = equal(image, to);
  rankle_graph_free(image);
  return same;
}

/* A relabelling of a graph on 10 vertices. */
static inline rankle_graph *scrambled(const rankle_graph *graph) {
  const uint32_t labels[] = {3, 7, 0, 9, 4, 1, 8, 2, 6, 5};
  rankle_graph *image;
  OK(rankle_graph_relabel(graph, labels, LEN(labels), &image));
  return image;
}

#endif
