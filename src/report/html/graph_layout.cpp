#include "report/html/graph_layout.h"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "support/collections.h"
#include "support/subprocess.h"
#include "support/text.h"

namespace railproof::html {
namespace {

constexpr double points_per_inch = 72;

// It has only numbers of ours, and no text of the user's.
std::string in_dot_language(std::size_t boxes, Point size,
                            const std::vector<GraphLayout::Edge>& edges) {
  std::string graph = fmt::format(
      "digraph {{ rankdir=LR; node [shape=box, fixedsize=true, width={}, height={}, label=\"\"];\n"
      "edge [arrowhead=none, fontname=Courier, fontsize=13];\n",
      size.x / points_per_inch, size.y / points_per_inch);
  for (std::size_t i = 0; i < boxes; ++i) graph += fmt::format("{};\n", i);
  for (const GraphLayout::Edge& edge : edges)
    graph += fmt::format("{} -> {} [label={}];\n", edge.from, edge.to,
                         std::string(edge.letters_in_label, 'x'));
  return graph + "}\n";
}

std::vector<Point> along_bezier_curves(const std::vector<Point>& controls) {
  constexpr int pieces = 8;
  std::vector<Point> path;
  for (std::size_t i = 0; i + 3 < controls.size(); i += 3) {
    for (int k = i == 0 ? 0 : 1; k <= pieces; ++k) {
      const double t = double(k) / pieces;
      const double s = 1 - t;
      path.push_back(controls[i] * (s * s * s) + controls[i + 1] * (3 * s * s * t) +
                     controls[i + 2] * (3 * s * t * t) + controls[i + 3] * (t * t * t));
    }
  }
  return path;
}

}  // namespace

std::optional<GraphLayout> lay_out(std::size_t boxes, Point box_size,
                                   std::vector<GraphLayout::Edge> edges) {
  const std::optional<std::string> plain =
      output_of({"dot", "-Tplain"}, in_dot_language(boxes, box_size, edges));
  if (!plain) return std::nullopt;
  constexpr Point margin{8, 8};
  GraphLayout layout{{}, std::vector<Point>(boxes), std::move(edges)};
  for (const std::string& record : split(*plain, "\n")) {
    std::istringstream words(record);
    const auto number = [&]<class Number>(Number read) { return words >> read ? read : Number(); };
    const auto point = [&] { return Point{number(0.0), number(0.0)} * points_per_inch + margin; };
    std::string word;
    words >> word;
    const std::size_t first = number(std::size_t{0});
    if (word == "graph") layout.size = point() + margin;
    if (word == "node") layout.centres.at(first) = point();
    if (word != "edge") continue;
    const std::size_t second = number(std::size_t{0});
    const auto edge = std::ranges::find_if(
        layout.edges, [&](const auto& e) { return e.from == first && e.to == second; });
    if (edge == layout.edges.end()) return std::nullopt;
    edge->path = along_bezier_curves(
        mapped(indices_below(number(std::size_t{0})), [&](std::size_t) { return point(); }));
    words >> word;
    edge->label = point();
  }
  const auto is_routed = [](const GraphLayout::Edge& edge) { return edge.path.size() > 1; };
  return std::ranges::all_of(layout.edges, is_routed) ? std::optional(layout) : std::nullopt;
}

}  // namespace railproof::html
