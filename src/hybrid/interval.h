#pragma once

#include <optional>
#include <string>

#include "support/rational.h"

// Interval arithmetic in exact rationals (Moore, "Interval Analysis", 1966): each result contains
// the result of the operation on any members of its operands.

namespace railproof::hybrid {

struct Interval {
  Rational low;
  Rational high;

  static Interval exactly(const Rational& value) { return {value, value}; }
  bool is_point() const { return low == high; }
  bool contains(const Interval& other) const { return low <= other.low && other.high <= high; }
  /// "2.5", or bounds that are rounded outwards: "2.4999..2.5001".
  std::string to_string() const;
};

Interval operator+(const Interval& a, const Interval& b);
Interval operator-(const Interval& a, const Interval& b);
Interval operator*(const Interval& a, const Interval& b);
/// The least that contains both.
Interval hull(const Interval& a, const Interval& b);
/// There is none if it contains zero.
std::optional<Interval> reciprocal(const Interval& a);
/// There is none if it contains a negative number.
std::optional<Interval> root_of(const Interval& a);
/// One that contains it, with bounds that are short enough to compute on with. There is none if
/// they are astronomical.
std::optional<Interval> shortened(const Interval& a);

}  // namespace railproof::hybrid
