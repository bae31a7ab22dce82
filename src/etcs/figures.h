#pragma once

#include <string>

#include "support/rational.h"

// All figures are exact, and in metres and seconds. Gradients are per thousand, uphill positive.

namespace railproof::etcs {

/// The ranges of what ETCS can send.
inline constexpr int highest_kmh = 600;
inline constexpr int steepest_gradient = 254;

/// One of our own constants, such as "9.81" or "2.73e-7".
Rational decimal(const char* digits);
Rational from_kmh(const Rational& speed);
Rational in_kmh(const Rational& speed);
Rational squared(const Rational& value);

Rational rounded_up(const Rational& value, int places);
Rational rounded_down(const Rational& value, int places);
/// With exactly that many decimal places, which must be enough for it.
std::string with_places(const Rational& value, int places);
/// For a sentence: to the nearest of at most that many places.
std::string roughly(const Rational& value, int places = 2);
/// "160 km/h".
std::string speed_text(const Rational& speed);

}  // namespace railproof::etcs
