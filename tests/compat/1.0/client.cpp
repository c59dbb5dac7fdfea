// A program written against 1.0, which uses the whole C++ wrapper.
#include <iostream>
#include <rankle.hpp>
#include <set>

using namespace rankle;
using u8 = std::uint8_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;

template <class T>
void print(T&& value) {
  if constexpr (std::is_convertible_v<T, std::string_view>) {
    std::cout << ' ' << value;
  } else if constexpr (std::ranges::range<T>) {
    std::cout << " [";
    for (auto&& part : value) print(part);
    std::cout << " ]";
  } else if constexpr (requires { value.second; }) {
    std::cout << ' ' << value.first << ':' << value.second;
  } else if constexpr (requires { value.from; }) {
    std::cout << ' ' << value.from << '-' << value.to;
  } else if constexpr (std::same_as<std::remove_cvref_t<T>, u8>) {
    std::cout << ' ' << +value;
  } else {
    std::cout << ' ' << value;
  }
}

template <class... Values>
void show(const char* label, Values&&... values) {
  std::cout << label << ':';
  (print(values), ...);
  std::cout << '\n';
}

#define REFUSED(...)                           \
  try {                                        \
    static_cast<void>(__VA_ARGS__);            \
  } catch (const rankle::error& refusal) {     \
    show(#__VA_ARGS__, refusal.status());      \
  }

static_assert(element<u8> && element<u32> && item_range<std::string&> && !item_range<std::string>);
static_assert(std::ranges::view<space> && std::ranges::borrowed_range<listing<u8>> && std::ranges::view<listing<>>);
static_assert(std::ranges::input_range<isomorphisms> && std::derived_from<error, std::runtime_error>);

void bigs_and_tools() {
  big a("18446744073709551616"), b = 5, c;
  c = a + b;
  c += 2;
  c -= big::from_words({1});
  show("big", c, c.words(), (c - a).to_u64(), c.to_string(), a < c, a == c, big(big(7).release()));
  REFUSED(big(-1));
  REFUSED(check(rankle_big_subtract(b.get(), a.get(), c.get())));
  show("library", version().empty(), cpu_path().empty(), canonical_scheme() > 0);
  show("gray", gray_encode(100), gray_decode(100), gray_encode(c), gray_decode(c), ruler(48), ruler(a));
  show("sets", elements_to_flags({1, 3}, 4), elements_to_mask({1, 3}), flags_to_elements({1, 0, 1}),
       flags_to_mask({1, 0, 1}), mask_to_elements(6), mask_to_flags(6, 4), compare({1, 2}, {0, 3}, order::colex) < 0);
}

void families() {
  space (*const by_size[])(u32, order) = {subsets, permutations, partitions, set_partitions, derangements, dyck_words};
  for (auto make : by_size) show("made", make(4, order::relex)[1]);
  auto pairs = space::parse("combinations:6,2:colex");
  for (const space& s :
       {subsets(6, order::gray), tuples({2, 3, 4}, order::gray_colex), combinations(9, 4, order::revolving_door),
        combinations(9, 4, order::homogeneous), permutations(7, 4, order::myrvold_ruskey),
        permutations(5, order::plain_changes), signed_permutations(4, order::colex), multicombinations(5, 3),
        multiset_permutations({2, 3, 4}), multiset_combinations(4, {2, 3, 4}), compositions(9, 4),
        weak_compositions(9, 4), partitions_into(12, 4), set_partitions_into(6, 3), product({pairs, pairs}, order::lex),
        pairs.reverse(), pairs.shuffle(7)}) {
    show("space", s.name(), s.width(), s.max_element(), s.has_changes(), s.count_big(), s[s.count() / 3]);
  }
  try {
    space::parse("combinations:6,?");
  } catch (const error& refusal) {
    show("parse", refusal.status(), refusal.line(), refusal.column());
  }
}

template <class T>
T last(std::span<const T> values) {
  return values.back();
}

void ranks() {
  auto s = combinations(8, 3, order::revolving_door);
  std::vector<u32> one(3), packed(6);
  std::vector<u8> bytes(6);
  std::vector<u64> back(2);
  show("input", input<u32>(one).size(), input<u32>().empty());
  s.unrank(17, one);
  s.next(one);
  show("ranks", s.rank(one), s.rank_big({0, 1, 2}), s[big(3)], rankle_space_width(s.get()));
  s.unrank(big(0), one);
  show("previous", s.previous(one));
  s.unrank_batch({3, 30}, packed);
  s.unrank_batch({4, 40}, bytes);
  std::size_t done = 0;
  s.rank_batch(bytes, back, &done);
  show("batch", packed, bytes, back, done);
  packed[4] = packed[3];
  REFUSED(s.rank_batch(packed, back, &done));
  REFUSED(s[56]);
  REFUSED(s.rank({1, 2}));
  REFUSED(permutations(21).count());

  cursor at = s.cursor();
  at.set_range(1, 50);
  at.set_range(big(2), big(40));
  at.seek(5);
  at.seek(big(6));
  show("cursor", at.rank(), at.rank_big(), at.end(), at.end_big());
  at.set_shard(2, 5);
  done += at.fill(2, bytes) + at.fill(0, packed);
  show("fill", at.fill_changes(3, packed), packed, bytes, done);
  sampler draws = s.sampler(42, sampling::distinct);
  draws.fill(2, packed);
  show("sampler", draws.fill(2, bytes), packed, bytes);
}

void ranges() {
  auto s = combinations(4, 2, order::revolving_door);
  show("ranges", s, s.all<u8>(), s.shard(1, 2), s.slice(1, 3), s.changes());
  show("sample", s.sample(1, sampling::independent) | std::views::take(3));
  for (std::span<const u32> object : s) print(last(object));
  for (auto object : s) {
    print(s.rank(object) + last(object));
    object = object.subspan(1);
    print(object.size_bytes() + *object.data());
  }
  listing<>::iterator found = std::ranges::find_if(s, [](auto object) { return object[1] == 3; });
  show("found", *found, std::ranges::max(*found), found != s.end());
  listing<u8> own(1, []() -> listing<u8>::source {
    return [left = 2](std::size_t, std::span<u8> objects) mutable { return (objects[0] = left--) ? 1 : 0; };
  });
  show("own", own);
  std::string letters = "abc";
  show("items", choose(letters, 2), arrange(letters, 2, order::relex), pick(letters, permutations(3)[4]),
       pick(letters, tuples({2, 3})), pick(std::string_view("()"), dyck_words(2)),
       pick(std::string_view("-+"), subsets(3)));
}

void dump(const graph& g) {
  show("graph", g.vertex_count(), g.edge_count(), g.is_directed(), g.edges(), g.edge_colors(), g.vertex_colors());
}

void texts(const graph& path) {
  graph_options options{.directed = true, .merge_repeats = true, .vertex_colors = {4, 4, 5}, .edge_colors = {1, 1, 2}};
  dump(graph(3, {{0, 1}, {0, 1}, edge{.from = 2, .to = 1}}, options));
  REFUSED(graph(2, {{0, 2}}));
  for (auto format : {graph_format::graph6, graph_format::sparse6, graph_format::dimacs, graph_format::edge_list}) {
    show("round trip", parse_graph(write(path, format), {.format = format}) == path);
  }
  show("dot", write(path, graph_format::dot).empty(), write_dot(path, {0, 1, 1, 0}).empty(), edge{0, 1} < edge{1, 0});
  dump(parse_graph("&BP_", {.format = graph_format::digraph6, .first_line = first_line::automatic}));
  dump(parse_graph("%%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n3 1\n", {graph_format::matrix_market}));
  dump(parse_graph("1 0 7\n1 0 7\n", read_options{graph_format::automatic, true, true, true, first_line::edge}));
  dump(parse_graph("3 1\n0 1\n", {.first_line = first_line::counts}));
  reader list("from to\nann bob 2\n", {.first_line = first_line::titles});
  while (std::optional<graph> g = list.next()) show("read", g->edges(), list.vertex_name(1), list.warnings()[0].line());
}

void questions(const graph& path) {
  solver with;
  with.set_time_limit(std::chrono::minutes(10));
  with.set_memory_limit(1 << 30);
  for (auto which : {invariant::degree, invariant::neighbor_degrees, invariant::triangles, invariant::distances}) {
    with.add_invariant(which);
  }
  with.add_invariant(solver::custom_invariant([](const graph&, std::span<u64> values) { values[0] = 1; }));
  with.add_invariant(invariant::equitable);
  vertex_partition cells = partition(path, with);
  show("partition", cells.cells.size(), cells.cell_count, partitions_match(path, path, with));
  with.clear_invariants();
  with.cancel();
  REFUSED(certificate(path, with));
  with.clear_cancel();
  solver adopted(with.release());
  show("raw", optional_solver(adopted).rethrowing(rankle_solver_clear_cancel)(adopted.get()));

  graph form = canonical_graph(path, adopted);
  std::set<std::vector<u8>> seen{certificate(path), certificate(form, optional_solver(adopted))};
  show("forms", seen.size(), graph::from_certificate(*seen.begin()) == form, parse_graph(canonical_text(path)) == form,
       path.relabel(canonical_labeling(path)) == form, path.relabel(*isomorphism(path, form)) == form);
  isomorphisms all(path, path);
  std::set<std::vector<u32>> mappings;
  for (int loop = 0; loop < 2; loop++) {
    for (const std::vector<u32>& mapping : all) {
      mappings.insert(mapping);
      break;
    }
  }
  show("isomorphisms", all.count(), all.count_big(), mappings, all.begin() == all.end());

  group flip = automorphisms(path);
  show("group", flip.vertex_count(), flip.order(), flip.order_big(), flip.orbit_count(), flip.orbits(),
       flip.generator_count() > 0, flip.generator(0), flip.generator_moves(0));
  orbits pairs(combinations(4, 2), action::values, flip);
  auto necklaces = orbits::from_generators(subsets(4), action::positions, 4, {{1, 2, 3, 0}});
  auto [lowest_rank, size] = necklaces[necklaces.find(10)];
  show("orbits", pairs.count(), necklaces.count(), lowest_rank, size, pairs[0] == orbit{.lowest_rank = 0, .size = 2});
}

int main() {
  bigs_and_tools();
  families();
  ranks();
  ranges();
  graph path(4, {{0, 1}, {1, 2}, {2, 3}});
  show("neighbors", path.neighbors(1));
  texts(path);
  questions(path);
}
