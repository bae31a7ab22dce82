#pragma once

#include <cstdint>
#include <numeric>

#include "logic/value.h"

namespace railproof::simulation {

/// A truth value, an element's index or a fraction of machine words; or else not known. Arithmetic
/// is exact, and what would overflow is not known.
struct Scalar {
  std::int64_t numerator = 0;
  /// Zero if it is not known. The numerator then tells one unknown from another, or is zero.
  std::int64_t denominator = 0;

  static constexpr Scalar whole(std::int64_t value) { return {value, 1}; }
  static constexpr Scalar truth(bool value) { return whole(value ? 1 : 0); }
  static Scalar of(const Value& value);
  Value as_value(Sort sort) const;

  bool is_known() const { return denominator != 0; }
  bool is(bool value) const { return *this == truth(value); }
  Scalar floor() const;
  bool operator==(const Scalar&) const = default;
};

/// In lowest terms; not known if the denominator is zero.
Scalar fraction(std::int64_t numerator, std::int64_t denominator);
Scalar operator+(Scalar a, Scalar b);
Scalar operator*(Scalar a, Scalar b);
inline Scalar operator-(Scalar a, Scalar b) { return a + Scalar{-b.numerator, b.denominator}; }
inline Scalar operator/(Scalar a, Scalar b) {
  return b.is_known() ? a * fraction(b.denominator, b.numerator) : Scalar();
}
/// Of two that are known.
bool operator<(Scalar a, Scalar b);

}  // namespace railproof::simulation
