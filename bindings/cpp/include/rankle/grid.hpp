// Grids of named parameters.
#pragma once

#include <charconv>
#include <map>
#include <variant>

#include "space.hpp"

namespace rankle {

/// What an element of a grid stands for. A kind that a later library adds comes as its text.
using grid_value = std::variant<std::int64_t, double, std::string, bool>;

/// A position of a grid, whose element `i` stands for `values[i]`.
struct parameter {
  std::string name;
  std::vector<grid_value> values;
};

namespace detail {

inline std::string json_of(const std::string& word) {
  std::string text = "\"";
  for (char symbol : word) {
    auto code = static_cast<unsigned char>(symbol);
    if (code < 32 || symbol == '"' || symbol == '\\') {
      text += "\\u00";
      text += "0123456789abcdef"[code / 16];
      text += "0123456789abcdef"[code % 16];
    } else {
      text += symbol;
    }
  }
  return text + '"';
}
inline std::string json_of(bool truth) { return truth ? "true" : "false"; }
inline std::string json_of(std::int64_t number) { return std::to_string(number); }

// A template, so that a library without to_chars for doubles still compiles whatever makes no grid from values.
std::string json_of(std::floating_point auto number) {
  if (number - number != 0) throw error(RANKLE_BAD_ARGUMENT, "a parameter's value must be finite");
  char digits[32];
  return {digits, std::to_chars(digits, std::end(digits), number, std::chars_format::scientific).ptr};
}

std::string joined(const auto& items, auto spell) {
  std::string text;
  for (auto& item : items) text.append(text.empty() ? "" : ",").append(spell(item));
  return text;
}

template <class Parameter>
std::string json_of(const std::vector<Parameter>& parameters, const std::vector<std::string>& conditions) {
  auto spell = [](const auto& one) { return std::visit([](const auto& held) { return json_of(held); }, one); };
  auto member = [&](const Parameter& one) { return json_of(one.name) + ":[" + joined(one.values, spell) + "]"; };
  return "{\"parameters\":{" + joined(parameters, member) + "},\"conditions\":[" +
         joined(conditions, [](const std::string& text) { return json_of(text); }) + "]}";
}

}  // namespace detail

/// Named parameters under conditions. Its objects are those of space(), whose elements are the indexes of values.
///
/// A grid never changes. Copies share one handle, and so cost little.
class grid {
 public:
  /// An object, as each name's value. Read it with at(), since [] would make up a 0 for a name that is misspelt.
  using point = std::map<std::string, grid_value>;

  explicit grid(rankle_grid* handle)
      : handle_(handle, rankle_grid_free), space_(detail::result<rankle_space*>(rankle_grid_space, handle)) {
    std::vector<parameter> all(space_.width());
    for (std::size_t at = 0; at < all.size(); at++) {
      all[at].name = detail::text(64, rankle_grid_parameter_name, handle, at);
      for (std::uint32_t i = 0; i < rankle_grid_value_count(handle, at); i++) all[at].values.push_back(read(at, i));
    }
    parameters_ = std::make_shared<const std::vector<parameter>>(std::move(all));
  }

  /// Every combination of the values that meets the conditions. The last parameter changes fastest.
  template <std::same_as<parameter> Parameter = parameter>
  static grid of(const std::vector<Parameter>& parameters, const std::vector<std::string>& conditions = {}) {
    rankle_grid* handle = nullptr;
    rankle_error cause{};
    auto json = detail::json_of(parameters, conditions);
    if (auto status = rankle_grid_parse(json.data(), json.size(), &handle, &cause)) throw error(status, cause.message);
    return grid(handle);
  }

  /// From JSON, which may also set the order of the parameters and the limit on the table.
  static grid parse(std::string_view json) {
    return grid(detail::explained<rankle_grid*>(rankle_grid_parse, json.data(), json.size()));
  }

  /// The raw handle, which lasts as long as any copy of this grid.
  const rankle_grid* get() const noexcept { return handle_.get(); }

  /// The text that parse() turns into the same grid, with the same ranks, in every later version.
  std::string json() const { return detail::text(1024, rankle_grid_json, get()); }

  /// The space that counts, ranks, lists and draws the objects.
  rankle::space space() const { return space_; }

  /// The parameter of each position.
  const std::vector<parameter>& parameters() const {
    if (!parameters_) throw error(RANKLE_NULL);
    return *parameters_;
  }

  /// The objects that meet one more condition, in the same order.
  grid where(const std::string& condition) const {
    return grid(detail::explained<rankle_grid*>(rankle_grid_where, get(), detail::c_string(condition)));
  }

  /// What the elements of an object stand for.
  point values(input<std::uint32_t> object) const {
    judge(object);
    point all;
    for (std::size_t at = 0; at < object.size(); at++) all[parameters()[at].name] = parameters()[at].values[object[at]];
    return all;
  }

  /// The inverse of values(). Numbers match by value, so 64.0 finds 64.
  std::vector<std::uint32_t> object(const point& chosen) const {
    std::vector<std::uint32_t> elements;
    for (auto& [name, all] : parameters()) {
      auto given = chosen.find(name);
      auto found = given == chosen.end() ? all.end() : std::ranges::find(all, plain(given->second), plain);
      if (found == all.end()) throw error(RANKLE_BAD_OBJECT, name + " needs one of its values");
      elements.push_back(static_cast<std::uint32_t>(found - all.begin()));
    }
    if (chosen.size() > elements.size()) throw error(RANKLE_BAD_OBJECT, "some name is no parameter of the grid");
    judge(elements);
    return elements;
  }

 private:
  /// A whole number as an integer.
  static grid_value plain(const grid_value& given) {
    const double* real = std::get_if<double>(&given);
    if (!real || !(*real >= -0x1p63 && *real < 0x1p63)) return given;
    auto whole = static_cast<std::int64_t>(*real);
    return static_cast<double>(whole) == *real ? grid_value(whole) : given;
  }

  void judge(input<std::uint32_t> object) const {
    rankle_error cause{};
    detail::check_text(rankle_grid_check(get(), object.data(), object.size(), &cause), cause);
  }

  grid_value read(std::size_t position, std::uint32_t element) const {
    rankle_value_kind kind = RANKLE_VALUE_WORD;
    std::int64_t integer = 0;
    double real = 0;
    check(rankle_grid_value(get(), position, element, &kind, &integer, &real));
    if (kind == RANKLE_VALUE_INTEGER) return integer;
    if (kind == RANKLE_VALUE_REAL) return real;
    if (kind == RANKLE_VALUE_BOOLEAN) return integer != 0;
    return detail::text(64, rankle_grid_value_text, get(), position, element);
  }

  std::shared_ptr<rankle_grid> handle_;
  rankle::space space_;
  std::shared_ptr<const std::vector<parameter>> parameters_;
};

}  // namespace rankle
