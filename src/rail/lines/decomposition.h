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

  Direction direction;
  /// Those that are run this way.
  Ids passages;
  /// A train can run each from end to end, and each step from a passage to the next lies on one.
  std::vector<Line> tracks;
  /// The longest stretches that two of them share.
  std::vector<Line> common;
  /// By segment: distinct, from 1, and 0 if it is not run this way. Unless there is a ring, they
  /// increase along every link.
  std::vector<std::size_t> ids;
  /// One cycle of segments, if there is any.
  Ids ring;
};

/// Throws `InputError` if no track is run in that direction.
Decomposition decompose(const Network& network, Direction direction, bool with_common = true);
/// Forward, and then backward if that has other passages.
std::vector<Decomposition> decompose(const Network& network);
/// As in "A -> B -> A".
std::string describe_ring(const Network& network, const Ids& ring);

}  // namespace railproof
