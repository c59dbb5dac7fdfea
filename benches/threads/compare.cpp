// Two threads beside one, by the wall clock, and batches of two-word ranks beside single calls. Usage: compare [FILTER]
#include <chrono>

#include "../ranks/harness.hpp"
#include "../symmetry/groups.hpp"

// The objects in a long call, and in one that is too short for a second thread.
constexpr size_t LONG = 1 << 22, SHORT = 4096;

static bool is_wanted(const std::string &space, const std::string &job) {
  return (space + " " + job + " one thread").find(filter) != std::string::npos;
}

// `job(threads, out)` writes `out`, which starts as `before` and must end the same on any number of threads.
template <class T, class Shared>
static void two_threads(const Row &row, const std::vector<T> &before, Shared job) {
  if (!is_wanted(row.space, row.job)) return;
  std::vector<T> outs[2];
  double best[] = {1e300, 1e300};
  for (int run = 0; run < 30; run++) {
    auto &out = outs[run % 2] = before;
    auto start = std::chrono::steady_clock::now();
    job(run % 2, out);
    std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
    best[run % 2] = std::min(best[run % 2], time.count() / double(row.objects));
  }
  require(outs[0] == outs[1], row.space + " " + row.job);
  bool ok = best[0] / best[1] >= row.target;
  if (row.target > 0) (ok ? met : missed)++;
  std::printf("%s\t%s\tone thread\t%.2f\t%.2f\t%.2f\t%g%s\n", row.space.c_str(), row.job.c_str(), best[0], best[1],
              best[0] / best[1], row.target, ok ? "" : "\tshort");
  std::fflush(stdout);
}

static void batches(const std::string &name, size_t count) {
  if (std::ranges::none_of(std::array{"unrank", "rank", "sample", "list", "short unrank"},
                           [&](auto job) { return is_wanted(name, job); })) {
    return;
  }
  const auto one = rankle::space::parse(name);
  const rankle::space on[] = {one, one.with_threads(2)};
  std::vector<u8> objects(count * one.width()), blank(objects.size());
  std::vector<u64> ranks(count * one.words_per_rank());
  one.sampler(1).fill(count, objects);
  one.rank_words(objects, ranks);
  auto row = [&](const char *job, double target) { return Row{name, job, "", target, count}; };
  two_threads(row("unrank", 1.8), blank, [&](int side, auto &out) { on[side].unrank_words(ranks, out); });
  two_threads(row("rank", 0), std::vector<u64>(ranks.size()),
              [&](int side, auto &out) { on[side].rank_words(objects, out); });
  two_threads(row("sample", 0), blank, [&](int side, auto &out) { on[side].sampler(2).fill(count, out); });
  two_threads(row("list", 0), blank, [&](int side, auto &out) { on[side].cursor().fill(count, out); });
  two_threads(Row{name, "short unrank", "", 0, 64 * SHORT}, std::vector<u8>(SHORT * one.width()),
              [&](int side, auto &out) {
                size_t len = SHORT * one.words_per_rank();
                for (size_t i = 0; i < 64; i++) on[side].unrank_words({&ranks[i * len], len}, out);
              });
}

static void least_images(const std::string &name, const Named &group, size_t count) {
  const Row row{name + " under " + group.name, "least images", "", 1.8, count};
  if (!is_wanted(row.space, row.job)) return;
  const auto space = rankle::space::parse(name);
  const rankle::symmetry symmetry(space, rankle::action::values, group.group());
  std::vector<u8> objects(count * space.width());
  space.sampler(1).fill(count, objects);
  rankle::solver on[2];
  on[1].set_threads(2);
  two_threads(row, objects, [&](int side, auto &out) { symmetry.least_batch(count, out, {}, on[side]); });
}

// The single calls take and give words too, through one big that they reuse.
static void two_words(const std::string &name) {
  if ((name + " unrank rank single calls").find(filter) == std::string::npos) return;
  const auto space = rankle::space::parse(name);
  const size_t width = space.width();
  std::vector<u8> objects(INPUTS * width), ours(BATCH * width);
  std::vector<u64> ranks(2 * INPUTS), batched(ranks.size()), singly(ranks.size());
  space.sampler(1).fill(INPUTS, objects);
  space.rank_words(objects, ranks);
  std::vector<u32> elements(objects.begin(), objects.end()), theirs(ours.size());
  rankle::big big;
  auto unrank_batches = [&] {
    for (size_t i = 0; i < INPUTS; i += BATCH) space.unrank_words({&ranks[2 * i], 2 * BATCH}, ours);
  };
  auto unrank_singly = [&] {
    for (size_t i = 0; i < INPUTS; i++) {
      rankle_big_set_words(big.get(), &ranks[2 * i], 2);
      rankle_unrank_big(space.get(), big.get(), &theirs[i % BATCH * width], width);
    }
  };
  auto rank_batches = [&] {
    for (size_t i = 0; i < INPUTS; i += BATCH) {
      space.rank_words({&objects[i * width], BATCH * width}, {&batched[2 * i], 2 * BATCH});
    }
  };
  auto rank_singly = [&] {
    for (size_t i = 0; i < INPUTS; i++) {
      rankle_rank_big(space.get(), &elements[i * width], width, big.get());
      rankle_big_get_words(big.get(), &singly[2 * i], 2, nullptr);
    }
  };
  compare({name, "unrank", "single calls", 5, INPUTS}, unrank_batches, {unrank_singly},
          [&] { return std::ranges::equal(ours, theirs); }, 3);
  compare({name, "rank", "single calls", 5, INPUTS}, rank_batches, {rank_singly}, [&] { return batched == singly; }, 3);
}

int main(int argc, char **argv) {
  return run_cases(argc, argv, [] {
    for (auto name : {"permutations:13", "combinations:60,8", "tuples:10^12:sum=54"}) batches(name, LONG);
    for (auto name : {"subsets:40:avoid(1,1)", "permutations:13:shuffle=1", "permutations:25"}) batches(name, LONG / 4);
    least_images("deals:64,1,1,2,1", board(8), LONG / 2);
    least_images("combinations:52,6", suits(), LONG / 4);
    least_images("combinations:30,15:colex", ring(30), LONG / 4);
    least_images("combinations:32,16", fcc(2), LONG / 32);
    for (auto name : {"permutations:8*tuples:3^7*permutations:12*subsets:11", "permutations:21", "permutations:34",
                      "tuples:3^64", "combinations:100,50", "combinations:256,20:colex", "subsets:120:avoid(1,1)",
                      "tuples:10^30:sum=135"}) {
      two_words(name);
    }
  });
}
