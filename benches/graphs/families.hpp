// Generators of the graphs that are measured and cross-checked. All are simple and repeatable.
#pragma once
#include <bit>

#include "input.hpp"

template <class Rule>
Input by_rule(size_t n, Rule joined) {
  Input graph(n);
  for (uint32_t b = 0; b < n; b++)
    for (uint32_t a = 0; a < b; a++)
      if (joined(a, b)) graph.join(a, b);
  return graph;
}

inline Input complement(Input graph) {
  graph.simplify();
  Input out = graph;
  out.edges.clear();
  for (uint32_t a = 0; a < graph.size(); a++)
    for (uint32_t b = graph.directed ? 0 : a; b < graph.size(); b++)
      if (a != b && !std::ranges::binary_search(graph.edges, std::array{a, b})) out.join(a, b);
  return out;
}

inline Input hypercube(uint32_t dimension) {
  Input graph(1u << dimension);
  for (uint32_t v = 0; v < graph.size(); v++)
    for (uint32_t bit = 1; bit <= v; bit *= 2)
      if (v & bit) graph.join(v ^ bit, v);
  return graph;
}

inline Input grid(std::vector<uint32_t> sides, bool wrap) {
  Input graph(std::reduce(sides.begin(), sides.end(), 1u, std::multiplies()));
  for (uint32_t v = 0; v < graph.size(); v++)
    for (uint32_t stride = 1; uint32_t side : sides) {
      if (v / stride % side + 1 < side) graph.join(v, v + stride);
      else if (wrap) graph.join(v, v - (side - 1) * stride);
      stride *= side;
    }
  return graph;
}

inline std::vector<uint32_t> subsets(uint32_t n, int k) {
  std::vector<uint32_t> sets;
  for (uint32_t set = (1u << k) - 1, carried; set < 1u << n; set = carried | (set ^ carried) / 4 / (set & -set))
    sets.push_back(set), carried = set + (set & -set);
  return sets;
}

inline Input kneser(uint32_t n, int k) {
  auto sets = subsets(n, k);
  return by_rule(sets.size(), [&](uint32_t a, uint32_t b) { return !(sets[a] & sets[b]); });
}

inline Input dense_random(uint32_t n, uint32_t percent, Random random) {
  return by_rule(n, [&](uint32_t, uint32_t) { return random.below(100) < percent; });
}

// Pairs off edge ends at random, and switches away loops and repeats.
inline Input random_regular(uint32_t n, uint32_t degree, Random random) {
  auto ends = random.permutation(n * degree);
  for (bool clean = false; !clean;) {
    std::vector<std::vector<uint32_t>> seen(n);
    clean = true;
    for (size_t i = 0; i < ends.size(); i += 2) {
      uint32_t a = std::min(ends[i], ends[i + 1]) / degree, b = std::max(ends[i], ends[i + 1]) / degree;
      if (a == b || std::ranges::count(seen[a], b)) clean = false, std::swap(ends[i], ends[random.below(ends.size())]);
      seen[a].push_back(b);
    }
  }
  Input graph(n);
  for (size_t i = 0; i < ends.size(); i += 2) graph.join(ends[i] / degree, ends[i + 1] / degree);
  return graph;
}

inline Input random_tree(uint32_t n, Random random) {
  Input graph(n);
  for (uint32_t v = 1; v < n; v++) graph.join(random.below(v), v);
  return graph;
}

// Once it is shuffled, every labelled tree is equally likely (Aldous, 1990). These are far deeper than those above.
inline Input uniform_tree(uint32_t n, Random random) {
  Input graph(n);
  for (uint32_t v = 1; v < n; v++) graph.join(std::min(random.below(n), v - 1), v);
  return graph;
}

inline Input star(uint32_t n) {
  Input graph(n);
  for (uint32_t v = 1; v < n; v++) graph.join(0, v);
  return graph;
}

// Each new vertex joins `links` old ones, chosen in proportion to their degrees.
inline Input preferential(uint32_t n, uint32_t links, Random random) {
  Input graph(n);
  graph.join(0, 1);
  for (uint32_t v = 2; v < n; v++)
    for (size_t old = graph.edges.size(), link = 0; link < links; link++) {
      uint32_t edge = random.below(old);
      graph.join(graph.edges[edge][random.below(2)], v);
    }
  return graph.simplify();
}

// Four vertices, one for each even choice of sides from three pairs of vertices.
inline void add_parity_gadget(Input &graph, std::array<uint32_t, 3> pairs) {
  for (uint32_t sides : {0, 3, 5, 6}) {
    uint32_t middle = graph.add(Input(1));
    for (uint32_t i = 0; i < 3; i++) graph.join(middle, 2 * pairs[i] + (sides >> i & 1));
  }
}

// The graph of Cai, Fürer and Immerman over a cubic graph.
inline Input cfi(const Input &base, bool twisted) {
  Input graph(6 * base.size());
  std::vector<uint32_t> used(base.size());
  for (uint32_t v = 0; v < base.size(); v++) add_parity_gadget(graph, {3 * v, 3 * v + 1, 3 * v + 2});
  for (auto [from, to] : base.edges) {
    uint32_t a = 3 * from + used[from]++, b = 3 * to + used[to]++;
    for (uint32_t side : {0, 1}) graph.join(2 * a + side, 2 * b + (side ^ twisted));
    twisted = false;
  }
  return graph;
}

// Random parity constraints on pairs of vertices: nearly rigid, yet opaque to refinement.
inline Input multipede(uint32_t pairs, uint32_t constraints, Random random) {
  Input graph(2 * pairs);
  while (constraints--) {
    auto feet = random.permutation(pairs);
    add_parity_gadget(graph, {feet[0], feet[1], feet[2]});
  }
  return graph;
}

inline std::vector<bool> squares(uint32_t prime) {
  std::vector<bool> is_square(prime);
  for (uint32_t root = 1; root < prime; root++) is_square[root * root % prime] = true;
  return is_square;
}

inline Input paley(uint32_t prime) {
  return by_rule(prime, [is_square = squares(prime)](uint32_t a, uint32_t b) { return bool(is_square[b - a]); });
}

// Signed rows and columns of Paley's matrix of order prime + 1, doubled so many times in Sylvester's way.
inline Input hadamard(uint32_t prime, uint32_t doublings) {
  uint32_t side = prime + 1, n = side << doublings;
  auto is_square = squares(prime);
  return by_rule(4 * n, [&](uint32_t a, uint32_t b) {
    if (a >= 2 * n || b < 2 * n) return false;
    uint32_t row = a / 2, column = b / 2 - n, r = row % side, c = column % side;
    bool plus = r == prime || c == prime || is_square[(prime + r - c) % prime];
    return bool((plus + std::popcount(row / side & column / side) + a + b) % 2);
  });
}

// The points and lines of a translation plane over a prime field, in one or two dimensions. In two, with `hall`, one
// regulus of the field's spread is reversed, which gives Hall's plane of order prime^2.
inline Input plane(uint32_t prime, uint32_t dimension, bool hall = false) {
  uint32_t q = dimension == 1 ? prime : prime * prime, nonsquare = 1;
  for (auto is_square = squares(prime); dimension == 2 && is_square[nonsquare];) nonsquare++;
  auto add = [&](uint32_t a, uint32_t b) { return (a + b) % prime + (a / prime + b / prime) % prime * prime; };
  auto times = [&](uint32_t a, uint32_t b) {
    return (a * b + nonsquare * (a / prime) * (b / prime)) % prime + (a * (b / prime) + a / prime * b) % prime * prime;
  };
  uint32_t points = q * q + q + 1;
  Input graph(2 * points);
  for (uint32_t slope = 0, line = points; slope <= q; slope++) {
    std::vector<std::array<uint32_t, 2>> through_origin;
    uint32_t ray = slope == q ? 1 : slope + prime;
    for (uint32_t t = 0; t < q; t++)
      if (hall && (slope < prime || slope == q))
        through_origin.push_back({times(t % prime, ray), times(t / prime, ray)});
      else through_origin.push_back({slope == q ? 0 : t, slope == q ? t : times(slope, t)});
    std::vector<bool> covered(q * q);
    for (uint32_t start = 0; start < q * q; start++) {
      if (covered[start]) continue;
      for (auto [x, y] : through_origin) {
        uint32_t point = add(x, start / q) * q + add(y, start % q);
        covered[point] = true, graph.join(point, line);
      }
      graph.join(q * q + slope, line++);
    }
    graph.join(q * q + slope, 2 * points - 1);
  }
  return graph;
}

// The graph of a Latin square that is built row by row from random matchings.
inline Input random_latin(uint32_t n, Random random) {
  std::vector<uint32_t> symbols;
  std::vector<std::vector<bool>> used(n, std::vector<bool>(n));
  for (uint32_t row = 0; row < n; row++) {
    std::vector<uint32_t> column_of(n, n);
    std::vector<bool> seen;
    auto place = [&](auto &place, uint32_t column) -> bool {
      for (uint32_t symbol : random.permutation(n)) {
        if (used[column][symbol] || seen[symbol]) continue;
        seen[symbol] = true;
        if (column_of[symbol] == n || place(place, column_of[symbol])) return column_of[symbol] = column, true;
      }
      return false;
    };
    for (uint32_t column : random.permutation(n)) seen.assign(n, false), place(place, column);
    symbols.resize(symbols.size() + n);
    for (uint32_t s = 0; s < n; s++) symbols[row * n + column_of[s]] = s, used[column_of[s]][s] = true;
  }
  return by_rule(n * n, [&](auto a, auto b) { return a / n == b / n || a % n == b % n || symbols[a] == symbols[b]; });
}

// One of the four strongly regular graphs with parameters (28, 12, 6, 4): the line graph of K8, and Chang's three.
inline Input chang(uint32_t which) {
  const std::vector<uint32_t> about[] = {
      {}, {3, 12, 48, 192}, {3, 6, 5, 24, 48, 96, 192, 136}, {3, 6, 12, 24, 48, 96, 192, 129}};
  auto pairs = subsets(8, 2);
  auto switched = [&](uint32_t v) { return std::ranges::count(about[which % 4], pairs[v]) != 0; };
  return by_rule(28, [&](uint32_t a, uint32_t b) { return bool(pairs[a] & pairs[b]) ^ switched(a) ^ switched(b); });
}

template <class Part>
Input union_of(uint32_t count, Part part) {
  Input graph;
  for (uint32_t i = 0; i < count; i++) graph.add(part(i));
  return graph;
}

// A ring of hubs, each joined to all of its own part, so that the parts fall apart only during the search.
template <class Part>
Input necklace(uint32_t count, Part part) {
  Input graph = grid({count}, true);
  for (uint32_t hub = 0; hub < count; hub++)
    for (uint32_t v = graph.add(part(hub)); v < graph.size(); v++) graph.join(hub, v);
  return graph;
}
