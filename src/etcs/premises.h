#pragma once

#include "etcs/supervision.h"

namespace railproof::etcs {

/// Checks the figures of one target against the premises of T1 or T2, exactly.
class Premises {
 public:
  /// `knots` are those of its EBD, from the foot backwards.
  Premises(const Supervision& supervision, const std::vector<Knot>& knots);

  /// Those before the target that are shown to be no steeper than the train can brake.
  std::size_t arcs() const { return chain_.empty() ? 0 : chain_.size() - 1; }
  /// Whether the theorem covers a command with the max safe front at this place.
  bool cover(const Rational& front, const Motion& motion) const;

 private:
  Rational least_deceleration(const Knot& high, const Knot& low) const;
  bool is_arc(const Knot& high, const Knot& low) const;

  const Supervision& supervision_;
  /// From the target backwards, as far as the premises hold.
  std::vector<Knot> chain_;
};

}  // namespace railproof::etcs
