// A program written against 1.2, which uses what it added to the C++ wrapper.
#include <cstdio>
#include <iostream>
#include <rankle.hpp>

using namespace rankle;
using bytes = std::vector<std::uint8_t>;
using words = std::vector<std::uint64_t>;

template <class T>
void print(T&& value) {
  if constexpr (std::is_convertible_v<T, std::string_view>) {
    std::cout << ' ' << value;
  } else if constexpr (std::ranges::range<T>) {
    std::cout << " [";
    for (auto&& part : value) print(part);
    std::cout << " ]";
  } else if constexpr (std::same_as<std::remove_cvref_t<T>, std::uint8_t>) {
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

void spaces() {
  const space tours = permutations(25).with_threads(2);
  bytes objects(50);
  words ranks(2 * tours.words_per_rank());
  tours.unrank_words(words{7, 0, 5, 3}, objects);
  tours.rank_words(objects, ranks);
  show("words", objects, ranks);

  const auto kept = *std::ranges::find_if(tours, [](auto tour) { return tour[22] == 23; });
  show("a row that is kept", kept.last(3));

  const grid all = grid::of({{"block", {32, 64}}, {"cache", {"on", "off"}}, {"rate", {0.5, true}}});
  const grid some = grid::parse(all.where("block > 32 or cache == 'on'").json());
  const auto values = some.values(some.space()[4]);
  show("grid", some.space().count(), some.parameters()[2].name, std::get<std::int64_t>(values.at("block")),
       std::get<std::string>(values.at("cache")), std::get<double>(values.at("rate")), some.object(values));

  const space plans = permutations(3).where("before(0,1)");
  const std::vector<std::vector<double>> table{{9, 2, 7}, {6, 4, 3}, {5, 8, 1.5}};
  for (const auto& [object, cost] : best(plans, table)) show("best", object, cost);
  bytes drawn(12);
  weighted_sampler(plans, table, 1).fill(4, drawn);
  show("weighted", drawn, count_by_position(plans));
}

void sectors(const std::string& path) {
  const symmetry all(space::parse("subsets:6:sum=2"), action::positions, group::parse("cyclic:6"));
  const symmetry sector = all.sector({{1, 3}}, particles::fermions);
  sector.orbits().save(path);
  const orbits states = sector.open_orbits(path);
  std::remove(path.c_str());
  const auto [index, turn] = states.locate({0, 1, 0, 0, 0, 1});
  show("sector", sector.count(), sector.denominator(), states.denominator(), index, turn);

  words indexes(3), masks(2), sizes(2);
  std::vector<std::uint32_t> phases(3);
  states.locate_masks(words{0x18, 0x09, 0x07}, indexes, phases, outside::mark);
  show("masks", indexes[0], indexes[1] == no_state, indexes[2] == outside_space, phases);
  bytes objects(12);
  states.unrank_batch(words{1, 0}, objects, sizes);
  states.unrank_masks(words{1, 0}, masks);
  indexes.resize(2);
  states.locate_batch(objects, indexes);
  show("states", objects, sizes, masks, indexes);
}

void symmetries() {
  const symmetry beads(combinations(6, 3), action::values, group::parse("dihedral:6"));
  bytes objects{1, 4, 5, 2, 2, 3}, drawn(12);
  words sizes(2), mask{1, 32}, masks(4);
  std::vector<std::uint32_t> moves(12);
  beads.reduce_batch(2, objects, sizes, moves, outside::mark);
  show("reduced", objects, sizes, moves);

  const symmetry pairs(combinations(70, 2), action::values, group::parse("cyclic:70"));
  pairs.reduce_masks(1, mask, {});
  pairs.cursor().fill_wide_masks(2, masks);
  show("wide masks", pairs.mask_words(), mask, masks);

  orbit_sampler(beads, 4).fill(4, drawn);
  show("orbits", drawn);
  const group square = group::parse("dihedral:4");
  auto all = group_elements::all(square);
  all.next();
  group_elements::sampler(square, 1).fill(3, moves);
  show("elements", all.next().value(), moves);
}

void graphs() {
  solver two;
  two.set_threads(2);
  const graph path(3, {{0, 1}, {1, 2}}), paw(4, {{0, 1}, {1, 2}, {2, 0}, {2, 3}});
  const std::vector<graph> both{path, paw};
  show("match", match(path, paw, {.induced = true}).value()[1], match_count(path, paw, {.distinct = true}, two),
       match_count_big(path, paw), std::ranges::distance(matches(path, paw)));
  show("many", match_many(paw, both), match_count_many(path, both, {.induced = true}));
  for (const auto& [shape, count] : motifs(paw, 3)) show("motif", shape.edge_count(), count);

  const auto is_sparse = [](const graph& g) { return g.edge_count() <= 2; };
  generator trees(7, {.trees = true});
  trees.set_shard(0, 1);
  std::string lines;
  show("graphs", std::ranges::distance(generator(8, {.connected = true, .degrees = 3})),
       generator(8, {.connected = true, .degrees = 3, .girth = 4}, two).count(),
       generator(5, {.edges = {1, 9}, .bipartite = true, .test = is_sparse}).count_big(), trees.append_graph6(lines));

  for (auto way : {reverses::paired, reverses::apart}) {
    data_set set(edge_arrays{.vertex_offsets = {0, 2, 4}, .sources = {0, 1, 2}, .targets = {1, 0, 3}, .reverses = way});
    show("classes", set.classes(two));
  }
  data_set made(both);
  show("data sets", data_set(3, 2, {0, 1, 1, 0, 0, 0, 0, 0, 0, 1, 1, 0}).classes(), made.size(), made.orbits(),
       std::ranges::equal(made.certificates()[1], certificate(paw)));
}

int main(int, char** argv) {
  spaces();
  sectors(std::string(argv[0]) + ".table");
  symmetries();
  graphs();
}
