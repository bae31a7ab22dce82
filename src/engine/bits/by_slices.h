#pragma once

#include <optional>

#include "engine/bits/certificate.h"

namespace railproof::bits {

/// It has neither if the goal is undecided.
struct SlicedOutcome {
  std::optional<Confirmation> proof;
  std::optional<Path> path;
};

struct SliceLimits {
  /// The number of earlier steps that the danger speaks of.
  std::size_t lookback = 0;
  std::size_t largest_slice = std::numeric_limits<std::size_t>::max();
};

/// For a machine with one event that is always enabled, on ever larger slices: a proof over copies
/// in time from any state (Fokkink), then IC3 from the start.
SlicedOutcome settle_by_slices(Context& context, PropositionalSolver& z3, const Machine& machine,
                               const std::string& name, Wire danger, const SliceLimits& limits);

}  // namespace railproof::bits
