#pragma once

#include <vector>

#include "etcs/supervision.h"

namespace railproof::etcs {

/// The speed at which a train may come up to its end of authority (SUBSET-026, 3.13.9.4).
struct ReleaseSpeed {
  /// The furthest that the front can be when the train is tripped.
  Rational trip;
  /// The greatest speed from which it then stops by the SvL, rounded down.
  Rational calculated;
  /// That of the trackside if there is one, else the calculated one.
  Rational in_force;
  /// Where release speed monitoring starts.
  Rational start;
};

/// The first target is the end of authority. All reach up to `highest`.
ReleaseSpeed release_speed(const std::vector<Supervision>& targets, const Rational& highest);

}  // namespace railproof::etcs
