#include "etcs/way_figures.h"

#include <fmt/core.h>

#include <algorithm>

#include "etcs/figures.h"
#include "rail/plan/rules.h"
#include "support/collections.h"
#include "support/text.h"
#include "support/units.h"

namespace railproof::etcs {
namespace {

InputError column_error(const Cell& cell, const std::string& message) {
  return {cell.where, fmt::format("column '{}': {}", cell.column, message)};
}

Rational checked_gradient(const Rational& value, const Cell& cell) {
  if (abs(value) <= steepest_gradient) return value;
  throw column_error(cell, fmt::format("{} per thousand is steeper than the {} that ETCS can send",
                                       roughly(value), steepest_gradient));
}

Rational gradient_in(const Cell& cell) {
  if (!contains(std::array{"", "‰", "%", "mm/m"}, cell.unit))
    throw column_error(cell, "its unit must be ‰, mm/m or %");
  return checked_gradient(number_in(cell) * (cell.unit == "%" ? 10 : 1), cell);
}

Rational checked_limit(const Quantity& limit, const Cell& cell) {
  if (limit.dimension == dimension::speed && limit.value > 0 && in_kmh(limit.value) <= highest_kmh)
    return limit.value;
  throw column_error(cell, fmt::format("expected a speed above 0 and up to {} km/h{}", highest_kmh,
                                       cell.column == "lmax" ? "; a plain number is in m/s" : ""));
}

// The import writes metres a second, rounded down to a hundredth. That is undone here.
Rational limit_in(const Cell& cell) {
  const Rational limit = checked_limit(quantity_in(cell, "m/s"), cell);
  const Rational whole = from_kmh(rounded_up(in_kmh(limit), 0));
  return rounded_down(whole, 2) == limit ? whole : limit;
}

// Each length, with the text of its value.
std::vector<std::pair<Rational, std::string>> pieces_in(const Cell& cell) {
  return mapped(split(cell.text, " "), [&](const std::string& piece) {
    const std::vector<std::string> parts = split(piece, "@");
    if (parts.size() != 2 || parse_number(parts[0], cell.where) <= 0)
      throw column_error(cell, "expected metres with their values, as in 120@10 300@25");
    return std::pair(parse_number(parts[0], cell.where), parts[1]);
  });
}

std::vector<WayFigures::Slope> profile_in(const Cell& cell) {
  return mapped(pieces_in(cell), [&](const auto& piece) {
    return WayFigures::Slope{piece.first,
                             checked_gradient(parse_number(piece.second, cell.where), cell)};
  });
}

// It may be longer than `length`, which may be that of the track's shortest way.
std::vector<WayFigures::SpeedLimit> speeds_in(const Cell& cell, const Rational& length) {
  std::vector<WayFigures::SpeedLimit> limits;
  Rational start;
  for (const auto& [run, text] : pieces_in(cell)) {
    std::optional<Rational> speed;
    if (text != "none")
      speed = checked_limit({from_kmh(parse_number(text, cell.where)), dimension::speed}, cell);
    if (start == 0 || start < length) {
      limits.push_back({start, speed});
    } else if (speed) {
      limits.back().speed = std::min(*speed, limits.back().speed.value_or(*speed));
    }
    start += run;
  }
  if (start >= length - 1) return limits;
  throw column_error(cell, fmt::format("it adds up to {} m, but the way is {} m long",
                                       roughly(start), roughly(length)));
}

bool is_row_of(const Layout::Way& row, const Network::Passage& passage, const Network& network) {
  const auto lie_of = [&](const Layout::Setting& setting) {
    return Lie{network.point_names.at(setting.point), setting.reverse};
  };
  return row.from.text ==
             network.connector_names[passage.is_backward ? passage.to : passage.from] &&
         row.to.text == network.connector_names[passage.is_backward ? passage.from : passage.to] &&
         !disagree(mapped(row.settings, lie_of), passage.lies);
}

WayFigures figures_along(const Layout::Way& row, Id track, const Network& network) {
  const auto cell_in = [&](const char* column) -> const Cell* {
    for (const auto* values : {&row.values, &network.tracks[track].data.values}) {
      if (values->contains(column)) return &values->at(column);
    }
    return nullptr;
  };
  WayFigures figures;
  if (const Cell* limit = cell_in("lmax")) figures.limits[0].speed = limit_in(*limit);
  const std::optional<Rational> length = length_of(network, track);
  if (row.values.contains("profile")) {
    const Cell& profile = row.values.at("profile");
    figures.slopes = profile_in(profile);
    figures.gradient_where = profile.where;
    // `length` is that of the track's shortest way.
    const Rational excess = figures.length() - length.value_or(figures.length());
    if (excess < -1 || (excess > 1 && network.tracks[track].points.empty() &&
                        network.tracks[track].passages.size() <= 2))
      throw column_error(profile, fmt::format("it adds up to {} m, but the track's length is {} m",
                                              roughly(figures.length()), roughly(*length)));
  } else if (length) {
    const Cell* gradient = cell_in("gradient");
    figures.slopes = {{*length, gradient != nullptr ? gradient_in(*gradient) : 0}};
    if (gradient != nullptr) figures.gradient_where = gradient->where;
  }
  return figures;
}

}  // namespace

Rational WayFigures::length() const {
  Rational sum;
  for (const Slope& slope : slopes) sum += slope.length;
  return sum;
}

std::vector<WayFigures> way_figures(const Layout& layout, const Network& network) {
  std::map<std::string, std::vector<const Layout::Way*>> rows_of;
  for (const Layout::Way& row : layout.ways) rows_of[row.track.text].push_back(&row);
  return mapped(network.passages, [&](const Network::Passage& passage) {
    for (const Layout::Way* row : rows_of[network.track_names[passage.track]]) {
      if (!is_row_of(*row, passage, network)) continue;
      WayFigures figures = figures_along(*row, passage.track, network);
      const auto speeds = row->values.find(passage.is_backward ? "speeds-back" : "speeds");
      if (speeds != row->values.end()) figures.limits = speeds_in(speeds->second, figures.length());
      if (!passage.is_backward) return figures;
      std::reverse(figures.slopes.begin(), figures.slopes.end());
      for (WayFigures::Slope& slope : figures.slopes) slope.gradient = -slope.gradient;
      return figures;
    }
    return WayFigures();
  });
}

}  // namespace railproof::etcs
