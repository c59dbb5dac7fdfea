// Times rankle, nauty, Traces and bliss on generated graphs, and on the DIMACS files under a folder if one is given.
// Prints a table for report.py: a row for each graph, question and relabelling, in milliseconds, "inf" if it was
// stopped. Every solver may keep its memory from one run to the next. A graph on which the best peer takes over 0.2 s,
// and five times as long as rankle, gets one relabelling and not five.
//
//   compare [--only TEXT]... [--seed N] [--no-peers] [--write FOLDER] [FOLDER]
//
// --only keeps the graphs whose family or name contains TEXT. --seed chooses the first of the five relabellings.
// --write saves the graphs as DIMACS instead.
#include <filesystem>

#include "families.hpp"
#include "solvers.hpp"
#include "timing.hpp"

namespace fs = std::filesystem;

constexpr size_t RELABELLINGS = 5;
constexpr double LIMIT_MS = 2000;

struct Case {
  std::string family, name;
  std::function<Input()> make;
};

static std::vector<Case> generated() {
  std::vector<Case> cases;
  auto family = [&](std::string name, std::vector<uint32_t> sizes, auto make, std::string variant = "") {
    for (uint32_t size : sizes) cases.push_back({name, variant + std::to_string(size), [=] { return make(size); }});
  };
  auto latin_part = [](uint32_t i) { return random_latin(6, Random(i % 5)); };
  auto bead = [](uint32_t i) { return union_of(2, [=](auto j) { return chang(i * i / 3 + j); }); };
  family("CFI", {40, 200, 600}, [](auto n) { return cfi(random_regular(n, 3, Random(n)), true); });
  family("multipedes", {60, 100, 140}, [](auto n) { return multipede(n, n * 3 / 2, Random(n)); });
  family("Hadamard", {23, 59, 107}, [](auto q) { return hadamard(q, 0); }, "Paley ");
  family("Hadamard", {11, 19}, [](auto q) { return hadamard(q, 2); }, "doubled twice ");
  family("Hadamard", {7}, [](auto k) { return hadamard(1, k - 1); }, "Sylvester 2^");
  family("random Latin squares", {10, 16, 24, 30}, [](auto n) { return random_latin(n, Random(n)); });
  family("projective planes", {7, 11, 17, 23, 31, 43}, [](auto q) { return plane(q, 1); });
  family("projective planes", {3, 5}, [](auto p) { return plane(p, 2, true); }, "Hall ");
  family("hypercubes", {5, 7, 9, 10, 12, 14}, hypercube);
  family("grids", {5, 10, 20, 30, 100, 300}, [](auto n) { return grid({n, n}, false); });
  family("grids", {5, 15}, [](auto n) { return grid({n, n, n}, false); }, "cubic ");
  family("tori", {8, 20, 50, 100, 300}, [](auto n) { return grid({n, n}, true); });
  family("tori", {30}, [](auto n) { return grid({n, 2 * n + 1}, true); }, "oblong ");
  family("tori", {7, 20}, [](auto n) { return grid({n, n, n}, true); }, "cubic ");
  family("cycles", {100, 10000}, [](auto n) { return grid({n}, true); });
  family("Kneser", {9, 12, 14}, [](auto n) { return kneser(n, n / 3); });
  family("Kneser", {12, 30}, [](auto n) { return kneser(n, 2); }, "pairs of ");
  family("Kneser", {4, 7}, [](auto k) { return kneser(2 * k + 1, k); }, "odd ");
  family("random regular", {200, 2000, 20000}, [](auto n) { return random_regular(n, 3, Random(n)); }, "cubic ");
  family("random regular", {6, 20}, [](auto d) { return random_regular(2000, d, Random(d)); }, "degree ");
  family("dense random", {100, 500, 2000}, [](auto n) { return dense_random(n, 50, Random(n)); });
  family("trees", {100, 3000, 20000, 100000}, [](auto n) { return random_tree(n, Random(n)); });
  family("trees", {300, 5000, 50000}, [](auto n) { return uniform_tree(n, Random(n)); }, "uniform ");
  family("preferential attachment", {1000, 10000, 100000}, [](auto n) { return preferential(n, 2, Random(n)); });
  for (uint32_t links : {1, 5})
    family("preferential attachment", {300, 30000}, [=](auto n) { return preferential(n, links, Random(n)); },
           std::to_string(links) + " each, ");
  family("strongly regular unions", {3, 8, 30}, [](auto k) { return union_of(k, chang); }, "Chang ");
  family("strongly regular unions", {4, 10}, [=](auto k) { return complement(union_of(k, latin_part)); }, "joined ");
  family("strongly regular unions", {10}, [](auto k) { return union_of(k, [](auto) { return paley(61); }); }, "Paley ");
  family("necklaces", {4, 8, 16}, [=](auto k) { return necklace(k, bead); });
  return cases;
}

static void add_folder(std::vector<Case> &cases, const fs::path &folder) {
  require(fs::is_directory(folder), folder.string() + " is not a folder");
  std::vector<fs::path> files;
  for (auto &entry : fs::recursive_directory_iterator(folder))
    if (entry.path().extension() == ".dimacs") files.push_back(entry.path());
  std::ranges::sort(files);
  for (auto &file : files)
    cases.push_back({file.parent_path().filename().string() + "/", file.stem(), [=] { return read_dimacs(file); }});
}

static void write_dimacs(const Input &graph, fs::path folder, std::string name) {
  std::ranges::replace_if(name, [](unsigned char c) { return !isalnum(c); }, '-');
  std::ofstream file(folder / (name + ".dimacs"));
  file << "p edge " << graph.size() << ' ' << graph.edges.size() << '\n';
  for (uint32_t v = 0; v < graph.size(); v++)
    if (graph.colors[v]) file << "n " << v + 1 << ' ' << graph.colors[v] << '\n';
  for (auto [from, to] : graph.edges) file << "e " << from + 1 << ' ' << to + 1 << '\n';
  require(file.flush().good(), "cannot write to " + folder.string());
}

static double best_peer(const std::vector<double> &times) {
  return times.size() > 1 ? *std::min_element(times.begin() + 1, times.end()) : 0;
}

// Times rankle and then the peers, in the order of their `last` times. Only the best peer counts, so one that is far
// behind an earlier one is stopped. So that none need run long before a quick one has had its turn, all get a short
// limit first, and the full one if none has finished.
static std::vector<double> race(const Input &graph, bool canon, const std::vector<double> &last) {
  std::vector<double> times(last.size());
  std::vector<size_t> peers(last.size() - 1);
  std::iota(peers.begin(), peers.end(), 1);
  std::ranges::stable_sort(peers, {}, [&](size_t peer) { return last[peer]; });
  times[0] = best_milliseconds(rankle_job(graph, canon), LIMIT_MS);
  double guess = std::max(20 * times[0] + 50, std::isfinite(best_peer(last)) ? 2 * best_peer(last) : 0);
  for (double limit : {std::min(guess, LIMIT_MS), LIMIT_MS}) {
    for (size_t peer : peers) {
      Job job = peer == 3 ? bliss_job(graph, canon) : nauty_job(graph, canon, peer == 1);
      times[peer] = best_milliseconds(job, limit);
      limit = std::min(limit, 1.5 * times[peer] + 5);
    }
    if (std::isfinite(best_peer(times)) || guess >= LIMIT_MS) break;
  }
  return times;
}

// Whether a race is too long to repeat on other relabellings, and its outcome beyond doubt.
static bool is_rout(const std::vector<double> &times) { return best_peer(times) > std::max(5 * times[0], 200.0); }

int main(int argc, char **argv) {
  auto cases = generated();
  std::vector<std::string> only;
  std::string save_to;
  bool peers = true;
  uint64_t seed = 1;
  for (int i = 1; i < argc; i++) {
    std::string argument = argv[i];
    if (argument == "--no-peers") peers = false;
    else if (argument == "--only" && i + 1 < argc) only.push_back(argv[++i]);
    else if (argument == "--seed" && i + 1 < argc) seed = strtoull(argv[++i], nullptr, 10);
    else if (argument == "--write" && i + 1 < argc) save_to = argv[++i];
    else add_folder(cases, argument);
  }
  puts("family\tname\tvertices\tedges\tquestion\trankle\tTraces\tnauty\tbliss");
  for (auto &[family, name, make] : cases) {
    std::string title = family + " " + name;
    auto is_named = [&](auto &text) { return title.find(text) != std::string::npos; };
    if (!only.empty() && std::ranges::none_of(only, is_named)) continue;
    Input original = make();
    if (!save_to.empty()) {
      write_dimacs(original.shuffled(seed), save_to, title);
      continue;
    }
    std::vector<Input> graphs;
    while (graphs.size() < RELABELLINGS) graphs.push_back(original.shuffled(seed + graphs.size()));
    std::vector<double> times(peers ? 4 : 1);
    for (bool canon : {true, false})
      for (auto &graph : graphs) {
        times = race(graph, canon, times);
        const char *question = canon ? "canon" : "aut";
        printf("%s\t%s\t%u\t%zu\t%s", family.c_str(), name.c_str(), graph.size(), graph.edges.size(), question);
        for (double time : times) printf("\t%.4g", time);
        puts("");
        if (&graph == &graphs[0] && is_rout(times)) break;
      }
  }
}
