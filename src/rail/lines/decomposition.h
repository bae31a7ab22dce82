#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rail/network.h"

namespace railproof {

/// On two-way track: along the first row of track.csv, or against it.
enum class Direction { Forward, Backward };

/// A network as linear tracks (Faber et al., Theorems 12 and 14). Its segments are the layout's
/// tracks.
struct Decomposition {
  struct Line {
    std::string name;
    Ids segments;
  };
  /// Why there is no decomposition.
  struct Obstacle {
    bool is_cycle;
    /// The cycle; or the segment where the lines merge, and those that lead into it.
    Ids segments;
    std::string message;
  };

  std::optional<Obstacle> obstacle;
  /// Each link between two segments lies on one of these.
  std::vector<Line> tracks;
  /// The longest stretches that two of them share.
  std::vector<Line> common;
  /// By segment: distinct, from 1, and increasing along every link; 0 if it is not run this way.
  std::vector<std::size_t> ids;
};

/// Throws `InputError` if no track is run in that direction.
Decomposition decompose(const Network& network, Direction direction, bool with_common = true);

}  // namespace railproof
