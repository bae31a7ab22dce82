#pragma once

#include <optional>
#include <vector>

#include "report/html/canvas.h"

namespace railproof::html {

struct GraphLayout {
  struct Edge {
    std::size_t from;
    std::size_t to;
    std::size_t letters_in_label;
    /// From the edge of one box to that of the other.
    std::vector<Point> path;
    Point label;
  };
  Point size;
  std::vector<Point> centres;
  std::vector<Edge> edges;
};

/// Has Graphviz's `dot` place boxes of one size, and route the edges, of which no two have the same
/// ends. Empty if `dot` cannot be run.
std::optional<GraphLayout> lay_out(std::size_t boxes, Point box_size,
                                   std::vector<GraphLayout::Edge> edges);

}  // namespace railproof::html
