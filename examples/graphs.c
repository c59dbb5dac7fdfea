/* Generates each graph on n vertices exactly once, by canonical augmentation, and counts them.
 *
 *     graphs [MAX_N]        MAX_N defaults to 9
 *
 * A graph grows by a new vertex joined to a subset of the old ones. Subsets in one orbit of the graph's group give the
 * same child, so only the first of each orbit is tried. A child is kept only if its new vertex is, up to symmetry, the
 * one that a canonical rule would remove. So no graph is ever stored or compared with another.
 */
#include <inttypes.h>
#include <rankle.h>
#include <stdio.h>
#include <stdlib.h>

enum { LIMIT = 12 };

typedef struct {
  uint32_t vertex_count;
  size_t edge_count;
  uint32_t edges[LIMIT * (LIMIT - 1)];
  uint32_t degrees[LIMIT];
} Graph;

typedef struct {
  uint32_t max_n;
  rankle_solver *solver;
  rankle_space *subsets[LIMIT];
  uint64_t counts[LIMIT + 1];
} Search;

static void check(rankle_status status) {
  if (status == RANKLE_OK) return;
  fprintf(stderr, "graphs: %s\n", rankle_status_message(status));
  exit(1);
}

static Graph with_new_vertex(const Graph *parent, const uint32_t *is_neighbor) {
  Graph child = *parent;
  uint32_t added = child.vertex_count++;
  for (uint32_t v = 0; v < added; v++) {
    if (!is_neighbor[v]) continue;
    child.edges[2 * child.edge_count] = v;
    child.edges[2 * child.edge_count++ + 1] = added;
    child.degrees[v]++;
    child.degrees[added]++;
  }
  return child;
}

/* The graph's group if its last vertex is the canonical one to remove, else NULL. That vertex has the highest degree,
 * which settles most cases at once, and among those the highest canonical label. */
static rankle_group *group_if_canonical(const Graph *graph, rankle_solver *solver) {
  uint32_t n = graph->vertex_count, last = n - 1, chosen = last, labels[LIMIT], orbits[LIMIT];
  for (uint32_t v = 0; v < last; v++)
    if (graph->degrees[v] > graph->degrees[last]) return NULL;

  rankle_graph *handle;
  rankle_group *group;
  check(rankle_graph_new(n, graph->edges, graph->edge_count, NULL, NULL, 0, &handle));
  check(rankle_graph_canonical_labeling(handle, solver, labels, n));
  check(rankle_graph_automorphisms(handle, solver, &group));
  check(rankle_group_orbits(group, orbits, n));
  rankle_graph_free(handle);

  for (uint32_t v = 0; v < last; v++)
    if (graph->degrees[v] == graph->degrees[last] && labels[v] > labels[chosen]) chosen = v;
  if (orbits[chosen] == orbits[last]) return group;
  rankle_group_free(group);
  return NULL;
}

static void visit(Search *search, const Graph *graph) {
  uint32_t n = graph->vertex_count;
  rankle_group *group = group_if_canonical(graph, search->solver);
  if (!group) return;
  search->counts[n]++;

  rankle_orbits *orbits = NULL;
  if (n < search->max_n)
    check(rankle_orbits_new(search->subsets[n], RANKLE_ACTION_POSITIONS, group, search->solver, &orbits));
  for (uint64_t index = 0; index < rankle_orbits_count(orbits); index++) {
    uint64_t rank;
    uint32_t is_neighbor[LIMIT];
    check(rankle_orbits_get(orbits, index, &rank, NULL));
    check(rankle_unrank(search->subsets[n], rank, is_neighbor, n));
    Graph child = with_new_vertex(graph, is_neighbor);
    visit(search, &child);
  }
  rankle_orbits_free(orbits);
  rankle_group_free(group);
}

int main(int argc, char **argv) {
  char *rest = NULL;
  long max_n = argc > 1 ? strtol(argv[1], &rest, 10) : 9;
  if (argc > 2 || (rest && *rest) || max_n < 1 || max_n > LIMIT) {
    fprintf(stderr, "usage: graphs [MAX_N], with MAX_N from 1 to %d\n", LIMIT);
    return 2;
  }

  Search search = {.max_n = (uint32_t)max_n};
  check(rankle_solver_new(&search.solver));
  for (uint32_t n = 1; n < search.max_n; n++) check(rankle_subsets(n, RANKLE_LEX, &search.subsets[n]));

  Graph single = {.vertex_count = 1};
  visit(&search, &single);
  for (uint32_t n = 1; n <= search.max_n; n++) printf("%" PRIu32 " %" PRIu64 "\n", n, search.counts[n]);

  for (uint32_t n = 1; n < search.max_n; n++) rankle_space_free(search.subsets[n]);
  rankle_solver_free(search.solver);
  return 0;
}
