// Holds rankle's group orders and isomorphism verdicts against bliss on random graphs that are built to have symmetry,
// and its canonical forms against relabelling.
//
//   crosscheck [COUNT [SEED]]
#include <cstring>

#include "families.hpp"
#include "solvers.hpp"

// Copies of `part` in which every edge is a random matching of the copies, or a shift of them.
static Input lift(const Input &part, uint32_t copies, Random &random) {
  Input graph = union_of(copies, [&](auto) { return part; });
  graph.edges.clear();
  bool cyclic = random.below(2);
  for (auto [from, to] : part.edges) {
    auto images = random.permutation(copies);
    for (uint32_t copy = 0; copy < copies; copy++)
      graph.join(copy * part.size() + from, (cyclic ? (copy + images[0]) % copies : images[copy]) * part.size() + to);
  }
  return graph;
}

// A copy of `inner` for each vertex of `outer`, whose edges join all, the matching or just the first vertices.
static Input product(const Input &outer, const Input &inner, uint32_t way) {
  Input graph = union_of(outer.size(), [&](auto) { return inner; });
  for (auto [from, to] : outer.edges)
    for (uint32_t a = 0; a < inner.size(); a++)
      for (uint32_t b = 0; b < inner.size(); b++)
        if (std::array{true, a == b, a != b, a + b == 0}[way])
          graph.join(from * inner.size() + a, to * inner.size() + b);
  return graph;
}

static Input seed_graph(uint32_t most, Random &random) {
  uint32_t n = 1 + random.below(std::min(most, 16u));
  uint64_t steps = random.engine();
  Random fork(steps);
  switch (random.below(most < 60 ? 3 : 9)) {
    case 0: return dense_random(std::min(n, 6u), random.below(100), fork);
    case 1: return random_tree(n, fork);
    case 2: return by_rule(n, [&](auto a, auto b) { return steps >> std::min(b - a, n + a - b) & 1; });
    case 3: return cfi(random_regular(4 + random.below(most / 20 - 1) * 2, 3, fork), random.below(2));
    case 4: return multipede(3 + n, n + random.below(6), fork);
    case 5: return random_latin(3 + random.below(4), fork);
    case 6: return chang(n);
    case 7: return random_regular(6 + 2 * n, 3 + random.below(2), fork);
    default: return n % 2 ? plane(2 + random.below(2), 1) : hadamard(3 + 4 * random.below(3), 0);
  }
}

// A graph of about `most` vertices at most.
static Input structured(uint32_t most, Random &random) {
  uint32_t share = 2 + random.below(3), way = random.below(most < 4 ? 1 : 10);
  if (way < 2) return seed_graph(std::max(most, 1u), random);
  if (way < 8) {
    Input part = structured(most / share, random);
    auto double_cover = [&](auto) { return lift(part, 2, random); };
    if (way < 4) return lift(part, share, random);
    if (way == 4) return union_of(2, double_cover);
    if (way == 5) return necklace(3, [&](auto) { return random.below(2) ? part : structured(most / 4, random); });
    Input other = structured(most / part.size(), random);
    return way == 6 ? product(part, other, random.below(4)) : product(other, part, random.below(4));
  }
  Input graph = structured(most, random);
  if (way == 8) return graph.size() < 60 ? complement(graph) : graph;
  graph.colors[random.below(graph.size())] = 1;
  return graph;
}

// A design whose vertices refinement cannot tell apart, with up to two of them marked.
static Input design(Random &random) {
  uint32_t prime = std::array{7, 11, 19, 23}[random.below(4)];
  Input graph = random.below(2) ? hadamard(prime, random.below(prime < 19 ? 3 : 2))
                                : random_latin(5 + random.below(4), Random(random.engine()));
  for (uint32_t marks = random.below(3); marks > 0; marks--) graph.colors[random.below(graph.size())] = 1;
  return graph;
}

static std::shared_ptr<bliss::AbstractGraph> for_bliss(const Input &input) {
  return input.directed ? bliss_graph<bliss::Digraph>(input) : bliss_graph<bliss::Graph>(input);
}

static std::string bliss_order(const Input &input) {
  bliss::Stats stats;
  for_bliss(input)->find_automorphisms(stats, nullptr, nullptr);
  char *text;
  size_t len;
  FILE *stream = open_memstream(&text, &len);
  stats.print(stream);
  fclose(stream);
  const char *digits = strpbrk(strstr(text, "|Aut|"), "0123456789");
  std::string order(digits, strspn(digits, "0123456789"));
  free(text);
  return order;
}

static Input bliss_form(const Input &input) {
  bliss::Stats stats;
  auto graph = for_bliss(input);
  const unsigned *labels = graph->canonical_form(stats, nullptr, nullptr);
  return input.relabeled({labels, labels + input.size()});
}

static std::string our_order(const Input &input, rankle_solver *solver) {
  rankle_group *group;
  rankle_big *order;
  std::vector<char> text(4 * input.size() + 2);
  require(rankle_graph_automorphisms(handle(input).get(), solver, &group));
  require(rankle_big_new(&order));
  require(rankle_group_order_big(group, order));
  require(rankle_big_get_text(order, text.data(), text.size(), nullptr));
  rankle_big_free(order), rankle_group_free(group);
  return text.data();
}

static Input our_form(const Input &input, rankle_solver *solver) {
  std::vector<uint32_t> labels(input.size());
  require(rankle_graph_canonical_labeling(handle(input).get(), solver, labels.data(), labels.size()));
  return input.relabeled(labels);
}

static bool we_map(const Input &from, const Input &to, rankle_solver *solver) {
  std::vector<uint32_t> mapping(from.size());
  Handle first = handle(from), second = handle(to);
  bool found;
  require(rankle_graph_isomorphism(first.get(), second.get(), solver, mapping.data(), from.size(), &found));
  require(!found || from.relabeled(mapping) == to, "a mapping is no isomorphism");
  return found;
}

int main(int argc, char **argv) {
  uint64_t count = argc > 1 ? atoll(argv[1]) : 4000, first = argc > 2 ? atoll(argv[2]) : 0, alike = 0;
  rankle_solver *solver;
  require(rankle_solver_new(&solver));
  for (uint64_t seed = first; seed < first + count; seed++) {
    auto expect = [&](bool holds, const char *what) { require(holds, what + (" at seed " + std::to_string(seed))); };
    Random random(seed);
    Input graph = seed % 20 == 1 ? design(random) : structured(160, random);
    Input small = structured(12, random).simplify();
    Input covers[] = {lift(small, 2, random), lift(small, 2, random)};
    for (Input *input : {&graph, &covers[0], &covers[1]})
      input->directed = seed % 4 == 0, *input = input->shuffled(seed);
    Input other = graph.shuffled(seed + 1);
    expect(our_order(graph, solver) == bliss_order(graph), "group orders differ");
    expect(our_form(graph, solver) == our_form(other, solver), "the form depends on labels");
    expect(we_map(graph, other, solver), "no mapping to a relabelling");
    bool same = bliss_form(covers[0]) == bliss_form(covers[1]);
    expect((our_form(covers[0], solver) == our_form(covers[1], solver)) == same, "forms disagree with bliss");
    expect(we_map(covers[0], covers[1], solver) == same, "the test disagrees with bliss");
    alike += same;
  }
  rankle_solver_free(solver);
  printf("%lu group orders and %lu pairs (%lu isomorphic) agree with bliss\n", count, count, alike);
}
