#pragma once

#include <gmpxx.h>

#include <optional>
#include <string>
#include <string_view>

namespace railproof {

using Rational = mpq_class;

/// Reads "12", "-0.25" or "3/4".
std::optional<Rational> parse_rational(std::string_view text);
/// A decimal where that is short and exact, else a fraction.
std::string to_string(const Rational& value);
Rational floor_of(const Rational& value);
/// The number with the smallest denominator, then nearest to zero, strictly between the bounds.
Rational simplest_between(const Rational& low, const Rational& high);

}  // namespace railproof
