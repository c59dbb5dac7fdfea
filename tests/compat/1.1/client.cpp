// A program written against 1.1, which uses what it added to the C++ wrapper.
#include <iostream>
#include <rankle.hpp>
#include <unordered_set>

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

static_assert(std::ranges::random_access_range<orbits> && std::ranges::input_range<reader> && std::copyable<graph>);

void spaces() {
  for (space s : {all_compositions(5), deals(7, {2, 3}), necklaces(2, 6), lyndon_words(3, 4), hands(13, 4, {2, 3})}) {
    show("family", s.name(), s.count(), s[s.count() / 2]);
  }
  show("rules", subsets(4).where("sum=2:avoid(1,1)"), subsets(6).where_automaton({0, 1, 0, space::reject}, 2, 0, {0, 1}).count());
  show("meanings", space::parse("subsets:1*partitions:1").meanings() == std::vector{meaning::flag, meaning::size});
  REFUSED(combinations(-1, 2));
  REFUSED(subsets(3)[-1]);

  auto sets = combinations(6, 3, order::colex);
  std::vector<u64> masks(3), ranks(3);
  sets.unrank_masks({0, 7, 19}, masks);
  sets.rank_masks(masks, ranks);
  show("masks", masks, ranks);
  show("filled", sets.cursor().fill_masks(masks), masks);
  show("hashed", std::unordered_set<big>{big(5), big("5"), big(6)}.size());
}

void rows() {
  auto hands = combinations(20, 5);
  auto hand = *std::ranges::find_if(hands, [](auto h) { return h[0] == 9; });
  std::vector<row<>> kept;
  for (auto one : hands) kept.push_back(one);
  row<u8> narrow = *hands.all<u8>().begin();
  std::span<const u32> view = hand;
  const std::span<const u32>& base = hand;
  show("rows", hand, kept[0], kept[9000], hands.rank(kept.back()), narrow, hands.rank(narrow), view, base.size_bytes());
  show("parts", hand.first(2), hand.last(2), hand.subspan(1, 3), hand.first<1>(), hand.front(), hand.back(), *hand.data());
  show("largest", *std::ranges::max_element(hand), hand | std::views::drop(3), hand | std::views::reverse);
  hand = hand.subspan(1);
  show("narrowed", hand);

  std::string letters = "abc";
  show("items", subsets_of(letters), subset_of(letters, {1, 0, 1}), pick(letters, subsets(3).where("sum=2")));
}

void graphs() {
  graph path(4, {{0, 1}, {1, 2}, {2, 3}}, {.vertex_colors = {0, 1, 1, 0}}), copy = path;
  graph peroxide = label_colors(path, {"H", "O"}, {"single"});
  show("labels", vertex_color_label(peroxide, peroxide.vertex_colors()[1]), edge_color_label(peroxide, peroxide.edge_colors()[0]));
  show("edge orbits", edge_orbits(copy, automorphisms(path)));
  show("classes", std::unordered_set<certificate_key>{certificate(path), certificate(copy), certificate(peroxide)}.size());

  std::vector<graph> all;
  for (graph& g : reader("Bg\nBW\nC~\n")) all.push_back(std::move(g));
  show("read", all.size(), all[2].edge_count());
  reader table("kind,who,whom,who_age,whom_age\nrival,ann,bob,7,8\nfriend,bob,cy,8,9\n",
               {.format = graph_format::csv, .edge_label = "kind", .vertex_label = "age", .ends = {"who", "whom"}});
  graph people = *table.next();
  std::cout << write(people, graph_format::csv, table);
  show("graphml", parse_graph(write(peroxide, graph_format::graphml)) == peroxide);
  show("undirected", parse_graph("*Vertices 3\n*Arcs\n1 3\n", {.format = graph_format::pajek, .undirected = true}).edges());

  isomorphisms both(path, copy);
  for (int turn = 0; turn < 3; turn++) show("taken", std::ranges::distance(both | std::views::take(1)));
}

void symmetries() {
  auto ring = group::from_generators(4, {{1, 2, 3, 0}});
  auto both = group::on_cells(ring, group::parse("symmetric:2"));
  show("groups", ring.contains({2, 3, 0, 1}), both.order(), degree(subsets(4), action::cells));
  show("cells", symmetry(subsets(4), action::cells, both).representatives<u8>());
  REFUSED(symmetry(tuples({2, 3}), action::positions, group::parse("(0 1)")));

  symmetry beads(combinations(6, 3), action::values, group::parse("dihedral:6"));
  least_image least = beads.least({1, 4, 5});
  show("least", beads.count(), beads.count_big(), least.object, least.element, least.size, beads.stabilizer({1, 3, 5}).order());
  std::vector<u32> batch{1, 3, 5, 3, 4, 5};
  std::vector<u64> masks{0x2a, 0x38}, sizes(2), indexes(2);
  beads.least_batch(2, batch, sizes);
  beads.least_masks(masks);
  show("batches", batch, sizes, masks);
  beads.for_each([](std::span<const u32> object, u64 size) { show("orbit", object, size); });
  show("shard", beads.shard(0, 1));

  orbit_cursor cursor = beads.cursor();
  cursor.set_shard(0, 1);
  show("cursor", cursor.skip(1));
  show("cursor", cursor.fill(2, batch, sizes), batch, sizes);
  cursor.seek(0);
  show("cursor", cursor.fill_masks(masks), masks);

  orbits numbered = beads.orbits();
  numbered.find_batch(batch, indexes);
  auto size_of = [](orbit one) { return one.size; };
  show("numbered", indexes, numbered.size(), numbered | std::views::reverse | std::views::transform(size_of));
  numbered.find_masks(masks, indexes);
  show("numbered", indexes);
}

int main() { spaces(), rows(), graphs(), symmetries(); }
