#include <fmt/core.h>

#include "read/railml/sections.h"
#include "support/text.h"

namespace railproof::railml {
namespace {

using Directions = std::vector<std::array<bool, 2>>;

const std::string& start_of(const Layout::Way& way, std::size_t sense) {
  return (sense == 0 ? way.from : way.to).text;
}

// Trains do not turn back, so they take no way that they cannot come to or go on from.
void drop_dead_ends(const Layout& layout, Directions& is_run) {
  std::map<std::string, Ids> rows_at;
  for (Id row = 0; row < layout.ways.size(); ++row) {
    for (const std::size_t sense : {0U, 1U})
      rows_at[start_of(layout.ways[row], sense)].push_back(row);
  }
  // Whether a way of another track leaves the connector, or comes to it. A free end has both.
  const auto is_served = [&](Id row, const std::string& connector, bool leaves) {
    const Ids others = filtered(rows_at[connector], [&](Id r) {
      return layout.ways[r].track.text != layout.ways[row].track.text;
    });
    return others.empty() || std::ranges::any_of(others, [&](Id other) {
             return is_run[other].at((layout.ways[other].from.text == connector) == leaves ? 0 : 1);
           });
  };
  for (bool has_dropped = true; std::exchange(has_dropped, false);) {
    for (Id row = 0; row < layout.ways.size(); ++row) {
      for (const std::size_t sense : {0U, 1U}) {
        if (!is_run[row].at(sense) || (is_served(row, start_of(layout.ways[row], sense), false) &&
                                       is_served(row, start_of(layout.ways[row], 1 - sense), true)))
          continue;
        is_run[row].at(sense) = false;
        has_dropped = true;
      }
    }
  }
}

std::string opposite_gradient(const std::string& gradient) {
  if (gradient == "0") return gradient;
  return gradient.starts_with('-') ? gradient.substr(1) : "-" + gradient;
}

void turn_round(Layout::Way& way) {
  std::swap(way.from, way.to);
  if (way.values.contains("gradient"))
    way.values.at("gradient").text = opposite_gradient(way.values.at("gradient").text);
  auto along = way.values.extract("speeds");
  auto back = way.values.extract("speeds-back");
  if (along) way.values["speeds-back"] = along.mapped();
  if (back) way.values["speeds"] = back.mapped();
  if (!way.values.contains("profile")) return;
  std::vector<std::string> pieces = split(way.values.at("profile").text, " ");
  std::ranges::reverse(pieces);
  for (std::string& piece : pieces) {
    const std::size_t gradient = piece.find('@') + 1;
    piece = piece.substr(0, gradient) + opposite_gradient(piece.substr(gradient));
  }
  way.values.at("profile").text = join(pieces, " ");
}

}  // namespace

void restrict_directions(Layout& layout, Directions is_run, Import& file) {
  if (std::ranges::all_of(is_run, [](const auto& senses) { return senses[0] && senses[1]; }))
    return;
  drop_dead_ends(layout, is_run);
  if (const Id dead = index_of(is_run, std::array{false, false}); dead < is_run.size()) {
    file.lose(
        fmt::format("One-way running is left out, since it would let no train over a part of {}. "
                    "All tracks are two-way.",
                    layout.ways[dead].track.text));
    return;
  }
  std::set<std::pair<std::string, std::string>> exits;
  for (Id row = 0; row < layout.ways.size(); ++row) {
    Layout::Way& way = layout.ways[row];
    way.both = is_run[row][0] && is_run[row][1];
    if (!is_run[row][0]) turn_round(way);
    exits.emplace(way.track.text, way.to.text);
    if (way.both) exits.emplace(way.track.text, way.from.text);
  }
  std::erase_if(layout.signals, [&](const Layout::Signal& signal) {
    if (exits.contains({signal.track.text, signal.at.text})) return false;
    file.lose(fmt::format("The signal {} is left out, since it faces against one-way running.",
                          signal.name.text));
    return true;
  });
}

}  // namespace railproof::railml
