#include "etcs/figures.h"

#include <cassert>

#include "support/units.h"

namespace railproof::etcs {
namespace {

Rational power_of_ten(int exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, static_cast<unsigned>(exponent));
  return {power};
}

}  // namespace

Rational decimal(const char* digits) { return parse_number(digits, {}); }
Rational from_kmh(const Rational& speed) { return speed * 5 / 18; }
Rational in_kmh(const Rational& speed) { return speed * 18 / 5; }
Rational squared(const Rational& value) { return value * value; }

Rational rounded_up(const Rational& value, int places) { return -rounded_down(-value, places); }

Rational rounded_down(const Rational& value, int places) {
  return floor_of(value * power_of_ten(places)) / power_of_ten(places);
}

std::string with_places(const Rational& value, int places) {
  assert(rounded_down(value, places) == value);
  std::string text = to_string(value);
  if (places == 0) return text;
  if (value.get_den() == 1) text += '.';
  text.resize(text.find('.') + 1 + static_cast<std::size_t>(places), '0');
  return text;
}

std::string roughly(const Rational& value, int places) {
  return to_string(rounded_down(value + 1 / (2 * power_of_ten(places)), places));
}

std::string speed_text(const Rational& speed) { return roughly(in_kmh(speed)) + " km/h"; }

}  // namespace railproof::etcs
