#pragma once

#include <array>

#include "logic/structure.h"

namespace railproof {

/// Ways to fill the gaps in the table of a function over numbers.
enum class Extension {
  Interpolated,  ///< straight lines between the points, level beyond them
  Extrapolated,  ///< the same, with the outer lines going on
  StepsUp,       ///< the value at the nearest point below
  StepsDown,     ///< the value at the nearest point above
  Envelope,      ///< the largest value at a point below in all arguments; it is monotone
};
inline constexpr std::array all_extensions{Extension::Interpolated, Extension::Extrapolated,
                                           Extension::StepsUp, Extension::StepsDown,
                                           Extension::Envelope};

/// A term over the parameters of `symbol` that agrees with its table, which is not empty. With
/// `Envelope` it does so only if the table is monotone.
Term extend(Symbol symbol, const Interpretation& partial, Extension extension);

}  // namespace railproof
