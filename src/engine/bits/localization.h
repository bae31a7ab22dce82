#pragma once

#include <optional>

#include "engine/bits/certificate.h"

namespace railproof::bits {

/// It has neither if the goal is undecided.
struct Outcome {
  std::optional<Confirmation> proof;
  std::optional<Path> path;
};

struct ConeLimits {
  /// The number of earlier steps that the danger speaks of.
  std::size_t lookback = 0;
  std::size_t largest_cone = std::numeric_limits<std::size_t>::max();
};

/// For a machine with one event that is always enabled, on ever larger cones of influence: a proof
/// over copies in time from any state (Fokkink), then IC3 from the start.
Outcome decide_by_localization(Context& context, Solver& z3, const Machine& machine,
                               const std::string& name, Wire danger, const ConeLimits& limits);

}  // namespace railproof::bits
