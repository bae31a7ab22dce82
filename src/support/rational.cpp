#include "support/rational.h"

#include <algorithm>

namespace railproof {
namespace {

constexpr std::size_t most_decimal_places = 12;

bool all_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

}  // namespace

std::optional<Rational> parse_rational(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative) text.remove_prefix(1);
  const std::size_t split = text.find_first_of("./");
  std::string numerator(text.substr(0, split));
  std::string denominator = "1";
  if (!all_digits(numerator)) return std::nullopt;
  if (split != std::string_view::npos) {
    const std::string_view rest = text.substr(split + 1);
    if (!all_digits(rest)) return std::nullopt;
    if (text[split] == '/') {
      denominator = rest;
    } else {
      numerator += rest;
      denominator.append(rest.size(), '0');
    }
  }
  Rational value{mpz_class(numerator, 10), mpz_class(denominator, 10)};
  if (value.get_den() == 0) return std::nullopt;
  value.canonicalize();
  return negative ? Rational(-value) : value;
}

std::string to_string(const Rational& value) {
  Rational scaled = abs(value);
  std::size_t places = 0;
  for (; scaled.get_den() != 1 && places < most_decimal_places; ++places) scaled *= 10;
  if (places == 0 || scaled.get_den() != 1) return value.get_str();
  std::string digits = scaled.get_str();
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  digits.insert(digits.size() - places, ".");
  return value < 0 ? "-" + digits : digits;
}

Rational floor_of(const Rational& value) {
  mpz_class whole;
  mpz_fdiv_q(whole.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
  return {whole};
}

Rational simplest_between(const Rational& low, const Rational& high) {
  if (low < 0 && high > 0) return 0;
  if (high <= 0) return -simplest_between(-high, -low);
  const Rational whole = floor_of(low);
  if (whole + 1 < high) return whole + 1;
  // One step of the continued fraction.
  const Rational above = 1 / (high - whole);
  if (low == whole) return whole + 1 / (floor_of(above) + 1);
  return whole + 1 / simplest_between(above, 1 / (low - whole));
}

}  // namespace railproof
