#pragma once

#include <string>
#include <vector>

#include "read/railml/rails.h"

// Figures that change along a way, written as lengths with their values: "400@12 600@-10".

namespace railproof::railml {

/// A part of an element that a train runs over.
struct Leg {
  Id element;
  double from;
  double to;
  /// It runs towards the element's beginning.
  bool is_backward;
};

/// Per thousand, rising along the way. Where the file gives none, it is 0.
std::string gradient_profile(const Rails& rails, const std::vector<Leg>& way);
/// The lowest limit for this direction, in km/h. Where the file gives none, it is "none".
std::string speed_profile(const Rails& rails, const std::vector<Leg>& way);

std::vector<Leg> reversed_way(std::vector<Leg> way);

}  // namespace railproof::railml
