// Time and memory on large sparse graphs. Memory is the rise in peak resident size, the graph included.
// Traces labels the same graphs, to show how much of the growth in time is the machine's.
#include <malloc.h>

#include "families.hpp"
#include "solvers.hpp"
#include "timing.hpp"

static double status_bytes(const std::string &field) {
  std::ifstream status("/proc/self/status");
  std::string word;
  while (status >> word && word != field) {}
  double kilobytes = 0;
  status >> kilobytes;
  return kilobytes * 1024;
}

static void measure(const char *name, const Input &input) {
  Input graph = input.shuffled(1);
  printf("%s\t%u\t%zu", name, graph.size(), graph.edges.size());
  double bytes = 0;
  for (bool canon : {true, false}) {
    malloc_trim(0);
    std::ofstream("/proc/self/clear_refs") << "5";  // forgets the peak so far
    double before = status_bytes("VmRSS:");
    Job job = rankle_job(graph, canon);
    double best = milliseconds(job);
    bytes = std::max(bytes, status_bytes("VmHWM:") - before);
    best = std::min(best, milliseconds(job));
    printf("\t%.4g", best);
  }
  printf("\t%.0f", bytes / (graph.size() + graph.edges.size()));
  printf("\t%.4g\n", best_milliseconds(nauty_job(graph, true, true), 20'000));
}

int main() {
  puts("graph\tvertices\tedges\tcanon\taut\tbytes\tTraces");
  // The sizes take turns, so that a busy moment does not fall on one alone. The report takes the best of each.
  for (uint32_t side : {316, 1000, 316, 1000, 316, 1000}) {
    uint32_t n = side == 316 ? 100'000 : 1'000'000;
    measure("random tree", random_tree(n, Random(n)));
    measure("grid", grid({side, side}, false));
    measure("preferential attachment", preferential(n, 2, Random(n)));
    measure("star", star(n));
  }
}
