#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rail/plan/course.h"
#include "read/railml/rails.h"

namespace railproof::railml {

/// What the file says of a route, in the terms of its network.
struct StatedRoute {
  std::string name;
  Id signal;
  std::optional<Id> end_signal;
  /// It ends at a buffer stop or a border.
  bool ends_the_line = false;
  Lies lies;
  /// The points of a slip, whose position the file gives in terms that we do not read.
  Ids implied_points;
  /// Those of its path, and all that it needs clear besides.
  Ids sections;
  Ids further_tracks;
  /// It names a section that cannot be told from its detectors.
  bool has_unknown_section = false;
  /// The file gives the end of its overlap, but not the sections.
  bool has_overlap = false;
  std::vector<Ids> release_groups;
};

/// Adds the route to the control and release tables, with what follows from its path.
void add_rows(const StatedRoute& route, const Network& network, Layout& layout, Import& file);

}  // namespace railproof::railml
