#pragma once

#include <vector>

#include "etcs/deceleration.h"
#include "etcs/definitions.h"

namespace railproof::etcs {

/// A deceleration curve: a chain of parabolic arcs.
class Curve {
 public:
  /// Through `anchor`, for the speeds from `lowest` to `highest`. Throws `InputError` if the brakes
  /// cannot hold the train somewhere before its foot.
  Curve(const Deceleration& deceleration, const Knot& anchor, const Rational& lowest,
        const Rational& highest, const Definitions& definitions);

  /// Where it has this speed, which must be one of its own.
  Rational place_at(const Rational& speed) const;
  /// From its foot backwards.
  const std::vector<Knot>& knots() const { return knots_; }

 private:
  std::vector<Knot> knots_;
};

}  // namespace railproof::etcs
