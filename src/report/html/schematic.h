#pragma once

#include <map>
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

 private:
  /// The corners of the ways that no single stroke shows well, by their two connectors in order.
  std::map<std::pair<Id, Id>, std::vector<Point>> corners_;
};

}  // namespace railproof::html
