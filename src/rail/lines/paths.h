#pragma once

#include <optional>
#include <vector>

#include "rail/lines/decomposition.h"

// The linear tracks of a decomposition cover every link, but not every way through the network: a
// train may come in on one of them and leave on another. What an axiom says of segments that are
// more than one link apart must hold on those ways too.

namespace railproof {

class Paths {
 public:
  /// The decomposition has no ring.
  Paths(const Network& network, const Decomposition& parts);

  /// Each way through the segment, with up to so many segments before and after it. There is no
  /// answer if they are more than `most`.
  std::optional<std::vector<Ids>> around(Id segment, std::size_t before, std::size_t after,
                                         std::size_t most) const;
  /// Each way from one end of the network to another, with the same limit.
  std::optional<std::vector<Ids>> from_end_to_end(std::size_t most) const;

 private:
  /// The same through one passage.
  bool add_stretches(Id passage, std::size_t before, std::size_t after, std::size_t most,
                     std::vector<Ids>& stretches) const;

  const Network& network_;
  std::vector<bool> is_run_;
  /// By passage.
  std::vector<Ids> next_;
  std::vector<Ids> previous_;
};

}  // namespace railproof
