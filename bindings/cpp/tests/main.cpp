// Runs every TEST, and counts allocations.
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <new>

#include "check.hpp"

static std::atomic<std::size_t> allocated;

// Out of line, or GCC would see free() called on what operator new returned.
[[gnu::noinline]] void* operator new(std::size_t size) {
  allocated++;
  if (void* memory = std::malloc(size ? size : 1)) return memory;
  throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }

std::size_t allocations() { return allocated; }

static auto& tests() {
  static std::vector<std::pair<const char*, void (*)()>> all;
  return all;
}

bool add_test(const char* name, void (*body)()) {
  tests().emplace_back(name, body);
  return true;
}

int main() {
  std::size_t failed = 0;
  for (auto [name, body] : tests()) {
    try {
      body();
    } catch (const std::exception& failure) {
      std::printf("%s: %s\n", name, failure.what());
      failed++;
    }
  }
  std::printf("C++: %zu passed, %zu failed\n", tests().size() - failed, failed);
  return failed != 0;
}
