#pragma once

#include <string>
#include <string_view>

#include "support/rational.h"
#include "support/source.h"
#include "support/table.h"

namespace railproof {

/// The exponents of length, mass and time.
struct Dimension {
  int length = 0;
  int mass = 0;
  int time = 0;

  bool operator==(const Dimension&) const = default;
};

namespace dimension {
inline constexpr Dimension length{1, 0, 0};
inline constexpr Dimension mass{0, 1, 0};
inline constexpr Dimension time{0, 0, 1};
inline constexpr Dimension speed{1, 0, -1};
inline constexpr Dimension acceleration{1, 0, -2};
inline constexpr Dimension force{1, 1, -2};
}  // namespace dimension

struct Quantity {
  /// In metres, kilograms and seconds.
  Rational value;
  Dimension dimension;
};

/// Reads "1500", "39.5", "39,5" or "1.2e3" exactly. Throws an `InputError` at `where` if it is no
/// number, or if its comma could mark thousands.
Rational parse_number(std::string digits, const Span& where);

/// Reads a number with its unit, such as "60mph", "0.5 m/s2" or "5mph/min", exactly. Throws an
/// `InputError` at `where` if the unit is missing or unknown, or the number is ambiguous.
Quantity parse_quantity(std::string_view text, const Span& where);

/// Throws `InputError` if the cell starts with a number whose separator could mark thousands.
void refuse_ambiguous_number(const Cell& cell);
/// As `parse_number`, heeding how the cell's table writes numbers.
Rational number_in(const Cell& cell);
/// As `parse_quantity`. A plain number has the unit of its column, or else `usual_unit`.
Quantity quantity_in(const Cell& cell, const std::string& usual_unit = "");

/// Whether it names one unit, such as "km" or "s2".
bool is_unit(std::string_view name);

/// For instance "a speed, such as 80km/h".
std::string describe(const Dimension& dimension);

}  // namespace railproof
