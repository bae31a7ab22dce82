#pragma once

#include <string>
#include <vector>

#include "etcs/route_curves.h"

// What is said of braking curves, for the terminal and the page alike.

namespace railproof::curves {

using Cells = std::vector<std::vector<std::string>>;

struct Section {
  std::string title;
  /// The first row is its head.
  Cells table;
  std::vector<std::string> sentences;
};

/// The version, the level and the train.
std::string headline(const etcs::Case& data);
/// Metres before the case's target, rounded up to that many places.
std::string distance_to_go(const Rational& place, const etcs::Case& data, int places = 1);
/// With a column for each limit. Distances are rounded up to that many places.
Cells limits_table(const std::vector<etcs::Limits>& rows, const etcs::Case& data, int places);

/// The limits of each target, the release speed and the ceilings.
std::vector<Section> figure_sections(const etcs::Calculation& calculation);
/// What is proved, what is not, what is assumed and what is unconfirmed, for them all together.
std::vector<Section> standing_sections(const std::vector<const etcs::Calculation*>& calculations);
Section gap_section(const etcs::Calculation& calculation);

const char* to_string(etcs::RouteCurves::Spacing spacing);
/// A row for each route, and what the columns mean.
Section routes_section(const std::vector<etcs::RouteCurves>& routes);
/// The same of one route, in sentences.
Section route_section(const etcs::RouteCurves& route);
/// What holds of all routes, and which of them lie outside what is proved.
std::vector<Section> station_sections(const std::vector<etcs::RouteCurves>& routes);

}  // namespace railproof::curves
