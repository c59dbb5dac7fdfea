/* Labels, chosen columns, names in what is written, and the orbits of edges. */
#include "graph_check.h"

static const char table[] = "kind,who,whom,who_age,whom_age\nrival,ann,bob,7,8.0\nfriend,bob,cy,8,7\n";

static rankle_reader *labelled(void) {
  rankle_reader *reader;
  OK(rankle_reader_new(table, strlen(table), RANKLE_FORMAT_CSV, 0, &reader));
  OK(rankle_reader_set_ends(reader, "who", "3"));
  OK(rankle_reader_set_edge_label(reader, "kind"));
  OK(rankle_reader_set_vertex_label(reader, "age"));
  return reader;
}

static void labels_and_names(void) {
  rankle_reader *reader = labelled();
  rankle_graph *graph, *other;
  rankle_error error;
  char text[1024];
  OK(rankle_reader_single(reader, &graph, &error));
  OK(rankle_graph_edge_color_label(graph, 1, text, sizeof text, NULL));
  CHECK(strcmp(text, "rival") == 0);
  EXPECT(RANKLE_BAD_ARGUMENT, rankle_graph_edge_color_label(graph, 2, text, sizeof text, NULL));
  OK(rankle_graph_vertex_color_label(graph, 8, text, sizeof text, NULL));
  CHECK(strcmp(text, "8") == 0);

  OK(rankle_graph_write_named(graph, reader, RANKLE_FORMAT_CSV, text, sizeof text, NULL, &error));
  CHECK(strcmp(text, "source,target,kind,source_age,target_age\nann,bob,rival,7,8\nbob,cy,friend,8,7\n") == 0);
  OK(rankle_graph_write_named(graph, reader, RANKLE_FORMAT_GRAPHML, text, sizeof text, NULL, NULL));
  OK(rankle_graph_parse(text, strlen(text), RANKLE_FORMAT_AUTO, 0, &other, &error));
  bool equal = false;
  OK(rankle_graph_equal(graph, other, &equal));
  CHECK(equal);
  rankle_graph_free(other);
  EXPECT(RANKLE_UNSUPPORTED, rankle_graph_write_named(graph, NULL, RANKLE_FORMAT_GRAPH6, text, 9, NULL, &error));
  CHECK(strstr(error.message, "vertex colours"));

  EXPECT(RANKLE_SYNTAX, rankle_reader_single(reader, &other, NULL));
  EXPECT(RANKLE_NULL, rankle_reader_set_edge_label(reader, NULL));
  EXPECT(RANKLE_NULL, rankle_reader_set_ends(NULL, "1", "2"));
  rankle_graph_free(graph);
  rankle_reader_free(reader);
}

static void given_labels(void) {
  const uint32_t edges[] = {0, 1, 1, 2}, vertex_colors[] = {2, 0, 3}, edge_colors[] = {0, 1};
  const char *ages[] = {"8e0", "unused", "7", "07.0"}, *kinds[] = {"rival", "friend"}, *bad[] = {"a\rb", NULL};
  rankle_reader *reader = labelled();
  rankle_graph *read, *plain, *half, *whole;
  rankle_error error;
  bool equal = false;
  OK(rankle_reader_single(reader, &read, NULL));
  OK(rankle_graph_new(3, edges, 2, vertex_colors, edge_colors, 0, &plain));
  OK(rankle_graph_label_colors(plain, NULL, 0, kinds, 2, &half, NULL));
  OK(rankle_graph_label_colors(half, ages, 4, NULL, 0, &whole, NULL));
  OK(rankle_graph_equal(read, whole, &equal));
  CHECK(equal);
  EXPECT(RANKLE_BAD_LENGTH, rankle_graph_label_colors(plain, ages, 3, NULL, 0, &whole, &error));
  CHECK(strstr(error.message, "a vertex has colour 3"));
  EXPECT(RANKLE_SYNTAX, rankle_graph_label_colors(plain, NULL, 0, bad, 1, &whole, NULL));
  EXPECT(RANKLE_NULL, rankle_graph_label_colors(plain, NULL, 0, bad, 2, &whole, NULL));
  rankle_graph_free(read), rankle_graph_free(plain), rankle_graph_free(half), rankle_graph_free(whole);
  rankle_reader_free(reader);
}

static void directions(void) {
  const char *dot = "digraph { a -> b -> a }", *snap = "# Directed graph\n0 1";
  rankle_graph *graph;
  OK(rankle_graph_parse(dot, strlen(dot), RANKLE_FORMAT_AUTO, RANKLE_READ_UNDIRECTED, &graph, NULL));
  CHECK(rankle_graph_edge_count(graph) == 1 && !rankle_graph_is_directed(graph));
  rankle_graph_free(graph);
  EXPECT(RANKLE_BAD_ARGUMENT,
         rankle_graph_parse(dot, strlen(dot), 0, RANKLE_READ_UNDIRECTED | RANKLE_READ_DIRECTED, &graph, NULL));
  /* A file that states its direction is obeyed. */
  OK(rankle_graph_parse(snap, strlen(snap), RANKLE_FORMAT_AUTO, 0, &graph, NULL));
  CHECK(rankle_graph_is_directed(graph));
  rankle_graph_free(graph);
  /* A file that is cut short, two files run together, and guessed titles. */
  const char *doubtful[] = {"# Nodes: 3 Edges: 2\n0 1", "0 1\n# Nodes: 2 Edges: 1\n1 2", "0,1\nann,bob\nbob,cy"};
  for (size_t i = 0; i < 3; i++)
    EXPECT(RANKLE_AMBIGUOUS, rankle_graph_parse(doubtful[i], strlen(doubtful[i]), RANKLE_FORMAT_AUTO, 0, &graph, NULL));
}

static void edge_orbits(void) {
  rankle_graph *path = parse("0 1\n1 2\n2 3");
  rankle_group *group;
  uint32_t orbits[3];
  OK(rankle_graph_automorphisms(path, NULL, &group));
  OK(rankle_graph_edge_orbits(path, group, orbits, 3));
  CHECK(orbits[0] == 0 && orbits[1] == 1 && orbits[2] == 0);
  EXPECT(RANKLE_BAD_LENGTH, rankle_graph_edge_orbits(path, group, orbits, 2));
  EXPECT(RANKLE_NULL, rankle_graph_edge_orbits(path, NULL, orbits, 3));
  rankle_group_free(group);
  rankle_graph_free(path);
}

int main(void) {
  labels_and_names();
  given_labels();
  directions();
  edge_orbits();
  return 0;
}
