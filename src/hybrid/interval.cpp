#include "hybrid/interval.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace railproof::hybrid {
namespace {

std::size_t bits_in(const Rational& value) {
  return mpz_sizeinbase(value.get_num_mpz_t(), 2) + mpz_sizeinbase(value.get_den_mpz_t(), 2);
}

}  // namespace

std::string Interval::to_string() const {
  if (is_point()) return railproof::to_string(low);
  constexpr int shown = 10'000;
  const Rational size = std::max(Rational(abs(low)), Rational(abs(high)));
  Rational scale = 1;
  while (size * scale < shown) scale *= 10;
  return railproof::to_string(floor_of(low * scale) / scale) + ".." +
         railproof::to_string(-floor_of(-high * scale) / scale);
}

Interval operator+(const Interval& a, const Interval& b) {
  return {a.low + b.low, a.high + b.high};
}

Interval operator-(const Interval& a, const Interval& b) {
  return {a.low - b.high, a.high - b.low};
}

Interval operator*(const Interval& a, const Interval& b) {
  if (a.low >= 0 && b.low >= 0) return {a.low * b.low, a.high * b.high};
  const auto [low, high] =
      std::minmax<Rational>({a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high});
  return {low, high};
}

Interval hull(const Interval& a, const Interval& b) {
  return {std::min(a.low, b.low), std::max(a.high, b.high)};
}

std::optional<Interval> reciprocal(const Interval& a) {
  if (a.contains(Interval::exactly(0))) return std::nullopt;
  return Interval{1 / a.high, 1 / a.low};
}

// The root of p/q is that of the whole number p*q*s*s, over q*s.
std::optional<Interval> root_of(const Interval& a) {
  if (a.low < 0) return std::nullopt;
  const auto bound = [](const Rational& value, bool upper) {
    const mpz_class scale = value.get_den() << 64U;
    const mpz_class square = value.get_num() * scale << 64U;
    const mpz_class root = sqrt(square);
    return Rational(Rational(root + (upper && root * root < square ? 1 : 0)) / scale);
  };
  return Interval{bound(a.low, false), bound(a.high, true)};
}

// A double is a rational, and conversion to one is off by less than its last place.
std::optional<Interval> shortened(const Interval& a) {
  const std::size_t longest = a.is_point() ? 400 : 130;
  const Rational largest(1e100);
  if (abs(a.low) > largest || abs(a.high) > largest) return std::nullopt;
  const auto bound = [&](const Rational& value, double outwards) {
    if (bits_in(value) <= longest) return value;
    const Rational rounded(std::nextafter(value.get_d(), outwards));
    return outwards < 0 ? std::min(rounded, value) : std::max(rounded, value);
  };
  constexpr double infinity = std::numeric_limits<double>::infinity();
  return Interval{bound(a.low, -infinity), bound(a.high, infinity)};
}

}  // namespace railproof::hybrid
