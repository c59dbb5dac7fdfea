// TEST(name) { CHECK(condition); THROWS(status, expression); }
#pragma once

#include <rankle.hpp>
#include <stdexcept>
#include <string>
#include <vector>

using object = std::vector<std::uint32_t>;
using objects = std::vector<object>;

/// Adds a test to those that main() runs.
bool add_test(const char* name, void (*body)());

/// How many times the program has called operator new.
std::size_t allocations();

inline void require(bool holds, const char* file, int line, const char* what) {
  if (!holds) throw std::logic_error(std::string(file) + ":" + std::to_string(line) + ": " + what);
}

template <class Body>
rankle::error error_of(Body body) {
  try {
    body();
  } catch (const rankle::error& error) {
    return error;
  }
  return rankle::error(RANKLE_OK);
}

template <class Range>
objects collect(Range&& range) {
  objects all;
  for (auto&& one : range) all.emplace_back(one.begin(), one.end());
  return all;
}

#define TEST(name)                                        \
  static void name();                                     \
  static const bool name##_added = add_test(#name, name); \
  static void name()

#define CHECK(...) require(static_cast<bool>(__VA_ARGS__), __FILE__, __LINE__, #__VA_ARGS__)
#define THROWS(expected, ...) CHECK(error_of([&] { static_cast<void>(__VA_ARGS__); }).status() == expected)
