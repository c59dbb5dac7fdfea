// What an object costs in batches of each size, beside single calls. Prints a row for each space, job and type of
// element: nanoseconds per object by single calls, and then in batches of each size. sizes.py sums up and plots them.
//
//   sizes [SPACE...]      other spaces than the usual ones
#include "jobs.hpp"

constexpr size_t SIZES[] = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 33, 48, 64, 65, 96, 128, 129, 160, 200, 256, 511, 1024, BATCH};
constexpr size_t OBJECTS = 2 * BATCH;

const std::vector<std::string> SPACES = {
    "permutations:13", "permutations:20", "permutations:52,5", "permutations:12:myrvold-ruskey",
    "permutations:10:plain-changes", "signed-permutations:8", "combinations:45,6", "combinations:64,16:colex",
    "combinations:200,5:revolving-door", "combinations:1000,5", "combinations:30,25", "combinations:52,7:homogeneous",
    "multicombinations:20,8", "compositions:50,8", "compositions:30", "subsets:20", "subsets:60:gray", "tuples:3^12",
    "tuples:10^8:gray", "tuples:1000^4", "deals:64,1,1,1,1", "deals:52,2,3,1,1", "hands:13,4,2,3,1,1", "derangements:12",
    "partitions:40", "set-partitions:14", "dyck-words:16", "multiset-permutations:4^4", "multiset-combinations:12,4^6",
    "permutations:8*tuples:3^7", "combinations:52,2*combinations:52,3", "combinations:52,7:shuffle=1",
    "tuples:3^20:sum=20", "combinations:49,6:sum=150", "tuples:3^16:colex:sum=16", "permutations:12:parity=even"};

// `batch(start, size)` does a batch and `single(index)` one object. The sizes take turns, and keep their best times.
template <class Single, class Batch>
void sweep(const std::string &space, const char *job, size_t bits, Single single, Batch batch) {
  std::vector<double> best(1 + std::size(SIZES), 1e300);
  for (int run = 0; run < 7; run++)
    for (size_t column = 0; column < best.size(); column++) {
      size_t size = column ? SIZES[column - 1] : 1, whole = OBJECTS / size * size;
      double time = nanoseconds([&] {
        if (column == 0) for (size_t index = 0; index < whole; index++) single(index);
        else for (size_t start = 0; start < whole; start += size) batch(start, size);
      });
      best[column] = std::min(best[column], time / double(whole));
    }
  std::printf("%s\t%s\tu%zu", space.c_str(), job, bits);
  for (double time : best) std::printf("\t%.2f", time);
  std::printf("\n");
}

template <class T> void measure_sizes(const std::string &name) {
  Space handle = open_space(name);
  const rankle_space *space = handle.get();
  size_t width = rankle_space_width(space);
  std::vector<u64> ranks(OBJECTS), got(OBJECTS);
  for (u64 &rank : ranks) rank = rng() % count_of(handle);
  std::vector<u32> wide(OBJECTS * width);
  std::vector<T> packed(OBJECTS * width);
  if (unrank_batch(T{})(space, ranks.data(), OBJECTS, packed.data(), packed.size(), nullptr) == RANKLE_TOO_WIDE) return;
  // Some spaces build their tables only once batches have done about as much work without them.
  for (int round = 0; round < 8; round++)
    unrank_batch(T{})(space, ranks.data(), OBJECTS, packed.data(), packed.size(), nullptr);

  sweep(name, "unrank", 8 * sizeof(T), [&](size_t i) { rankle_unrank(space, ranks[i], &wide[i * width], width); },
        [&](size_t i, size_t size) { unrank_batch(T{})(space, &ranks[i], size, &packed[i * width], size * width, nullptr); });
  require(std::equal(wide.begin(), wide.end(), packed.begin()), name + " unrank");
  sweep(name, "rank", 8 * sizeof(T), [&](size_t i) { rankle_rank(space, &wide[i * width], width, &got[i]); },
        [&](size_t i, size_t size) { rank_batch(T{})(space, &packed[i * width], size * width, &got[i], size, nullptr); });
  require(got == ranks, name + " rank");
}

int main(int argc, char **argv) {
  std::printf("space\tjob\telement\tsingle");
  for (size_t size : SIZES) std::printf("\t%zu", size);
  std::printf("\n");
  for (const std::string &name : argc > 1 ? std::vector<std::string>(argv + 1, argv + argc) : SPACES)
    measure_sizes<u8>(name), measure_sizes<u32>(name);
}
