// Sectors, marks, wide masks and saved tables.
#include <filesystem>
#include <fstream>
#include <random>

#include "check.hpp"

using rankle::outside;
using words = std::vector<std::uint64_t>;

static rankle::symmetry ring(std::uint32_t points, std::uint32_t chosen, const char* group) {
  return {rankle::combinations(points, chosen), rankle::action::values, rankle::group::parse(group)};
}

TEST(a_sector_locates_objects_with_their_phases) {
  const auto whole = ring(6, 3, "cyclic:6"), sector = whole.sector({{1, 6}});
  const auto states = sector.orbits();
  CHECK(sector.count() == 3 && states.count() == 3 && states.denominator() == 6 && whole.count() == 4);
  CHECK(states.locate({2, 3, 4}) == rankle::location{0, 2});
  const words expected = {1, rankle::no_state, rankle::outside_space};
  words indexes(3);
  object phases(3);
  states.locate_batch(object{1, 2, 4, 0, 2, 4, 3, 3, 3}, indexes, phases, outside::mark);
  CHECK(indexes == expected && phases == object{1, 0, 0});
  states.locate_masks({0b10110, 0b10101, 1}, indexes, {}, outside::mark);
  CHECK(indexes == expected);
  THROWS(RANKLE_BAD_OBJECT, states.locate_batch(std::vector<std::uint8_t>(9), indexes));
  CHECK(ring(6, 2, "cyclic:6").sector({}, rankle::particles::fermions).count() == 2);
  THROWS(RANKLE_BAD_ARGUMENT, whole.sector({{1, 4}}));
  THROWS(RANKLE_BAD_ARGUMENT, sector.sector({{1, 2}}));
  CHECK(whole.sector({{2, 6}}).denominator() == 3 && whole.orbits().denominator() == 1);
  static_assert(!std::is_constructible_v<rankle::phase, int> && !std::is_constructible_v<rankle::phase, double, int>);
}

TEST(batches_give_elements_and_wide_masks) {
  object points = {1, 7}, elements(6);
  words sizes(2), masks = {std::uint64_t{1} << 63, 2};
  ring(3, 1, "cyclic:3").reduce_batch(2, points, sizes, elements, outside::mark);
  CHECK(points == object{0, 7} && elements == object{2, 0, 1, 0, 1, 2} && sizes == words{3, 0});
  const auto wide = ring(100, 2, "cyclic:100");
  wide.reduce_masks(1, masks, {});
  CHECK(wide.mask_words() == 2 && masks == words{0b101, 0});
  CHECK(wide.cursor().fill_wide_masks(1, masks) == 1 && masks == words{0b11, 0});
}

TEST(a_table_is_saved_opened_and_unranked) {
  const auto file = std::filesystem::temp_directory_path() / ("rankle-" + std::to_string(std::random_device()()));
  const auto path = file.string();
  std::ofstream(file).close();
  const auto beads = ring(6, 3, "dihedral:6");
  THROWS(RANKLE_SYNTAX, beads.open_orbits(path));
  beads.orbits().save(path);
  THROWS(RANKLE_BAD_ARGUMENT, ring(6, 3, "cyclic:6").open_orbits(path));
  const auto table = beads.open_orbits(path);
  std::filesystem::remove(file);
  object found(6);
  words masks(2), sizes(2);
  table.unrank_batch({2, 1}, found, sizes), table.unrank_masks({2, 1}, masks);
  CHECK(found == object{0, 2, 4, 0, 1, 3} && masks == words{0b10101, 0b1011} && sizes == words{2, 12});
  THROWS(RANKLE_BAD_RANK, table.unrank_batch({3}, found));
}
