// Uniform orbits, and a group's elements.
#include <map>

#include "check.hpp"

TEST(orbits_are_drawn_evenly) {
  const rankle::symmetry rings(rankle::combinations(6, 3), rankle::action::values, rankle::group::parse("dihedral:6"));
  object objects(9000);
  std::vector<std::uint8_t> bytes(9000);
  CHECK(rankle::orbit_sampler(rings, 5).fill(3000, objects) == 3000);
  CHECK(rankle::orbit_sampler(rings, 5).fill(3000, bytes) == 3000 && std::ranges::equal(objects, bytes));
  std::map<std::uint32_t, int> times;
  for (std::size_t i = 2; i < objects.size(); i += 3) times[objects[i]]++;
  CHECK(times.size() == 3 && times[2] > 900 && times[3] > 900 && times[4] > 900);
}

TEST(elements_are_listed_and_drawn) {
  const auto turns = rankle::group::parse("cyclic:3");
  auto all = rankle::group_elements::all(turns);
  object images(9);
  CHECK(all.next() == object{0, 1, 2} && all.fill(3, images) == 2 && !all.next());
  CHECK(images == object{1, 2, 0, 2, 0, 1, 0, 0, 0});
  CHECK(turns.contains(*rankle::group_elements::sampler(turns, 1).next()));
}
