// The index of orbits: its size, its file, single calls and batches of every size, and threads. Usage: index [FILTER]
//
// Times are nanoseconds for each object, on objects drawn uniformly from the space.
#include <chrono>
#include <filesystem>

#include "../ranks/harness.hpp"
#include "groups.hpp"

static double best(size_t objects, const Job& job) {
  double time = 1e300;
  for (int run = 0; run < 5; run++) time = std::min(time, nanoseconds(job));
  return time / double(objects);
}

static double on_the_clock(const Job& job) {
  const auto start = std::chrono::steady_clock::now();
  job();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

static void measure(const std::string& name, const Named& group, size_t count) {
  const std::string title = name + " under " + group.name;
  if (title.find(filter) == std::string::npos) return;
  const auto space = rankle::space::parse(name);
  const rankle::symmetry symmetry(space, rankle::action::values, group.group());
  const size_t width = space.width();
  auto row = [&](const char* job, double value, const char* unit) {
    std::printf("%s\t%s\t%.3g\t%s\n", title.c_str(), job, value, unit);
    std::fflush(stdout);
  };

  const std::string path = (std::filesystem::temp_directory_path() / ("rankle-" + std::to_string(std::random_device()()))).string();
  rankle::orbits table(nullptr);
  row("number all the orbits", on_the_clock([&] { table = symmetry.orbits(); }), "s");
  table.save(path);
  row("the saved table", double(std::filesystem::file_size(path)) / double(table.count()), "bytes an orbit");
  row("open it", 1e3 * on_the_clock([&] { table = symmetry.open_orbits(path); }), "ms");
  std::filesystem::remove(path);

  std::vector<u64> ranks(count), singly(count), indexes(count);
  std::vector<u32> objects(count * width), copies(objects.size());
  for (auto& rank : ranks) rank = rng() % space.count();
  rankle_unrank_batch_u32(space.get(), ranks.data(), count, objects.data(), objects.size(), nullptr);
  row("one number, from a rank", best(count, [&] {
        for (size_t i = 0; i < count; i++) rankle_orbits_find(table.get(), ranks[i], &indexes[i]);
      }), "ns");
  row("one number, from an object", best(count, [&] {
        for (size_t i = 0; i < count; i++) rankle_orbits_locate(table.get(), &objects[i * width], width, &singly[i], nullptr);
      }), "ns");
  require(indexes == singly, title);

  // The batches of one size, through all the objects.
  auto sweep = [&](const char* job, auto call) {
    std::printf("%s\t%s in batches", title.c_str(), job);
    for (size_t size : {1, 2, 4, 8, 16, 32, 64, 128, 256, 511, 512, 513, 4096})
      std::printf("\t%zu: %.0f", size, best(count / size * size, [&] {
                    for (size_t i = 0; i + size <= count; i += size) call(i, size);
                  }));
    std::printf("\tns\n");
  };
  sweep("numbers", [&](size_t i, size_t size) {
    rankle_orbits_find_batch_u32(table.get(), &objects[i * width], size * width, &indexes[i], size, nullptr);
  });
  require(indexes == singly, title);
  row("one least image", best(count, [&] {
        copies = objects;
        for (size_t i = 0; i < count; i++) rankle_symmetry_least(symmetry.get(), nullptr, &copies[i * width], width, nullptr, 0, nullptr);
      }), "ns");
  sweep("least images", [&](size_t i, size_t size) {
    std::copy_n(&objects[i * width], size * width, &copies[i * width]);
    rankle_symmetry_least_batch_u32(symmetry.get(), nullptr, &copies[i * width], size * width, nullptr, size, nullptr);
  });
  std::vector<u32> stored(objects.size());
  row("unrank in a batch", best(count, [&] { table.unrank_batch(indexes, stored); }), "ns");
  require(stored == copies, title);

  std::vector<u32> many;
  for (int copy = 0; copy < 16; copy++) many.insert(many.end(), objects.begin(), objects.end());
  double seconds[] = {1e300, 1e300};
  for (size_t run = 0; run < 10; run++) {
    rankle::solver limits;
    rankle_solver_set_threads(limits.get(), 1 + run % 2);
    copies = many;
    seconds[run % 2] = std::min(seconds[run % 2], on_the_clock([&] { symmetry.least_batch(16 * count, copies, {}, limits); }));
  }
  row("least images on two threads", seconds[0] / seconds[1], "times as fast");
}

int main(int argc, char** argv) {
  if (argc > 1) filter = argv[1];
  measure("deals:64,1,1,2,1", board(8), INPUTS);
  measure("combinations:52,6", suits(), INPUTS);
  measure("combinations:30,15:colex", ring(30), INPUTS / 4);
  measure("combinations:32,16", fcc(2), INPUTS / 8);
}
