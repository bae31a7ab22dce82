#pragma once

#include <vector>

#include "rail/network.h"

namespace railproof::html {

/// A way, from its left connector to its right one.
struct Stretch {
  Id left;
  Id right;
  double width;
  bool is_straight;
  bool has_point = false;
};

/// How far down each connector lies, given how far across. Straight stretches in a row share a
/// level, and the levels are ordered so that the others are short and cross little.
std::vector<double> levels_for(const std::vector<Stretch>& stretches, const std::vector<double>& x);

}  // namespace railproof::html
