#pragma once

#include <string>
#include <vector>

#include "support/number.h"

namespace railproof {

/// In metres and seconds.
struct StoppingDistances {
  std::string train;
  Rational speed;
  Number delayed;
  Number ramp;

  /// How much earlier than need be a train stops if it is controlled by the delayed model.
  Number undershoot() const { return delayed - ramp; }
  /// The undershoot that the Federal Railroad Administration allows at this speed.
  Number objective() const;
};

/// Distances are rounded up.
std::string distances_as_text(const std::vector<StoppingDistances>& trains);

}  // namespace railproof
