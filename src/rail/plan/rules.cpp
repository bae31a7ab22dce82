#include "rail/plan/rules.h"

#include <fmt/core.h>

#include "support/collections.h"
#include "support/text.h"
#include "support/units.h"

namespace railproof {
namespace {

// The position of the value among the words. If `may_be_length`, a length comes after them all.
std::size_t rule_choice(const Cell& value, const std::vector<std::string>& words,
                        bool may_be_length) {
  const std::size_t index = index_of(words, lower_case(value.text));
  if (index < words.size() || (may_be_length && value.text.find_first_of("0123456789") == 0))
    return index;
  throw InputError(value.where,
                   fmt::format("expected {}{}, found '{}'", join(words, " or "),
                               may_be_length ? " or a length such as 400m" : "", value.text));
}

Rational metres_in(const Cell& cell, const std::string& usual_unit) {
  const Quantity quantity = quantity_in(cell, usual_unit);
  if (quantity.dimension == dimension::length && quantity.value >= 0) return quantity.value;
  throw InputError(cell.where, "expected " + describe(dimension::length));
}

Rational rule_length(const Cell& value) {
  Rational metres = metres_in(value, "");
  if (metres == 0) throw InputError(value.where, "this length must be more than 0");
  return metres;
}

}  // namespace

OperatingRules::OperatingRules(std::map<std::string, Cell> stated) : values(std::move(stated)) {
  values.insert({{"overrun", {"any"}},
                 {"train-length", {"short"}},
                 {"overlap", {"track"}},
                 {"borders", {"open"}}});
  overrun = static_cast<Overrun>(rule_choice(values.at("overrun"), {"any", "one", "none"}, false));
  guards_borders = rule_choice(values.at("borders"), {"open", "guarded"}, false) == 1;
  const std::size_t trains = rule_choice(values.at("train-length"), {"short", "any"}, true);
  has_long_trains = trains > 0;
  if (trains == 2) longest_train = rule_length(values.at("train-length"));
  const std::size_t overlap = rule_choice(values.at("overlap"), {"none", "track"}, true);
  has_overlaps = overlap > 0;
  if (overlap == 2) least_overlap = rule_length(values.at("overlap"));
}

std::optional<Rational> length_of(const Network& network, Id track) {
  const auto& values = network.tracks[track].data.values;
  if (!values.contains("length")) return std::nullopt;
  Rational least = metres_in(values.at("length"), "m");
  for (const Cell& cell : network.tracks[track].repeated_values) {
    if (cell.column == "length") least = std::min(least, metres_in(cell, "m"));
  }
  return least;
}

Rational needed_length(const Network& network, Id track, const std::string& rule) {
  if (const std::optional<Rational> length = length_of(network, track)) return *length;
  const Cell& name = network.tracks[track].data.track;
  throw InputError(
      name.where,
      fmt::format("column 'length': {} has none, which the rule '{}' needs when it is in metres",
                  name.text, rule));
}

}  // namespace railproof
