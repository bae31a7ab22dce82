#include "engine/simulation/scalar.h"

#include <cstdlib>
#include <utility>

namespace railproof::simulation {
namespace {

// Below this, a sum of two needs no check.
constexpr std::int64_t largest_part = std::int64_t{1} << 61;

bool multiplies(std::int64_t a, std::int64_t b, std::int64_t& product) {
  return !__builtin_mul_overflow(a, b, &product) && -largest_part < product &&
         product < largest_part;
}

__extension__ using Wide = __int128;

// It may fit once common factors are taken out, as with decimals. The denominator is not negative.
Scalar reduced(Wide numerator, Wide denominator) {
  if (denominator == 0) return {};
  Wide common = denominator;
  for (Wide rest = numerator < 0 ? -numerator : numerator; rest != 0;)
    rest = std::exchange(common, rest) % rest;
  numerator /= common;
  denominator /= common;
  if (numerator <= -largest_part || numerator >= largest_part || denominator >= largest_part)
    return {};
  return {static_cast<std::int64_t>(numerator), static_cast<std::int64_t>(denominator)};
}

}  // namespace

Scalar Scalar::of(const Value& value) {
  if (const auto* element = std::get_if<Element>(&value)) return whole(element->index);
  const auto* number = std::get_if<Number>(&value);
  if (number == nullptr) return truth(std::get<bool>(value));
  if (!number->is_rational()) return {};
  const Rational& exact = number->rational();
  if (abs(exact.get_num()) >= largest_part || exact.get_den() >= largest_part) return {};
  return {exact.get_num().get_si(), exact.get_den().get_si()};
}

Value Scalar::as_value(Sort sort) const {
  if (sort.is_bool()) return is(true);
  if (sort.has_elements()) return Element{static_cast<int>(numerator)};
  return Number(Rational(numerator, denominator));
}

Scalar Scalar::floor() const {
  if (!is_known()) return {};
  return whole(numerator / denominator - (numerator % denominator < 0 ? 1 : 0));
}

Scalar fraction(std::int64_t numerator, std::int64_t denominator) {
  if (denominator == 1) return {numerator, 1};
  if (denominator == 0) return {};
  const std::int64_t common = std::gcd(numerator, denominator) * (denominator < 0 ? -1 : 1);
  return {numerator / common, denominator / common};
}

Scalar operator+(Scalar a, Scalar b) {
  std::int64_t left = 0;
  std::int64_t right = 0;
  std::int64_t below = 0;
  const bool fits = multiplies(a.numerator, b.denominator, left) &&
                    multiplies(b.numerator, a.denominator, right) &&
                    multiplies(a.denominator, b.denominator, below);
  if (fits) return fraction(left + right, below);
  return reduced(Wide{a.numerator} * b.denominator + Wide{b.numerator} * a.denominator,
                 Wide{a.denominator} * b.denominator);
}

Scalar operator*(Scalar a, Scalar b) {
  std::int64_t above = 0;
  std::int64_t below = 0;
  const bool fits = multiplies(a.numerator, b.numerator, above) &&
                    multiplies(a.denominator, b.denominator, below);
  if (fits) return fraction(above, below);
  return reduced(Wide{a.numerator} * b.numerator, Wide{a.denominator} * b.denominator);
}

bool operator<(Scalar a, Scalar b) {
  return Wide{a.numerator} * b.denominator < Wide{b.numerator} * a.denominator;
}

}  // namespace railproof::simulation
