// The C interface's conventions, each written once.
#pragma once

#include <concepts>
#include <cstddef>
#include <functional>
#include <initializer_list>
#include <limits>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "error.hpp"

namespace rankle {

/// The types in which batches hold elements.
template <class T>
concept element = std::same_as<T, std::uint8_t> || std::same_as<T, std::uint32_t>;

/// A parameter that borrows a vector, an array, a span or a braced list for the length of a call.
template <class T>
struct input : std::span<const T> {
  using std::span<const T>::span;
  input() = default;
  input(std::span<const T> values) noexcept : std::span<const T>(values) {}
  input(std::initializer_list<T> values) noexcept : std::span<const T>(values.begin(), values.size()) {}
};

namespace detail {

/// Sole ownership of a handle. After a move, calls throw RANKLE_NULL.
template <class Handle, void (*Free)(Handle*)>
class owner {
 public:
  explicit owner(Handle* handle) noexcept : handle_(handle) {}

  /// The raw handle, which stays this object's.
  Handle* get() const noexcept { return handle_.get(); }

  /// The raw handle, which the caller must now free.
  [[nodiscard]] Handle* release() noexcept { return handle_.release(); }

 private:
  struct deleter {
    void operator()(Handle* handle) const noexcept { Free(handle); }
  };
  std::unique_ptr<Handle, deleter> handle_;
};

/// What a call writes through its last parameter.
template <class T, class Call, class... Arguments>
T result(Call call, Arguments... arguments) {
  T value{};
  check(call(arguments..., &value));
  return value;
}

/// What a call that ends in (buffer, len) writes.
template <class Call, class... Arguments>
std::vector<std::uint32_t> filled(std::size_t len, Call call, Arguments... arguments) {
  std::vector<std::uint32_t> values(len);
  check(call(arguments..., values.data(), len));
  return values;
}

/// What a call that ends in (buffer, len, needed) writes. A good guess saves a second call.
template <class Buffer, class Call, class... Arguments>
Buffer sized(std::size_t guess, Call call, Arguments... arguments) {
  Buffer buffer(guess, 0);
  std::size_t needed = 0;
  rankle_status status = call(arguments..., buffer.data(), buffer.size(), &needed);
  if (status == RANKLE_BUFFER_TOO_SMALL) {
    buffer.resize(needed);
    status = call(arguments..., buffer.data(), buffer.size(), &needed);
  }
  check(status);
  // A copy, so that a result that is stored does not keep the guess's memory.
  return needed < guess ? Buffer(buffer.data(), buffer.data() + needed) : std::move(buffer);
}

template <class Call, class... Arguments>
std::string text(std::size_t guess, Call call, Arguments... arguments) {
  auto written = sized<std::string>(guess, call, arguments...);
  written.pop_back();
  return written;
}

/// False for RANKLE_END, which is not a fault.
inline bool more(rankle_status status) {
  if (status == RANKLE_END) return false;
  check(status);
  return true;
}

inline void check_text(rankle_status status, const rankle_error& cause) {
  if (status != RANKLE_OK) throw error(cause);
}

/// What a call that ends in (out, error) writes.
template <class T, class Call, class... Arguments>
T explained(Call call, Arguments... arguments) {
  T value{};
  rankle_error cause{};
  check_text(call(arguments..., &value, &cause), cause);
  return value;
}

/// The same number in an unsigned type, or else a refusal.
template <class To, std::integral From>
To exactly(From value, rankle_status if_negative, rankle_status if_large) {
  if constexpr (std::numeric_limits<From>::is_signed) {
    if (value < 0) throw error(if_negative, "a size, rank or index cannot be negative");
  }
  if constexpr (constexpr int bits = std::numeric_limits<To>::digits; std::numeric_limits<From>::digits > bits) {
    if (value >> bits) throw error(if_large, "a number does not fit in " + std::to_string(bits) + " bits");
  }
  return static_cast<To>(value);
}

std::uint32_t as_size(std::integral auto n) { return exactly<std::uint32_t>(n, RANKLE_BAD_ARGUMENT, RANKLE_TOO_LARGE); }
std::uint64_t as_rank(std::integral auto n) { return exactly<std::uint64_t>(n, RANKLE_BAD_RANK, RANKLE_OVERFLOW); }

template <class To = std::uint64_t>
To as_argument(std::integral auto n) {
  return exactly<To>(n, RANKLE_BAD_ARGUMENT, RANKLE_BAD_ARGUMENT);
}

/// Moves an input into `copy` if writing the output would change it, which C does not allow.
inline void keep_apart(input<std::uint64_t>& from, std::span<const std::uint64_t> to,
                       std::vector<std::uint64_t>& copy) {
  std::less before;
  if (!before(from.data(), to.data() + to.size()) || !before(to.data(), from.data() + from.size())) return;
  copy.assign(from.begin(), from.end());
  from = copy;
}

/// Equal for equal bytes.
template <class T>
std::size_t hash(const std::vector<T>& values) noexcept {
  return std::hash<std::string_view>()({reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)});
}

/// C would read only up to a NUL inside the text, and so accept what is malformed.
inline const char* c_string(const std::string& text) {
  if (text.find('\0') != std::string::npos) throw error(RANKLE_SYNTAX);
  return text.c_str();
}

}  // namespace detail
}  // namespace rankle
