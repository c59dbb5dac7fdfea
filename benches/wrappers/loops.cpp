// A range loop over a space, beside an inline std::next_permutation loop whose sizes are known at compile time.
// Prints the best of several turns each, and exits 1 if rankle is slower.
#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <numeric>
#include <rankle.hpp>

using u32 = std::uint32_t;
using u64 = std::uint64_t;

// The loop's body on every side. It is light, so that the listing is what counts, and its sum shows that they agree.
template <std::size_t Width, class Object>
static u64 visit(const Object& object) {
  return object[0] + 3 * object[Width / 2] + 5 * object[Width - 1];
}

template <std::size_t Width>
[[gnu::noinline]] static u64 range_loop(const rankle::space& space) {
  u64 sum = 0;
  for (std::span<const u32> object : space) sum += visit<Width>(object);
  return sum;
}

template <std::size_t N>
[[gnu::noinline]] static u64 next_permutations() {
  std::array<u32, N> object;
  std::iota(object.begin(), object.end(), 0);
  u64 sum = 0;
  do sum += visit<N>(object);
  while (std::next_permutation(object.begin(), object.end()));
  return sum;
}

// The usual idiom: permute N flags, of which K mean "taken", and collect their positions without branching.
template <std::size_t N, std::size_t K>
[[gnu::noinline]] static u64 next_permutations_of_flags() {
  std::array<std::uint8_t, N> left_out{};
  std::fill(left_out.begin() + K, left_out.end(), 1);
  u64 sum = 0;
  do {
    std::array<u32, K + 1> object{};
    for (u32 i = 0, taken = 0; i < N; taken += !left_out[i++]) object[taken] = i;
    sum += visit<K>(object);
  } while (std::next_permutation(left_out.begin(), left_out.end()));
  return sum;
}

template <std::size_t N, std::size_t K>
[[gnu::noinline]] static u64 hand_written_combinations() {
  std::array<u32, K> object;
  std::iota(object.begin(), object.end(), 0);
  for (u64 sum = 0;;) {
    sum += visit<K>(object);
    std::size_t i = K;
    while (i > 0 && object[i - 1] == N - K + i - 1) i--;
    if (i == 0) return sum;
    std::iota(object.begin() + i - 1, object.end(), object[i - 1] + 1);
  }
}

template <class Job>
static u64 timed(double& best, Job job) {
  std::clock_t start = std::clock();
  u64 sum = job();
  best = std::min(best, 1e9 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  return sum;
}

// Returns how many times faster rankle is.
template <std::size_t Width>
static double compare(const char* name, const char* rival, u64 (*loop)()) {
  u64 (*volatile baseline)() = loop;  // or the compiler could reuse the first turn's sum
  auto space = rankle::space::parse(name);
  double ours = 1e300, theirs = 1e300, count = static_cast<double>(space.count());
  for (int turn = 0; turn < 9; turn++) {
    if (timed(ours, [&] { return range_loop<Width>(space); }) != timed(theirs, baseline)) {
      std::printf("%s: the sides disagree\n", name);
      std::exit(2);
    }
  }
  std::printf("C++ %-18s %-22s %6.2f ns  rankle %5.2f ns  %5.2fx\n", name, rival, theirs / count, ours / count,
              theirs / ours);
  return theirs / ours;
}

int main() {
  std::printf("kernels: %s\n", rankle_cpu_path());
  double permutations = compare<11>("permutations:11", "std::next_permutation", next_permutations<11>);
  double combinations = compare<8>("combinations:32,8", "std::next_permutation", next_permutations_of_flags<32, 8>);
  compare<8>("combinations:32,8", "hand-written successor", hand_written_combinations<32, 8>);  // for reference
  return permutations < 1 || combinations < 1;
}
