#pragma once

#include <map>
#include <string>
#include <vector>

#include "rail/network.h"
#include "rail/vital/program.h"

namespace railproof::vital {

struct CriteriaOptions {
  /// The variable for each kind of fact, with "{}" for the signal, point, track or crossing.
  std::map<std::string, std::string> naming{
      {"red", "{}_R_ACO"},    {"flashing", "{}_GLFL_ACO"},    {"yellow", "{}_GL_ACO"},
      {"green", "{}_GR_ACO"}, {"normal", "{}_NWP_DI"},        {"reverse", "{}_RWP_DI"},
      {"clear", "{}_TR_DI"},  {"drive-normal", "{}_NWR_DBO"}, {"drive-reverse", "{}_RWR_DBO"},
      {"open", "{}_XR_DBO"}};
  /// A signal whose route overlaps may show flashing yellow as well as red.
  bool flashing_yellow = false;
  /// Adds four kinds of criteria that the seven classes lack.
  bool extended = false;
};

/// Fokkink's seven classes of safety criteria, from the routes of a layout. They do not depend on
/// the order of its rows. Each points into the text that lists them all. Throws `InputError`.
std::vector<Requirement> criteria_for(const Layout& layout, const CriteriaOptions& options);

}  // namespace railproof::vital
