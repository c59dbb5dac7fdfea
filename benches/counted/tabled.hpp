// Baselines that walk a table of counts, as one would write it for a single size.
//
// A language L has the width W, the alphabet Q and STATES. allows(position, state, element) says whether an element may
// come next, and after(state, element) is the state that it leads to. With TELLS_POSITION, positions share one table.
#pragma once

#include "../ranks/jobs.hpp"

template <class L> struct Tabled {
  using T = u8;
  static constexpr int W = L::W, Q = L::Q, LAYERS = L::TELLS_POSITION ? 1 : W;

  // How many objects take a smaller element at this point.
  static inline u64 before[LAYERS][L::STATES][Q];
  static const u64 *row(int position, int state) { return before[position % LAYERS][state]; }

  static void tabulate() {
    std::vector<u64> later(L::STATES, 1), here(L::STATES);
    std::vector<std::vector<bool>> reached(W + 1, std::vector<bool>(L::STATES));
    auto each_step = [&](int position, auto visit) {
      for (int state = 0; state < L::STATES; state++)
        for (int element = 0; element < Q && reached[position][state]; element++)
          visit(state, element, L::allows(position, state, element));
    };
    reached[0][0] = true;
    for (int position = 0; position < W; position++)
      each_step(position, [&](int state, int element, bool allowed) {
        if (allowed) reached[position + 1][L::after(state, element)] = true;
      });
    for (int position = W - 1; position >= 0; position--, later.swap(here)) {
      std::ranges::fill(here, 0);
      each_step(position, [&](int state, int element, bool allowed) {
        before[position % LAYERS][state][element] = here[state];
        if (allowed) here[state] += later[L::after(state, element)];
      });
    }
  }

  static u64 rank(const u8 *x) {
    u64 total = 0;
    int state = 0;
#pragma GCC unroll 64
    for (int position = 0; position < W; position++)
      total += row(position, state)[x[position]], state = L::after(state, x[position]);
    return total;
  }

  template <bool SCANS> static void descend(u64 rank, u8 *x) {
    for (int position = 0, state = 0; position < W; position++) {
      const u64 *starts = row(position, state);
      int element = 0;
      if (SCANS)
        while (element + 1 < Q && starts[element + 1] <= rank) element++;
      else
        for (int other = 1; other < Q; other++) element += starts[other] <= rank;
      x[position] = u8(element), rank -= starts[element], state = L::after(state, element);
    }
  }
  static void unrank(u64 rank, u8 *x) { descend<false>(rank, x); }
  static void unrank_otherwise(u64 rank, u8 *x) { descend<true>(rank, x); }
};

template <class L> void tabled(const std::string &name, double unrank = 3, double rank = 1.2) {
  Tabled<L>::tabulate();
  measure<Tabled<L>>(name, {.unrank = unrank, .rank = rank});
}

template <int WIDTH, int ALPHABET, int STATE_COUNT, bool TELLS = false> struct Language {
  static constexpr int W = WIDTH, Q = ALPHABET, STATES = STATE_COUNT;
  static constexpr bool TELLS_POSITION = TELLS;
};

template <int Q, int W, int SUM> void bounded_sums() {
  struct Sums : Language<W, Q, SUM + 1> {
    static int after(int sum, int element) { return sum + element; }
    static bool allows(int position, int sum, int element) {
      int missing = SUM - sum - element;
      return missing >= 0 && missing <= (Q - 1) * (W - 1 - position);
    }
  };
  tabled<Sums>("tuples:" + std::to_string(Q) + "^" + std::to_string(W) + ":sum=" + std::to_string(SUM));
}

template <int W> void no_adjacent_ones() {
  struct Apart : Language<W, 2, 2> {
    static int after(int, int flag) { return flag; }
    static bool allows(int, int previous, int flag) { return previous + flag < 2; }
  };
  tabled<Apart>("subsets:" + std::to_string(W) + ":avoid(1,1)");
}

template <int PAIRS> void dyck_words() {
  struct Balanced : Language<2 * PAIRS, 2, PAIRS + 1> {
    static int after(int closed, int closes) { return closed + closes; }
    static bool allows(int position, int closed, int closes) {
      int opened = position - closed;
      return closes ? closed < opened : opened < PAIRS;
    }
  };
  tabled<Balanced>("dyck-words:" + std::to_string(PAIRS));
}

template <int W> void set_partitions() {
  struct Growth : Language<W, W, W + 1> {
    static int after(int blocks, int block) { return blocks + (block == blocks); }
    static bool allows(int, int blocks, int block) { return block <= blocks; }
  };
  tabled<Growth>("set-partitions:" + std::to_string(W));
}

// The state counts each value in three bits.
template <int Q, int EACH> void multiset_permutations() {
  struct Copies : Language<Q * EACH, Q, 1 << 3 * Q, true> {
    static int after(int counts, int value) { return counts + (1 << 3 * value); }
    static bool allows(int, int counts, int value) { return (counts >> 3 * value) % 8 < EACH; }
  };
  tabled<Copies>("multiset-permutations:" + std::to_string(EACH) + "^" + std::to_string(Q));
}

template <int W> void derangements() {
  struct Moved : Language<W, W, 1 << W, true> {
    static int after(int taken, int value) { return taken | 1 << value; }
    static bool allows(int position, int taken, int value) { return value != position && after(taken, value) != taken; }
  };
  tabled<Moved>("derangements:" + std::to_string(W), 2, 1.5);
}
