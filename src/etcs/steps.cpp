#include "etcs/steps.h"

#include <algorithm>
#include <cassert>
#include <map>
#include <set>

#include "support/collections.h"

namespace railproof::etcs {

Steps Steps::lowest_of(const std::vector<Step>& pieces, const Rational& elsewhere) {
  struct Change {
    std::vector<Rational> starting;
    std::vector<Rational> ending;
  };
  std::map<Rational, Change> changes;
  std::multiset<Rational> present;
  for (const auto& [from, to, value] : pieces) {
    if (from) changes[*from].starting.push_back(value);
    if (!from) present.insert(value);
    if (to) changes[*to].ending.push_back(value);
  }
  const auto lowest = [&] { return present.empty() ? elsewhere : *present.begin(); };
  Steps result(lowest());
  for (const auto& [bound, change] : changes) {
    present.insert(change.starting.begin(), change.starting.end());
    for (const Rational& value : change.ending) present.erase(present.find(value));
    result.continue_with(bound, lowest());
  }
  return result;
}

void Steps::continue_with(const Rational& bound, const Rational& value) {
  assert(bounds_.empty() || bounds_.back() < bound);
  if (value == values_.back()) return;
  bounds_.push_back(bound);
  values_.push_back(value);
}

std::size_t Steps::index_below(const Rational& argument) const {
  return static_cast<std::size_t>(std::lower_bound(bounds_.begin(), bounds_.end(), argument) -
                                  bounds_.begin());
}

std::size_t Steps::index_above(const Rational& argument) const {
  return static_cast<std::size_t>(std::upper_bound(bounds_.begin(), bounds_.end(), argument) -
                                  bounds_.begin());
}

const Rational& Steps::below(const Rational& argument) const {
  return values_[index_below(argument)];
}

const Rational& Steps::above(const Rational& argument) const {
  return values_[index_above(argument)];
}

Rational Steps::least(const Rational& from, const Rational& to) const {
  const std::size_t last = index_below(to);
  const Rational* least = &values_[last];
  for (std::size_t i = index_above(from); i < last; ++i) least = &std::min(*least, values_[i]);
  return *least;
}

Rational Steps::greatest(const Rational& from, const Rational& to) const {
  return -transformed([](const Rational& value) -> Rational { return -value; }).least(from, to);
}

std::vector<Steps::Step> Steps::steps() const {
  return mapped(indices_below(values_.size()), [&](std::size_t i) {
    return Step{i > 0 ? std::optional(bounds_[i - 1]) : std::nullopt,
                i < bounds_.size() ? std::optional(bounds_[i]) : std::nullopt, values_[i]};
  });
}

Steps Steps::combined(const Steps& other, const Operation& operation) const {
  std::set<Rational> bounds(bounds_.begin(), bounds_.end());
  bounds.insert(other.bounds_.begin(), other.bounds_.end());
  Steps result(operation(values_[0], other.values_[0]));
  for (const Rational& bound : bounds)
    result.continue_with(bound, operation(above(bound), other.above(bound)));
  return result;
}

Steps Steps::transformed(const std::function<Rational(const Rational&)>& function) const {
  Steps result(function(values_[0]));
  for (const Rational& bound : bounds_) result.continue_with(bound, function(above(bound)));
  return result;
}

Steps Steps::operator*(const Steps& other) const {
  return combined(other, [](const Rational& a, const Rational& b) -> Rational { return a * b; });
}

Steps Steps::spliced(const Rational& bound, const Steps& other) const {
  Steps result(values_[0]);
  for (const Rational& own : bounds_) {
    if (own < bound) result.continue_with(own, above(own));
  }
  result.continue_with(bound, other.above(bound));
  for (const Rational& theirs : other.bounds_) {
    if (theirs > bound) result.continue_with(theirs, other.above(theirs));
  }
  return result;
}

Steps Steps::over_squares() const {
  Steps result = *this;
  for (Rational& bound : result.bounds_) bound *= bound;
  return result;
}

Steps Steps::least_under(const Rational& train_length) const {
  std::vector<Step> pieces = steps();
  for (Step& piece : pieces) {
    if (piece.to) *piece.to += train_length;
  }
  return lowest_of(pieces, 0);
}

}  // namespace railproof::etcs
