// Uniform orbits and elements, in draws a second on one thread. Usage: draws [FILTER]
#include "../ranks/harness.hpp"
#include "groups.hpp"

static void report(const std::string& title, double start, size_t count, const Job& job) {
  double time = 1e300;
  for (int run = 0; run < 3; run++) time = std::min(time, nanoseconds(job));
  std::printf("%s\t%.3g\tms to start\t%.3g\tdraws a second\n", title.c_str(), start / 1e6, 1e9 * double(count) / time);
  std::fflush(stdout);
}

static void orbits(const std::string& name, rankle::action on, const Named& group, size_t count) {
  const std::string title = name + " under " + group.name;
  if (title.find(filter) == std::string::npos) return;
  const auto space = rankle::space::parse(name);
  std::optional<rankle::orbit_sampler> sampler;
  std::vector<std::uint8_t> objects(count * space.width());
  const double start = nanoseconds([&] {
    sampler.emplace(rankle::symmetry(space, on, group.group()), 1);
    sampler->fill(1, objects);
  });
  report(title, start, count, [&] { sampler->fill(count, objects); });
}

static void elements(const Named& group, size_t count) {
  const std::string title = "elements of " + group.name;
  if (title.find(filter) == std::string::npos) return;
  std::optional<rankle::group_elements> sampler;
  std::vector<u32> images(count * group.degree());
  const double start = nanoseconds([&] { sampler = rankle::group_elements::sampler(group.group(), 1); });
  report(title, start, count, [&] { sampler->fill(count, images); });
}

int main(int argc, char** argv) {
  using enum rankle::action;
  if (argc > 1) filter = argv[1];
  orbits("multiset-permutations:36,36,36", positions, fcc(3), 20'000);
  orbits("multiset-permutations:90,12,6", positions, fcc(3), 20'000);
  orbits("tuples:3^108", positions, fcc(3), 20'000);
  orbits("deals:108,36,36", values, fcc(3), 20'000);
  orbits("multiset-permutations:64,64,64,64", positions, fcc(4), 2'000);
  orbits("combinations:32,4", values, fcc(2), 20'000);
  orbits("subsets:36:sum=18", positions, torus(6, 6), 20'000);
  elements(fcc(3), 20'000);
}
