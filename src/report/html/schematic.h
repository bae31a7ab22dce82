#pragma once

#include <vector>

#include "rail/network.h"
#include "report/html/canvas.h"

namespace railproof::html {

/// Where a network's connectors lie in a schematic diagram. Tracks that follow each other with
/// their points normal make a horizontal line, and the other ways join such lines.
struct Schematic {
  explicit Schematic(const Network& network);

  /// From its start to its end.
  std::vector<Point> course_of(const Network::Passage& passage) const;

  std::vector<Point> connectors;
  /// By passage: whether it lies on a horizontal line.
  std::vector<bool> is_straight;
  Point size;
};

}  // namespace railproof::html
