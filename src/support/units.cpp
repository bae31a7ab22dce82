#include "support/units.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "support/collections.h"
#include "support/diagnostic.h"
#include "support/text.h"

namespace railproof {
namespace {

constexpr std::size_t longest_quantity = 60;

const std::map<std::string, Quantity>& known_units() {
  static const std::map<std::string, Quantity> units = [] {
    const auto exact = [](const char* text) { return parse_rational(text).value(); };
    const Rational foot = exact("0.3048");
    const Rational pound = exact("0.45359237");
    const Rational gravity = exact("9.80665");
    using namespace dimension;  // NOLINT(google-build-using-namespace)
    return std::map<std::string, Quantity>{{"m", {1, length}},
                                           {"km", {1000, length}},
                                           {"cm", {exact("0.01"), length}},
                                           {"ft", {foot, length}},
                                           {"yd", {3 * foot, length}},
                                           {"mi", {5280 * foot, length}},
                                           {"kg", {1, mass}},
                                           {"t", {1000, mass}},
                                           {"lb", {pound, mass}},
                                           {"klb", {1000 * pound, mass}},
                                           {"s", {1, dimension::time}},
                                           {"ms", {exact("0.001"), dimension::time}},
                                           {"min", {60, dimension::time}},
                                           {"h", {3600, dimension::time}},
                                           {"mph", {exact("0.44704"), speed}},
                                           {"kph", {exact("5/18"), speed}},
                                           {"N", {1, force}},
                                           {"kN", {1000, force}},
                                           {"MN", {1'000'000, force}},
                                           {"lbf", {pound * gravity, force}},
                                           {"klbf", {1000 * pound * gravity, force}}};
  }();
  return units;
}

// One part between slashes, perhaps squared.
void apply_unit(std::string name, int exponent, Quantity& quantity, const Span& where) {
  for (const std::string_view square : {"^2", "²", "2"}) {
    if (!name.ends_with(square)) continue;
    name.erase(name.size() - square.size());
    exponent *= 2;
    break;
  }
  const auto found = known_units().find(name);
  if (found == known_units().end()) {
    const auto names = mapped(known_units(), [](const auto& unit) { return unit.first; });
    throw InputError(where,
                     fmt::format("unknown unit '{}'; the units are {}", name, in_prose(names)));
  }
  const auto& [factor, of] = found->second;
  for (int i = 0; i < std::abs(exponent); ++i)
    quantity.value *= exponent > 0 ? factor : Rational(1 / factor);
  quantity.dimension.length += exponent * of.length;
  quantity.dimension.mass += exponent * of.mass;
  quantity.dimension.time += exponent * of.time;
}

void refuse_thousands(std::string_view text, std::string_view separators, const Span& where) {
  const std::size_t start = std::min(text.find_first_not_of("+-−"), text.size());
  const std::string_view digits =
      text.substr(start, text.find_first_not_of("0123456789.,", start) - start);
  const std::size_t mark = digits.find_first_of(separators);
  if (mark == 0 || mark > 3 || digits.size() - mark != 4 || digits[0] == '0') return;
  throw InputError(
      where,
      fmt::format("in {} the {} could mark thousands or decimals; write it without, or add a 0",
                  digits, digits[mark] == ',' ? "comma" : "point"));
}

}  // namespace

Rational parse_number(std::string digits, const Span& where) {
  constexpr int largest_exponent = 100;
  const auto wrong = [&] { return InputError(where, "expected a number"); };
  if (digits.size() > longest_quantity) throw wrong();
  const std::size_t mark = std::min(digits.find_first_of("eE"), digits.size());
  const std::string power =
      mark < digits.size() ? replaced_all(digits.substr(mark + 1), "+", "") : "0";
  digits = replaced_all(digits.substr(0, mark), "−", "-");
  refuse_thousands(digits, ",", where);
  std::ranges::replace(digits, ',', '.');
  if (digits.starts_with('+')) digits.erase(0, 1);
  if (digits.starts_with('.')) digits.insert(0, "0");
  std::optional<Rational> value = parse_rational(digits);
  const std::optional<Rational> exponent = parse_rational(power);
  if (!value || !exponent || exponent->get_den() != 1 || abs(*exponent) > largest_exponent)
    throw wrong();
  for (int i = 0; i < abs(*exponent); ++i) *value *= *exponent > 0 ? Rational(10) : Rational(1, 10);
  return *value;
}

Quantity parse_quantity(std::string_view text, const Span& where) {
  if (text.size() > longest_quantity) throw InputError(where, "expected a number and its unit");
  std::string plain = single_spaced(text);
  if (plain.starts_with("−")) plain = "-" + plain.substr(std::string_view("−").size());
  const std::size_t split = std::min(plain.find_first_not_of("+-0123456789.,eE"), plain.size());
  Quantity quantity{parse_number(plain.substr(0, split), where)};
  std::string unit = plain.substr(split);
  std::erase(unit, ' ');
  if (unit.empty()) throw InputError(where, fmt::format("{} has no unit", plain));
  for (std::size_t start = 0; start <= unit.size();) {
    const std::size_t end = std::min(unit.find('/', start), unit.size());
    apply_unit(unit.substr(start, end - start), start == 0 ? 1 : -1, quantity, where);
    start = end + 1;
  }
  return quantity;
}

void refuse_ambiguous_number(const Cell& cell) {
  refuse_thousands(cell.text, cell.has_decimal_commas ? ",." : ",", cell.where);
}

Rational number_in(const Cell& cell) {
  refuse_ambiguous_number(cell);
  return parse_number(cell.text, cell.where);
}

Quantity quantity_in(const Cell& cell, const std::string& usual_unit) {
  refuse_ambiguous_number(cell);
  const bool is_plain = cell.text.find_first_not_of("+-0123456789.,eE−") == std::string::npos;
  const std::string& unit = cell.unit.empty() ? usual_unit : cell.unit;
  return parse_quantity(is_plain ? cell.text + " " + unit : cell.text, cell.where);
}

bool is_unit(std::string_view name) {
  if (name.ends_with('2')) name.remove_suffix(1);
  return known_units().contains(std::string(name));
}

std::string describe(const Dimension& dimension) {
  if (dimension == dimension::length) return "a length, such as 750m or 2345ft";
  if (dimension == dimension::mass) return "a mass, such as 400t or 880klb";
  if (dimension == dimension::time) return "a time, such as 100ms";
  if (dimension == dimension::speed) return "a speed, such as 80km/h or 50mph";
  if (dimension == dimension::force) return "a force, such as 300kN or 67klbf";
  return "an acceleration, such as 0.5m/s2 or 5mph/min";
}

}  // namespace railproof
