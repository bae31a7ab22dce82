#pragma once

#include <optional>
#include <vector>

#include "rail/lines/decomposition.h"

// The linear tracks of a decomposition cover every link, but not every way through the network: a
// train may come in on one of them and leave on another. What an axiom says of segments that are
// more than one link apart must hold on those ways too.

namespace railproof {

/// A stretch of a way through the network, and the position in it of the segment under study.
struct Stretch {
  Ids segments;
  std::size_t focus = 0;
};

class Paths {
 public:
  explicit Paths(const Decomposition& parts);

  /// Each way through the segment, with up to so many segments before and after it. There is no
  /// answer if they are more than `most`.
  std::optional<std::vector<Stretch>> around(Id segment, std::size_t before, std::size_t after,
                                             std::size_t most) const;
  /// Each way from one end of the network to another, with the same limit.
  std::optional<std::vector<Stretch>> from_end_to_end(std::size_t most) const;

  /// The segments that are run in the direction of the decomposition.
  const Ids& segments() const { return segments_; }

 private:
  Ids segments_;
  std::vector<Ids> next_;
  std::vector<Ids> previous_;
};

}  // namespace railproof
