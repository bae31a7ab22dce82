#pragma once

#include <optional>

#include "engine/bits/certificate.h"

namespace railproof::bits {

/// The part of a machine with one event that lies nearest to a danger. What lies beyond becomes
/// free inputs, so it has every run of the whole, and perhaps more.
struct BoundedCone {
  /// With about `size` nodes at most.
  BoundedCone(const Machine& whole, Wire danger_in_whole, std::size_t size);

  /// The path in terms of the whole, unless it needs an input that stands for what was cut off.
  std::optional<Path> in_whole(Path path) const;
  /// The clauses must be over state bits.
  Argument in_whole(Argument argument) const;

  Machine machine;
  Wire danger;
  bool is_exact = true;

 private:
  Rewiring real_inputs_;
  Rewiring real_state_{{0, low}};
  std::vector<Wire> cut_;
};

}  // namespace railproof::bits
